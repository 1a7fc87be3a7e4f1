"""Where the lines that the page shows are in their file."""

from bisect import bisect_right

from ...formats.passage import Passage
from ...formats.places import PlacedPassage
from .edits import line_starts


def line_places(passage: Passage) -> list[str]:
    """Return where each line of the prose is in its file: a line's number, or a cell or page."""
    prose, offsets = passage.prose, [0]
    pieces = list(prose.pieces())
    for start in line_starts(prose.text):
        index = bisect_right(pieces, start, key=lambda piece: piece[1])
        at = max(start, pieces[index][0]) if index < len(pieces) else None
        offsets.append(max(offsets[-1], 0 if at is None else prose.source_span(at, at + 1)[0]))
    return [
        (isinstance(passage, PlacedPassage) and passage.place(offset)) or str(position.line)
        for offset, position in zip(offsets[1:], passage.positions(offsets[1:]), strict=True)
    ]
