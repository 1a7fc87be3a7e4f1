"""Documents whose readers know cells, slides or pages, and not lines."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from io import StringIO
from typing import NamedTuple

from ..errors import InputError
from ..finding import Finding
from ..text.lines import Position
from . import limits
from .passage import Passage


class Place(NamedTuple):
    """A cell, slide or page: its name, and the numbers that stand for it in a report."""

    name: str
    line: int
    # None counts the characters from the start of the place.
    column: int | None = None


class PlacedPassage(Passage):
    """The source is made for the occasion. With no places in it, its lines are what counts."""

    def __init__(self) -> None:
        self._places: list[Place] = []
        self._place_starts: list[int] = []
        self._source = StringIO(newline="")
        self._size = 0

    def place(self, offset: int) -> str:
        """Name where an offset of the source lies: `Sheet1!B2`, `slide 3`, `page 2`, or ""."""
        return self._places[self._place_index(offset)].name if self._places else ""

    def positions(self, offsets: Iterable[int]) -> Iterator[Position]:
        if not self._places:
            return super().positions(offsets)
        return map(self._position, offsets)

    def why_left(self, finding: Finding, is_linked: Callable[[str], bool] = lambda _: True) -> str:
        reason = super().why_left(finding, is_linked)
        return (
            reason
            and f"in {self.place(self.prose.source_span(finding.start, finding.end)[0])}, {reason}"
        )

    def _add_place(self, place: Place) -> None:
        # The name gets a line of its own, which a diff shows above the text.
        self._add_source(f"[{' '.join(place.name.splitlines())}]\n")
        self._places.append(place)
        self._place_starts.append(self._size)

    def _add_source(self, text: str) -> tuple[int, int]:
        """Add to the source, and return the text's span there."""
        self._source.write(text)
        self._size += len(text)
        if self._size > limits.DOCUMENT_TEXT:
            raise InputError(
                f"the file has too much text: the limit is {limits.DOCUMENT_TEXT:,} characters. "
                "Split it up."
            )
        return self._size - len(text), self._size

    def _take_source(self) -> str:
        source, self._source = self._source.getvalue(), StringIO()
        return source

    def _place_index(self, offset: int) -> int:
        return max(bisect_right(self._place_starts, offset) - 1, 0)

    def _position(self, offset: int) -> Position:
        index = self._place_index(offset)
        _, line, column = self._places[index]
        return Position(offset, line, column or offset - self._place_starts[index] + 1)
