"""A model's claims become the smallest edits that they imply. Whatever is more is dropped."""

import re
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from itertools import groupby
from typing import NamedTuple

from ...model.channel.likeness import Likenesses
from ...model.folder import Model
from ...text.codes import HAN
from ...text.numerals import HAS_VALUE
from .answers import Claim
from .lines import Line

_MARKS = "，。、；：？！“”‘’「」『』（）《》〈〉…—·"
# So no digit, letter, space, line end or markup is ever taken out or put in.
_MAY_GO, _MAY_COME = re.compile(f"[{HAN}{_MARKS},.;:?!]*"), re.compile(f"[{HAN}{_MARKS}]*")
_IN_ONE_WORD = re.compile(r"[^\W\u3000-\u9fff]{2}|[\d.,:+-]\d|\d[.,:%‰]")
_LONGEST_CHANGE, _LONGEST_MOVE = 4, 8
# A line with more changed characters than both is being rewritten.
_MOST_CHANGED, _MOST_SHARE = 4, 0.2
_MISREAD_NUMERALS = ("干千",)


class LineEdit(NamedTuple):
    """Offsets are in a line. `new` is folded to Simplified."""

    start: int
    end: int
    new: str
    is_grammar: bool
    is_sure: bool
    reason: str


def small_edits(line: Line, claims: Iterable[Claim], model: Model) -> list[LineEdit]:
    """Return the edits that a line's claims come to, in order. They may overlap."""
    is_traditional = line.variety != "zh-CN"
    text, fold = model.folding.fold(line.text, is_traditional), model.folding.fold
    edits: dict[tuple[int, int, str], LineEdit] = {}
    for claim in claims:
        # Folding both leaves no change of script to be seen.
        changes = list(_changes(*(fold(each, is_traditional) for each in claim[:2])))
        places = [match.start() for match in re.finditer(re.escape(claim.wrong), line.text)]
        if len(claim.wrong) == 1 < len(places) or _moves_far(claim.wrong, changes):
            continue
        # Where the quotation stands twice, our own evidence has to choose.
        is_sure = claim.is_sure and len(places) == 1
        for place in places:
            placed = [(place + start, place + end, new) for start, end, new in changes]
            if all(_is_allowed(text, *change, model) for change in placed):
                for change in placed:
                    edits[change] = LineEdit(*change, claim.is_grammar, is_sure, claim.reason)
    changed = sum(min(max(end - start, len(new)), _LONGEST_CHANGE) for start, end, new in edits)
    return sorted(edits.values()) if changed <= max(_MOST_CHANGED, _MOST_SHARE * len(text)) else []


def _changes(old: str, new: str) -> Iterator[tuple[int, int, str]]:
    if len(old) == len(new):
        differing = [at for at in range(len(old)) if old[at] != new[at]]
        start, end = (differing[0], differing[-1] + 1) if differing else (0, 0)
        if 0 < end - start <= _LONGEST_MOVE and sorted(old) == sorted(new):
            yield start, end, new[start:end]
            return
        if len(differing) <= 2:  # An alignment could take one changed character for two.
            for _, run in groupby(enumerate(differing), lambda pair: pair[1] - pair[0]):
                places = [at for _, at in run]
                yield places[0], places[-1] + 1, new[places[0] : places[-1] + 1]
            return
    if len(new) > 2 * len(old) + 2 * _LONGEST_CHANGE:  # Not worth aligning.
        yield 0, len(old), new
        return
    for tag, start, end, first, last in SequenceMatcher(None, old, new, False).get_opcodes():
        if tag != "equal":
            yield start, end, new[first:last]


def _moves_far(old: str, changes: list[tuple[int, int, str]]) -> bool:
    """Half of a move would be damage, and each edit is weighed alone."""
    return any(
        not new and (old[start:end] in [c[2] for c in changes]) for start, end, new in changes
    )


def _is_allowed(text: str, start: int, end: int, new: str, model: Model) -> bool:
    old = text[start:end]
    longest = _LONGEST_MOVE if sorted(old) == sorted(new) else _LONGEST_CHANGE
    around = text[max(start - 1, 0) : start] + text[end : end + 1]
    return bool(
        max(len(old), len(new)) <= longest
        and _MAY_GO.fullmatch(old)
        and _MAY_COME.fullmatch(new)
        and not (_IN_ONE_WORD.fullmatch(around) and (not old or not _MAY_COME.fullmatch(old)))
        and not _changes_value(text, start, end, new, model)
    )


def _changes_value(text: str, start: int, end: int, new: str, model: Model) -> bool:
    """A numeral, or what stands by one, changes only to a character that it was mistaken for."""
    old = text[start:end]
    before, after = (bool(HAS_VALUE.search(c)) for c in (text[start - 1 : start], text[end:][:1]))
    gone, come = HAS_VALUE.findall(old), HAS_VALUE.findall(new)
    if before and after:
        return bool(gone or come) or not (old and new) or "点" in old + new
    if not (gone or come):
        return (before or after) and not set("负半点倍").isdisjoint(old + new)
    if gone and come:
        return before or after or gone != come
    if len(old) != len(new):  # A lone 一 is an article, or part of a word.
        return before or after or gone + come != ["一"]
    return not all(_is_slip(*pair, model) for pair in zip(old, new, strict=True))


def _is_slip(written: str, meant: str, model: Model) -> bool:
    likeness = model.derived(Likenesses).between(written, meant)
    return written + meant in _MISREAD_NUMERALS or bool(likeness and likeness.sound >= 0.6)
