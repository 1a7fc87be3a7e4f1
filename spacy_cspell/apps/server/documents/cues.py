"""A blank line ends a subtitle's cue, so a line that the writer emptied goes altogether."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ....formats.passage import Correction
from ....text.encodings.charset import Replacement

# Some files have had their CRs doubled.
_LINE_END = re.compile(r"\r{0,2}\n|\r")


def without_blank_lines(source: str, corrections: Sequence[Correction]) -> Iterator[Correction]:
    """Yield the corrections, with one that deletes the line for those that leave a line blank."""
    starts = [0, *(match.end() for match in _LINE_END.finditer(source))]
    ends = [*starts[1:], len(source)]
    for line, group in groupby(corrections, lambda c: bisect_right(starts, c.edits[0].start) - 1):
        own, left, position = list(group), "", starts[line]
        for start, end, replacement in (edit for correction in own for edit in correction.edits):
            left, position = left + source[position:start] + replacement, end
        if (left + source[position : ends[line]]).strip():
            yield from own
        else:
            yield replace(own[0], edits=[Replacement(starts[line], ends[line], "")])
