"""Plain text: all of it is prose."""

import re

from ..text.protection.fences import fenced_spans
from .base import TextFormat
from .data.text_rows import text_guard
from .markup.marked_prose import refusing
from .prose import PLACEHOLDER, Prose

_SIGNS = re.escape("\"#$%&'()*+,./:;<=>@[\\]^_`{|}~")
_SYNTAX = re.compile(rf"(?<![!-~])[A-Za-z0-9!?-]*+[{_SIGNS}][!-~]*+")
_ESCAPE = refusing("\\\"'`%${}<>&", "code")


class PlainText(TextFormat):
    """A block is one document, and is large so that it holds the evidence of a whole book."""

    block_bytes = 768 * 1024

    def cut(self, text: str) -> int:
        end = super().cut(text) or text.rfind("。") + 1 or len(text) - 1
        # The next block would take a fence's end for a start.
        fences = fenced_spans(text) if "```" in text else ()
        return next((low for low, high in fences if 0 < low < end <= high), end)

    def extract(self, prose: Prose, offset: int) -> None:
        prose.guard(text_guard)
        prose.copy(0, len(prose.source))


class RawText(PlainText):
    """All the Chinese of a file, in code too: no syntax is left to tell code by."""

    def extract(self, prose: Prose, offset: int) -> None:
        for _ in prose.copy_around(_SYNTAX, 0, len(prose.source), _ESCAPE):
            prose.fill(PLACEHOLDER)
