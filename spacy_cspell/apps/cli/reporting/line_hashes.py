"""The fingerprint that GitHub's code scanning knows a line by, `primaryLocationLineHash`.

Its upload action computes the same, and warns of each result that brings another.
"""

import re
import struct
from collections import Counter
from functools import reduce
from pathlib import Path

_WINDOW = 100  # UTF-16 code units.
_BASE = 37
_END_OF_FILE = "\uffff"
_LARGEST_FILE = 100 << 20  # GitHub stores none that is larger.


class LineHashes:
    """A line's hash covers the text from its start, less spaces and tabs, and counts repeats."""

    def __init__(self, path: Path) -> None:
        self._text = ""
        self._lines: list[tuple[int, int]] = []
        try:
            if not path.is_file() or path.stat().st_size > _LARGEST_FILE:
                return
            text = path.read_text(encoding="utf-8", errors="replace")
        except OSError:
            return
        self._text = text.replace(" ", "").replace("\t", "") + _END_OF_FILE
        repeats: Counter[bytes] = Counter()
        for line in re.finditer("^", self._text, re.MULTILINE):
            window = self._window(line.start())
            repeats[window] += 1
            self._lines.append((line.start(), repeats[window]))

    def of(self, line: int) -> str | None:
        """Return the hash of a line, counted from 1, if the file could be read and has it."""
        if line > len(self._lines):
            return None
        start, repeat = self._lines[line - 1]
        units = struct.unpack(f"<{_WINDOW}H", self._window(start))
        return f"{reduce(lambda total, unit: total * _BASE + unit, units) % 2**64:x}:{repeat}"

    def _window(self, start: int) -> bytes:
        data = self._text[start : start + _WINDOW].encode("utf-16-le")
        return data[: 2 * _WINDOW].ljust(2 * _WINDOW, b"\0")
