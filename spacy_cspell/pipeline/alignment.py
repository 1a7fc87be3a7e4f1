"""How the offsets of a text line up with those of another version of it."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

from ..finding import spliced
from ..text.encodings.charset import Replacement
from ..text.trimming import trimmed


class Alignment:
    """A text, and the edits that give the other. They are in order and never overlap."""

    def __init__(self, text: str, edits: Sequence[Replacement]) -> None:
        self.text = text
        self.edits = edits
        self.other = spliced(text, edits)
        self._starts = [edit.start for edit in edits]
        growths = (len(other) - (end - start) for start, end, other in edits)
        self._shifts = list(accumulate(growths, initial=0))

    def start(self, offset: int) -> int:
        """Return where a span that starts here starts in the other text."""
        return self._bounds(offset, bisect_right(self._starts, offset))[0]

    def end(self, offset: int) -> int:
        """Return where a span that ends here ends in the other text."""
        return self._bounds(offset, bisect_left(self._starts, offset))[1]

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Return a span's range in the other text. An empty span gets what only that has there."""
        first, last = self.start(start), self.end(end)
        return min(first, last), max(first, last)

    def then(self, edits: Sequence[Replacement]) -> "Alignment":
        """Edit this text, and return how the result lines up with the same other text."""
        combined, shift = [], 0
        for start, end, earlier, later in _overlapping(self.edits, edits):
            length = len(spliced(self.text, later, start, end))
            other = spliced(self.text, earlier, start, end)
            combined.append(Replacement(start + shift, start + shift + length, other))
            shift += length - (end - start)
        return Alignment(spliced(self.text, edits), combined)

    def _bounds(self, offset: int, edits_before: int) -> tuple[int, int]:
        """Return the least and the most that an offset can be in the other text."""
        if not edits_before or offset >= self.edits[edits_before - 1].end:
            return (offset + self._shifts[edits_before],) * 2
        start, end, other = self.edits[edits_before - 1]
        own = self.text[start:end]
        before, after = self._shifts[edits_before - 1], self._shifts[edits_before]
        same_head, same_tail, _ = trimmed(own, other)
        if len(own) == len(other) or offset - start <= same_head:
            return (offset + before,) * 2
        if end - offset <= same_tail:
            return (offset + after,) * 2
        return start + same_head + before, end - same_tail + after


def _overlapping(
    earlier: Sequence[Replacement], later: Sequence[Replacement]
) -> Iterator[tuple[int, int, list[Replacement], list[Replacement]]]:
    """Yield each run of edits that overlap: its range, and its edits from either list."""
    edits = [(edit, side) for side, each in enumerate((earlier, later)) for edit in each]
    edits.sort(key=lambda pair: pair[0][:2])
    index = 0
    while index < len(edits):
        start, end, _ = edits[index][0]
        sides: tuple[list[Replacement], list[Replacement]] = [], []
        while index < len(edits) and (not any(sides) or edits[index][0].start < end):
            edit, side = edits[index]
            sides[side].append(edit)
            end, index = max(end, edit.end), index + 1
        yield start, end, *sides
