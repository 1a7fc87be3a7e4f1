"""Offsets in a text as the protocol's positions, which count in the client's encoding.

pygls's own conversion splits lines as Python does, at form feeds and U+2028 too.
"""

import re
from bisect import bisect_right

import numpy as np
from lsprotocol import types

_LINE_END = re.compile(r"\r\n?|\n")
# The code points from which a character takes one more unit.
_LONGER_FROM = {"utf-8": (0x80, 0x800, 0x10000), "utf-16": (0x10000,), "utf-32": ()}


class Positions:
    """The positions in one text."""

    def __init__(self, text: str, encoding: str) -> None:
        line_ends = [match.span() for match in _LINE_END.finditer(text)]
        self._starts = [0, *(end for _, end in line_ends)]
        self._ends = [*(start for start, _ in line_ends), len(text)]
        codes = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")
        widths = 1 + np.searchsorted(_LONGER_FROM[encoding], codes, side="right")
        self._units = np.concatenate([[0], np.cumsum(widths)])

    def range(self, start: int, end: int) -> types.Range:
        """Return the range of a span of code points."""
        return types.Range(self._position(start), self._position(end))

    def offset(self, position: types.Position) -> int:
        """Return a position's offset. One past the end of its line stands for that end."""
        if position.line >= len(self._starts):
            return self._ends[-1]
        units = self._units[self._starts[position.line]] + position.character
        return min(int(np.searchsorted(self._units, units)), self._ends[position.line])

    def _position(self, offset: int) -> types.Position:
        line = bisect_right(self._starts, offset) - 1
        return types.Position(line, int(self._units[offset] - self._units[self._starts[line]]))
