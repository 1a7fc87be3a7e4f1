"""What a text format must say about its files."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from ..text.lines import last_line_end
from .coverage.reasons import Unread
from .prose import Prose

ROW_BLOCK_BYTES = 96 * 1024
ALL_FIELDS = "*"


@dataclass(frozen=True)
class TextFormat(ABC):
    """A format, with the fields that the user chose if it has any."""

    fields: tuple[str, ...] = ()
    # About how much is read at a time. None reads the file whole.
    block_bytes: ClassVar[int | None] = None
    # Why text is not read, wherever `extract` gives no other reason.
    unread: ClassVar[Unread] = Unread.MARKUP

    def declared_encoding(self, data: bytes) -> str | None:
        """Return the encoding that a whole file names, if its readers go by that."""
        return None

    def fitted(self, head: str) -> "TextFormat":
        """Return the format as a file with this start uses it."""
        return self

    def cut(self, text: str) -> int:
        """Return the last offset at which a block can end, or 0 if more must be read."""
        return last_line_end(text)

    def spell_in_ascii(self, char: str) -> str:
        """Return the format's escape for a character that the encoding lacks, or "" if none."""
        return ""

    def unescape(self, text: str) -> str:
        """Return some source with the Han characters that it spells in ASCII written out."""
        return text

    @abstractmethod
    def extract(self, prose: Prose, offset: int) -> None:
        """Gather the prose of `prose.source`, a block that starts at `offset` in its file."""
