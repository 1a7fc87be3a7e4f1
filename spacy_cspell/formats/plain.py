"""Plain text: all of it is prose."""

from .base import TextFormat
from .prose import Prose


class PlainText(TextFormat):
    """A block is one document, and is large so that it holds the evidence of a whole book."""

    block_bytes = 768 * 1024

    def cut(self, text: str) -> int:
        return super().cut(text) or text.rfind("。") + 1 or len(text) - 1

    def extract(self, prose: Prose, offset: int) -> None:
        prose.copy(0, len(prose.source))
