"""The passages of a text that are in the other script, told from stray characters of it."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..codes import HAN
from ..layout import Span
from ..patterns import lazy_pattern

# `marks` has a byte for each character: one of these, or 0 for a character of both scripts.
OWN, OTHER = 1, 2
Declared = tuple[int, int, int]
_CLAUSE_END = re.compile(r"[，。；：！？,;:!?\n\r\t（）()“”‘’「」『』《》〈〉\"|]")
OPENING_MARKS = frozenset('（(“‘「『《〈"')

_HAN = lazy_pattern(f"[{HAN}]")
_CELL = re.compile(r"[^\r\n\t|]+")
_LABEL = re.compile(r"[^,/=:： \u3000]+")
_PROSE = re.compile("[，。！？；]")
_RUNS = {OWN: re.compile(b"\1(?:\0*+\1)*+"), OTHER: re.compile(b"\2(?:\0*+\2)*+")}
_LONGEST_CLAUSE = 60
# So many characters of the other script in a row are no slip: in a clause, as one, and quoted.
_IN_CLAUSE, _AS_CLAUSE, _AS_QUOTATION = 4, 3, 2
# The share of a text's cells in the other script, from which it is a text in both.
_BOTH = 0.2


class _Cell(NamedTuple):
    start: int
    end: int
    own: int
    other: int
    is_label: bool

    @property
    def is_plainly_other(self) -> bool:
        return self.other >= 2 and self.other > 2 * self.own


def other_script_spans(
    text: str, marks: bytes, declared: Sequence[Declared], is_given: bool
) -> list[Span]:
    """Return the passages in the other script, in order and never overlapping.

    `declared` has the spans that the file says are `OWN` or `OTHER`. `is_given` says that the
    user named the script, so that it takes more to overrule it.
    """
    declared = _believed(declared, marks)
    said = bytearray(len(text))
    for start, end, script in declared:
        said[start:end] = bytes([script]) * (end - start)
    cells = list(_cells(text, marks))
    telling = [cell for cell in cells if cell.own or cell.other]
    others = sum(c.is_plainly_other or (c.is_label and not c.own) for c in telling)
    has_both = not is_given and others >= max(_BOTH * len(telling), 1)
    flipped = bytearray(len(text))
    was_other = False
    for cell in cells:
        script = said[cell.start] if said[cell.start] == said[cell.end - 1] else 0
        if script == OTHER:
            is_other = not (cell.own >= 2 and cell.own > 2 * cell.other)
        elif cell.own or cell.other:
            is_other = cell.is_plainly_other and not (is_given and cell.other < _AS_CLAUSE)
            is_other |= has_both and not script and not cell.own
        else:
            is_other = was_other and not script and _next_mark(marks, cell.end) != OWN
        was_other = is_other
        _fill(flipped, cell.start, cell.end, is_other)
        for start, end in _passages(text, marks, cell, OWN if is_other else OTHER):
            _fill(flipped, start, end, not is_other)
    for start, end, script in declared:
        if script == OTHER and marks.find(OWN, start, end) < 0:
            _fill(flipped, start, end, True)
    return [match.span() for match in re.finditer(b"\1+", flipped)]


def _believed(declared: Sequence[Declared], marks: bytes) -> list[Declared]:
    """Drop a script's tags if their text is mostly in the other, as a template's default can be."""
    leads = {OWN: 0, OTHER: 0}
    for start, end, script in declared:
        rival = OWN + OTHER - script
        leads[script] += marks.count(script, start, end) - marks.count(rival, start, end)
    return [span for span in declared if leads[span[2]] >= 0]


def _cells(text: str, marks: bytes) -> Iterator[_Cell]:
    """Yield the lines and table cells. One with no punctuation may be a row of labels."""
    for line in _CELL.finditer(text):
        is_label = not _PROSE.search(line[0])
        for cell in _LABEL.finditer(text, *line.span()) if is_label else [line]:
            if _HAN.search(cell[0]):
                start, end = cell.span()
                own, other = marks.count(OWN, start, end), marks.count(OTHER, start, end)
                yield _Cell(start, end, own, other, is_label)


def _next_mark(marks: bytes, position: int) -> int:
    return next(iter(marks[position : position + 4 * _LONGEST_CLAUSE].lstrip(b"\0")), 0)


def _passages(text: str, marks: bytes, cell: _Cell, script: int) -> Iterator[Span]:
    """Yield the stretches of a cell that are in a script that is not the cell's."""
    rival = OWN + OTHER - script
    for run in _RUNS[script].finditer(marks, cell.start, cell.end):
        start, end = run.span()
        low, high = clause_around(text, start, end)
        low, high = max(low, cell.start), min(high, cell.end)
        opens, closes = marks.find(rival, low, start) < 0, marks.find(rival, end, high) < 0
        least = _IN_CLAUSE
        if opens and closes:
            least = _AS_QUOTATION if text[low - 1 : low] in OPENING_MARKS else _AS_CLAUSE
        if run[0].count(script) >= least:
            yield low if opens else start, high if closes else end


def clause_around(text: str, start: int, end: int) -> Span:
    """Widen a span to the edges of the clauses that it lies in."""
    low, high = max(start - _LONGEST_CLAUSE, 0), min(end + _LONGEST_CLAUSE, len(text))
    before = max((match.end() for match in _CLAUSE_END.finditer(text, low, start)), default=low)
    after = _CLAUSE_END.search(text, end, high)
    return before, after.start() if after else high


def _fill(flags: bytearray, start: int, end: int, value: bool) -> None:
    flags[start:end] = bytes([value]) * (end - start)
