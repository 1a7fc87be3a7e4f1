"""A file as the page shows it: a list of passages, each a cue, a cell or a paragraph."""

import re
from bisect import bisect_left, bisect_right
from dataclasses import replace
from functools import cached_property
from io import BytesIO
from typing import TYPE_CHECKING, cast

from ....errors import InputError
from ....formats.blocks import Block, TextBlock, read_blocks
from ....formats.document_types import PDF, WORD
from ....formats.file_types import type_of
from ....formats.places import PlacedPassage
from ....formats.unreadable import require_readable
from ....text.encodings.charset import Charset
from ....text.layout import Span
from ..checkers import Checkers
from ..limits import Refusal, require_short
from ..transport.bodies import to_json
from .causes import why_not_read
from .layouts import Runs, runs_of

if TYPE_CHECKING:  # It needs lxml, without which the server still checks text.
    from ....formats.word.passage import WordPassage

LINE_END = re.compile(r"\r\n|\r|\n")


class OpenedFile:
    """`text` is the prose with LF for every line end: the passages, with one LF between two."""

    def __init__(self, block: Block, file_type: str) -> None:
        self.block, self.type, self.content = block, file_type, block.open()
        self.prose = prose = self.content.prose
        require_short(prose.text)
        self._dropped = [match.start() for match in re.finditer("\r\n", prose.text)]
        self._pairs = [at - count for count, at in enumerate(self._dropped)]
        bounds = sorted(at for at in prose.bounds or prose.hard_breaks if at >= 0)
        if file_type == PDF:  # A paragraph may run on to the next page.
            wraps = sorted(prose.soft_breaks - prose.hard_breaks)
            before, after = self._places([at - 1 for at in wraps]), self._places(wraps)
            turns = (at for at, a, b in zip(wraps, before, after, strict=True) if a != b)
            bounds = sorted([*bounds, *turns])
        self.text = LINE_END.sub("\n", prose.text)
        if bounds and bounds[-1] == prose.size - 1:
            self.text = self.text[:-1]
        self._bounds = [at for at in bounds if at < prose.size - 1]
        ends = [at - bisect_left(self._dropped, at) for at in self._bounds]
        starts = [0, *(end + 1 for end in ends)]
        self.spans: list[Span] = list(zip(starts, [*ends, len(self.text)], strict=True))

    @property
    def passages(self) -> list[str]:
        """The text of each passage."""
        return [self.text[start:end] for start, end in self.spans]

    @cached_property
    def runs(self) -> Runs:
        """The file's `layout`."""
        return runs_of(self.prose, self._bounds, self._dropped, len(self.text))

    def places(self) -> list[str]:
        """Return where each passage is: a time, a cell, a slide, a page, a story or a line."""
        lines = self._places([self.in_prose(start) for start, _ in self.spans])
        times = (self.prose.bounds.get(self.in_prose(end)) for _, end in self.spans)
        return [time or line for time, line in zip(times, lines, strict=True)]

    def in_prose(self, offset: int) -> int:
        """Return the offset in the prose for one in `text`."""
        return offset + bisect_left(self._pairs, offset)

    def passage_at(self, offset: int) -> int:
        """Return the id of the passage at an offset of `text`."""
        return bisect_right(self.spans, offset, key=lambda span: span[0]) - 1

    def _places(self, starts: list[int]) -> list[str]:
        pieces, offsets = list(self.prose.pieces()), [0]
        for start in starts:
            index = bisect_right(pieces, start, key=lambda piece: piece[1])
            at = max(start, pieces[index][0]) if index < len(pieces) else None
            offset = 0 if at is None else self.prose.source_span(at, at + 1)[0]
            offsets.append(max(offsets[-1], offset))
        found = zip(offsets[1:], self.content.positions(offsets[1:]), strict=True)
        return [self._name(offset) or str(position.line) for offset, position in found]

    def _name(self, offset: int) -> str:
        if self.type == WORD:
            return cast("WordPassage", self.content).story_at(offset)
        return self.content.place(offset) if isinstance(self.content, PlacedPassage) else ""


def open_file(_: Checkers, name: str, data: bytes) -> bytes:
    """Answer `/api/open`."""
    file = read_file(name, data)
    passages = enumerate(zip(file.places(), file.passages, strict=True))
    return to_json(
        {
            "passages": [{"id": id_, "place": at, "text": text} for id_, (at, text) in passages],
            "text": file.text,
            "layout": file.runs,
            "type": file.type,
            "writable": file.type != PDF,
            "partial": bool(file.prose.problems),
            # An Office file keeps its pictures in a folder of this name.
            "pictures": not isinstance(file.block, TextBlock) and b"/media/" in data,
            "empty": not any(file.prose.text[a:b].strip() for a, b, _, _ in file.prose.pieces()),
        }
    )


def read_file(name: str, data: bytes) -> OpenedFile:
    """Open a whole file, or refuse it with the cause."""
    file_type = type_of(name) or "text"
    try:
        require_readable(name)
        block = next(read_blocks(BytesIO(data), file_type, whole=True))
        if isinstance(block, TextBlock) and _is_gbk(block):
            block = replace(block, charset=Charset("gbk"))
        return OpenedFile(block, file_type)
    except InputError as error:
        raise Refusal(f"{name}: {error}", **why_not_read(str(error))) from None


def _is_gbk(block: TextBlock) -> bool:
    """GBK is read as GB18030, but must not gain the longer codes that its readers lack."""
    charset = block.charset
    if charset != Charset("gb18030"):
        return False
    return all(len(charset.encode(character)) <= 2 for character in {*charset.read(block.data)})
