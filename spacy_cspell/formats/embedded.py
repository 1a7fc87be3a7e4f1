"""A text inside another, as a notebook's cell is inside JSON, read as if it were a file."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from .coverage.reasons import Unread
from .markup.marked_prose import MarkedProse
from .prose import Escape, Guard, Heading, Prose


class SourceSpan(NamedTuple):
    """A span of the outer source and what it spells: itself, or one character."""

    start: int
    end: int
    text: str


def unescaped(
    source: str, start: int, end: int, escapes: re.Pattern[str], decode: Callable[[str], str]
) -> Iterator[SourceSpan]:
    """Yield the parts of a string literal, given the pattern and the meaning of one escape."""
    for match in escapes.finditer(source, start, end):
        yield SourceSpan(start, match.start(), source[start : match.start()])
        yield SourceSpan(*match.span(), decode(match.group()))
        start = match.end()
    yield SourceSpan(start, end, source[start:end])


class Embedded(MarkedProse):
    """Its source is the parts' text. All that a format adds to it goes to the outer prose."""

    def __init__(self, outer: Prose, parts: Iterable[SourceSpan], escape: Escape = str) -> None:
        self._outer, self._escape = outer, escape
        self._parts = [part for part in parts if part.text]
        self._starts = list(accumulate((len(part.text) for part in self._parts), initial=0))
        super().__init__("".join(part.text for part in self._parts))
        self.fields_found = outer.fields_found

    def copy(self, start: int, end: int, escape: Escape = str) -> None:
        both = self._inside(escape)
        while start < end:
            index = bisect_right(self._starts, start) - 1
            stop = min(end, self._starts[index + 1])
            low, high = self._span(start, stop)
            if high - low == stop - start:
                self._outer.copy(low, high, both)
            else:
                self._outer.add_decoded(low, high, self.source[start:stop], both)
            start = stop

    def add_decoded(self, start: int, end: int, text: str, escape: Escape) -> None:
        self._outer.add_decoded(*self._span(start, end), text, self._inside(escape))

    def fill(self, text: str) -> None:
        self._outer.fill(text)

    def soft_break(self) -> None:
        self._outer.soft_break()

    def end_line(self) -> None:
        self._outer.end_line()

    def hold(self, start: int, end: int) -> None:
        if start < end:
            self._outer.hold(*self._span(start, end))

    def guard(self, guard: Guard | None) -> None:
        self._outer.guard(guard)

    def mark_heading(self, heading: Heading) -> None:
        start, end = self._span(heading.start, heading.end)
        self._outer.mark_heading(heading._replace(start=start, end=end))

    def mark_language(self, start: int, end: int, tag: str) -> None:
        if start < end:
            self._outer.mark_language(*self._span(start, end), tag)

    def skip(self, start: int, end: int, reason: Unread) -> None:
        if start < end:
            self._outer.skip(*self._span(start, end), reason)

    def switch(self, start: int, end: int, word: str) -> None:
        if isinstance(self._outer, MarkedProse):
            self._outer.switch(*self._span(start, end), word)

    def doubt(self, start: int, end: int) -> None:
        if isinstance(self._outer, MarkedProse):
            self._outer.doubt(*self._span(start, end))

    def _inside(self, escape: Escape) -> Escape:
        outer = self._escape
        return lambda text: outer(escape(text))

    def _span(self, start: int, end: int) -> tuple[int, int]:
        return self._character(start)[0], self._character(end - 1)[1]

    def _character(self, position: int) -> tuple[int, int]:
        index = bisect_right(self._starts, position) - 1
        part = self._parts[index]
        width = (part.end - part.start) // len(part.text)
        start = part.start + (position - self._starts[index]) * width
        return start, start + width
