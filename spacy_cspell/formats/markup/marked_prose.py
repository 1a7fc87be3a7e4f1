"""Prose whose markup has a say in what may be written."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from unicodedata import east_asian_width

from ...finding import Finding
from ...text.encodings.charset import Replacement
from ..prose import PLACEHOLDER, Escape, Prose, Unwritable

# With nothing between them, these marks show as text, or hide their link.
_ENCLOSING = ("**", "__", "~~", "[]")
_STOPS = tuple("，。；：？！、")


class MarkedProse(Prose):
    """The prose of a text file. Spans are the source's, and are marked in order."""

    def __init__(self, source: str) -> None:
        super().__init__(source)
        self._rigid: list[tuple[int, int]] = []
        self._doubtful: list[tuple[int, int]] = []

    def copy(self, start: int, end: int, escape: Escape = str) -> None:
        # A picture, an icon or a button may be all that stands before a stop.
        if (
            start < end
            and self.source.startswith(_STOPS, start)
            and self.source.endswith(tuple(">)]}"), 0, start)
        ):
            self.fill(PLACEHOLDER if self._last in ("\n", *_STOPS) else "")
        super().copy(start, end, escape)

    def keep_width(self, start: int, end: int) -> None:
        """Refuse the corrections in a span that would make it wider or narrower on screen."""
        self._rigid.append((start, end))

    def doubt(self, start: int, end: int) -> None:
        """Have a span reported and never fixed, since it may be code after all."""
        self.hold(start, end)
        self._doubtful.append((start, end))

    def edits(self, finding: Finding) -> list[Replacement]:
        for candidate in self._with_twins(finding):
            edits = super().edits(candidate)
            if not any(self._empties_marks(edit, candidate) for edit in edits):
                break
        else:
            raise Unwritable("it would leave its emphasis or link empty")
        for start, end, replacement in edits:
            if _covers(self._doubtful, start, end):
                raise Unwritable("it may be in a string, and not in a comment")
            is_rigid = _covers(self._rigid, start, end)
            if is_rigid and width(replacement) != width(self.source[start:end]):
                raise Unwritable("it would no longer line up with its table or underline")
        return edits

    def _with_twins(self, finding: Finding) -> Iterator[Finding]:
        """Yield a finding, and if it deletes one of a doubled pair, the deletion of the other."""
        yield finding
        size = finding.end - finding.start
        for start in () if finding.suggestions[0] else (finding.start - size, finding.end):
            if start >= 0 and self.text.startswith(finding.text, start):
                yield replace(finding, start=start, end=start + size)

    def _empties_marks(self, edit: Replacement, finding: Finding) -> bool:
        sides = self.source[edit.start - 1 : edit.start] + self.source[edit.end : edit.end + 1]
        if edit.replacement or sides not in _ENCLOSING:
            return False
        # In plain text the same signs are part of the prose.
        return sides[0] not in self.text[max(finding.start - 1, 0) : finding.end]


def _covers(spans: list[tuple[int, int]], start: int, end: int) -> bool:
    index = bisect_right(spans, start, key=lambda span: span[0])
    return index > 0 and end <= spans[index - 1][1]


def width(text: str) -> int:
    """Count the columns that a text takes in a fixed-width font."""
    return sum(2 if east_asian_width(char) in "WF" else 1 for char in text)


def copy_between_marks(
    prose: Prose, start: int, end: int, escape: Escape, needs_space: tuple[bool, bool]
) -> None:
    """Add text, and keep from any correction a space at its start or its end that a mark needs."""
    low = start + (needs_space[0] and prose.source.startswith(" ", start, end))
    high = end - (needs_space[1] and prose.source.endswith(" ", low, end))
    prose.fill(" " * (low - start))
    prose.copy(low, high, escape)
    prose.fill(" " * (end - high))


def refusing(signs: str, syntax: str) -> Escape:
    """Return the escape of a syntax in which some signs cannot be written as text."""

    def escape(text: str) -> str:
        for sign in signs:
            if sign in text:
                raise Unwritable(f"“{sign}” has a meaning of its own in {syntax}")
        return text

    return escape
