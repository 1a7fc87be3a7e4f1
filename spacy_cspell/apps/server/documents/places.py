"""Where the lines that the page shows are in their file."""

from bisect import bisect_right
from typing import TYPE_CHECKING, cast

from ....formats.document_types import WORD
from ....formats.passage import Passage
from ....formats.places import PlacedPassage
from .edits import line_starts

if TYPE_CHECKING:  # It needs lxml, without which the server still checks text.
    from ....formats.word.passage import WordPassage


def line_places(passage: Passage, file_type: str) -> list[str]:
    """Return where each line of the prose is in its file: a number, a cell, a page or a header."""
    prose, offsets = passage.prose, [0]
    pieces = list(prose.pieces())
    for start in line_starts(prose.text):
        index = bisect_right(pieces, start, key=lambda piece: piece[1])
        at = max(start, pieces[index][0]) if index < len(pieces) else None
        offsets.append(max(offsets[-1], 0 if at is None else prose.source_span(at, at + 1)[0]))
    return [
        _name(passage, file_type, offset) or str(position.line)
        for offset, position in zip(offsets[1:], passage.positions(offsets[1:]), strict=True)
    ]


def _name(passage: Passage, file_type: str, offset: int) -> str:
    if file_type == WORD:
        return cast("WordPassage", passage).story_at(offset)
    return passage.place(offset) if isinstance(passage, PlacedPassage) else ""
