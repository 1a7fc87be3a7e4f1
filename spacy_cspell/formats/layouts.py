"""What a format said of its prose, in the form that the checker takes: one layout a document."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from typing import TypeVar

from ..text.layout import Layout
from .markup.switches import spans_off
from .prose import Prose

Tag = TypeVar("Tag")
Tagged = tuple[int, int, Tag]


def layouts_of(prose: Prose) -> Iterator[Layout]:
    """Yield the layout of each of `prose.documents()`."""
    soft, hard = sorted(prose.soft_breaks - prose.hard_breaks), sorted(prose.hard_breaks)
    held = in_prose(prose, [(start, end, "held") for start, end in prose.held])
    off = in_prose(prose, [(start, end, "off") for start, end in spans_off(prose)])
    languages = in_prose(prose, prose.languages)
    for start, end in prose.documents():
        yield Layout(
            _points_within(soft, start, end),
            _points_within(hard, start, end),
            [(low, high) for low, high, _ in _spans_within(held, start, end)],
            _spans_within(languages, start, end),
            [(low, high) for low, high, _ in _spans_within(off, start, end)],
        )


def in_prose(prose: Prose, spans: list[Tagged[Tag]]) -> list[Tagged[Tag]]:
    """Move spans of the source to the prose, where they never overlap."""
    if not spans:
        return []
    flat = list(innermost(spans))
    moved: list[Tagged[Tag]] = []
    last_end = -1
    for start, end, source_start, source_end in prose.pieces():
        width = (source_end - source_start) // (end - start) or 1
        for low, high, tag in _spans_within(flat, source_start, source_end):
            low, high = start + low // width, start + high // width
            # What lies between two pieces is a filler, which goes with them.
            if low == start and moved and moved[-1][1:] == (last_end, tag):
                low = moved.pop()[0]
            moved.append((low, high, tag))
        last_end = end
    return moved


def innermost(spans: Iterable[Tagged[Tag]]) -> Iterator[Tagged[Tag]]:
    """Yield the stretches that spans cover, each with the tag of the last span to open."""
    opened: list[tuple[int, Tag]] = []
    position = 0
    ordered = sorted(spans, key=lambda span: (span[0], -span[1]))
    beyond = max(end for _, end, _ in ordered)
    for start, end, tag in [*ordered, (beyond, beyond, ordered[0][2])]:
        while opened and position < start:
            reach, outer = opened[-1]
            if position < reach:
                yield position, min(reach, start), outer
                position = min(reach, start)
            if reach <= start:
                opened.pop()
        position = start
        opened.append((end, tag))


def _points_within(points: list[int], start: int, end: int) -> set[int]:
    return {at - start for at in points[bisect_left(points, start) : bisect_left(points, end)]}


def _spans_within(spans: list[Tagged[Tag]], start: int, end: int) -> list[Tagged[Tag]]:
    first = bisect_right(spans, start, key=lambda span: span[1])
    last = bisect_left(spans, end, key=lambda span: span[0])
    return [(max(a, start) - start, min(b, end) - start, tag) for a, b, tag in spans[first:last]]
