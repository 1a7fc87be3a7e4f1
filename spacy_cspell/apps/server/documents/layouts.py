"""What a file says of its prose, in a form that the client holds and that outlasts its edits.

A `layout` is the prose as it was opened, and a mark for each character. Comparing that prose with
the text to be checked carries the marks over.
"""

import re
from collections.abc import Iterator
from functools import reduce
from itertools import groupby
from operator import or_
from typing import Any

import numpy as np
from rapidfuzz.distance import Levenshtein

from ....finding import Finding
from ....formats.layouts import layouts_of
from ....formats.markup.marked_prose import MarkedProse
from ....formats.markup.switches import switched_on
from ....formats.prose import Prose
from ....text.codes import from_codes
from ....text.languages.variety import VARIETIES, is_foreign, variety_of_tag
from ....text.layout import Layout
from ..limits import Refusal, require_short
from .edits import LINE_END

# A mark is `_PLAIN` plus these bits. The first four are of one character, the rest of a region.
_FILLER, _SOFT, _HARD, _ENDS_DOCUMENT, _OFF, _HELD, _LANGUAGE = (1 << bit for bit in range(7))
_TAGS = ("", "ja", "zh-Hant", *VARIETIES)
_PLAIN = ord("0")
_MARKS = re.compile(f"[{chr(_PLAIN)}-{chr(_PLAIN + _LANGUAGE * len(_TAGS) - 1)}]*")
# A text that is further than this from the prose is another text, and slow to compare with it.
_MOST_EDITS = 10_000


class Marks:
    """The marks of a text."""

    def __init__(self, marks: str) -> None:
        self._marks = marks

    def documents(self) -> Iterator[tuple[int, int, Layout]]:
        """Yield the span and layout of each stretch that is checked as one text."""
        origin = 0
        runs: list[tuple[int, int, int]] = []
        for start, end, bits in _runs(self._marks):
            runs.append((start - origin, end - origin, bits))
            if bits & _ENDS_DOCUMENT or end == len(self._marks):
                yield origin, end, _layout(runs)
                origin, runs = end, []

    def admit(self, finding: Finding) -> bool:
        """Say whether a finding is in the file's own text, and no comment switches it off."""
        start, end = finding.start, finding.end
        if start == end:
            beside = [ord(mark) - _PLAIN for mark in self._marks[max(start - 1, 0) : end + 1]]
            return any(not bits & (_FILLER | _OFF) for bits in beside)
        first, *rest = (ord(mark) - _PLAIN for mark in self._marks[start:end])
        unwrapped = [bits for bits in rest[:-1] if not bits & _SOFT] + rest[-1:]
        return not reduce(or_, unwrapped, first) & (_FILLER | _OFF)


def describe_layout(prose: Prose) -> dict[str, str] | None:
    """Return the `layout` of `/api/open`, or None if the file says nothing, as plain text does."""
    bits = np.full(len(prose.text), _FILLER)
    for start, end, _, _ in prose.pieces():
        bits[start:end] = 0
    bits[_switched_off(prose)] |= _OFF
    for (origin, end), layout in zip(prose.documents(), layouts_of(prose), strict=True):
        own = bits[origin:end]
        own[-1] |= _ENDS_DOCUMENT * (end < len(bits))
        own[list(layout.soft_breaks)] |= _SOFT
        own[list(layout.hard_breaks)] |= _HARD
        for low, high in layout.held:
            own[low:high] |= _HELD
        for low, high, tag in layout.languages:
            plain_tag = "ja" if is_foreign(tag) else variety_of_tag(tag) or ""
            own[low:high] |= _LANGUAGE * _TAGS.index(plain_tag)
    if not bits.any():
        return None
    bits = np.delete(bits, [match.start() for match in re.finditer("\r\n", prose.text)])
    return {"text": LINE_END.sub("\n", prose.text), "marks": from_codes(bits + _PLAIN)}


def parse_layout(data: Any, text: str) -> Marks | None:
    """Read the `layout` of `/api/check`, and return its marks as they fall on the edited text."""
    match data:
        case None:
            return None
        case {"text": str(opened), "marks": str(marks)} if len(opened) == len(marks):
            require_short(opened)
            if _MARKS.fullmatch(marks):
                return _carried_over(opened, marks, text)
    raise Refusal("`layout` must be as /api/open gave it.")


def _carried_over(opened: str, marks: str, text: str) -> Marks | None:
    most = min(_MOST_EDITS, max(len(opened), len(text)) - 1)
    if not text or Levenshtein.distance(opened, text, score_cutoff=most, score_hint=32) > most:
        return None
    pieces = []
    for step in Levenshtein.opcodes(opened, text, score_hint=32):
        if step.tag == "equal":
            pieces.append(marks[step.src_start : step.src_end])
            continue
        # What is typed goes on with the region before it, unless it starts a line.
        at = step.src_start
        if step.tag == "insert" and (at == len(opened) or (at and opened[at - 1] != "\n")):
            at -= 1
        region = (ord(marks[at]) - _PLAIN) // _OFF * _OFF
        pieces.append(chr(_PLAIN + region) * (step.dest_end - step.dest_start))
    return Marks("".join(pieces))


def _switched_off(prose: Prose) -> list[int]:
    """Return the offsets at which a finding of one character would be switched off."""
    if not isinstance(prose, MarkedProse) or not prose.switches:
        return []
    offsets = [at for start, end, _, _ in prose.pieces() for at in range(start, end)]
    probes = (Finding(at, at + 1, "", (), "", 0, "", ()) for at in offsets)
    return list({*offsets} - {probe.start for probe in switched_on(prose, probes)})


def _runs(marks: str) -> Iterator[tuple[int, int, int]]:
    start = 0
    for mark, run in groupby(marks):
        end = start + len(list(run))
        yield start, end, ord(mark) - _PLAIN
        start = end


def _layout(runs: list[tuple[int, int, int]]) -> Layout:
    soft, hard = (
        {at for start, end, bits in runs if bits & wanted for at in range(start, end)}
        for wanted in (_SOFT, _HARD)
    )
    held = _regions((start, end, bits & _HELD) for start, end, bits in runs)
    tagged = _regions((start, end, bits // _LANGUAGE) for start, end, bits in runs)
    languages = [(start, end, _TAGS[number]) for start, end, number in tagged]
    return Layout(soft, hard, [(start, end) for start, end, _ in held], languages)


def _regions(runs: Iterator[tuple[int, int, int]]) -> Iterator[tuple[int, int, int]]:
    for value, group in groupby(runs, key=lambda run: run[2]):
        if value:
            joined = list(group)
            yield joined[0][0], joined[-1][1], value
