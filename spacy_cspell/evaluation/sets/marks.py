"""Errors as the scorers see them: the places in a sentence, and what should stand at each."""

from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from ...finding import Finding
from ...text.trimming import trimmed

# Beyond this length the alignment ignores common characters, or it would be quadratic.
_LONGEST_EXACT_ALIGNMENT = 2000


class Place(NamedTuple):
    """The character at an offset, or the gap before it."""

    offset: int
    is_gap: bool = False


# Each place's corrections, best first. "" deletes, and () says only that the place is wrong.
Marks = dict[Place, tuple[str, ...]]


def marks_between(source: str, target: str) -> Marks:
    """Return the changes that turn a text into its correction."""
    return {place: (new,) for place, new in _changes(source, 0, len(source), target)}


def marks_of_findings(source: str, findings: Iterable[Finding]) -> Marks:
    """Return the places that findings change, or cover if they suggest no change."""
    marks: Marks = {}
    for finding in findings:
        start, end = finding.start, finding.end
        options = [dict(_changes(source, start, end, new)) for new in finding.suggestions]
        if options and options[0]:
            for place in options[0]:
                unchanged = "" if place.is_gap else source[place.offset]
                marks[place] = tuple(dict.fromkeys(o.get(place, unchanged) for o in options))
        elif start == end:
            marks[Place(start, True)] = ()
        else:
            marks.update(dict.fromkeys(map(Place, range(start, end)), ()))
    return marks


def _changes(source: str, start: int, end: int, new: str) -> Iterator[tuple[Place, str]]:
    """Yield the single changes that replace `source[start:end]`."""
    if end - start == len(new):
        blocks = [(start, end, new)]
    else:
        blocks = _differing_blocks(source, start, end, new)
    limits = [block[0] for block in blocks[1:]] + [len(source)]
    for (low, high, text), limit in zip(blocks, limits, strict=True):
        shared = min(high - low, len(text))
        for offset, char in enumerate(text[:shared], start=low):
            if source[offset] != char:
                yield Place(offset), char
        low, text = low + shared, text[shared:]
        # Either 文 of 文文 may go, with one result. Sliding right makes such changes compare equal.
        if text:
            while low < limit - (limit < len(source)) and source[low] == text[0]:
                low, text = low + 1, text[1:] + text[0]
            yield Place(low, True), text
        elif low < high:
            while high < limit and source[high] == source[low]:
                low, high = low + 1, high + 1
            yield from ((Place(offset), "") for offset in range(low, high))


def _differing_blocks(source: str, start: int, end: int, new: str) -> list[tuple[int, int, str]]:
    head, _, (old, new) = trimmed(source[start:end], new)
    matcher = SequenceMatcher(None, old, new, autojunk=len(new) > _LONGEST_EXACT_ALIGNMENT)
    return [
        (start + head + low, start + head + high, new[new_low:new_high])
        for tag, low, high, new_low, new_high in matcher.get_opcodes()
        if tag != "equal"
    ]
