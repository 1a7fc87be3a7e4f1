"""A whole file held as bytes."""

from io import BytesIO

from .blocks import TextBlock, read_blocks
from .file_types import type_of
from .passage import Passage
from .unreadable import require_json_lines, require_readable


def read_prose(name: str, data: bytes, *, encoding: str | None = None) -> str:
    """Return the prose of a file, whose name gives its type. Raises an InputError."""
    return open_whole(name, data, encoding).prose.text


def open_whole(name: str, data: bytes, encoding: str | None = None) -> Passage:
    """Open a file as one passage."""
    require_readable(name)
    file_type = type_of(name) or "text"
    block = next(read_blocks(BytesIO(data), file_type, encoding=encoding, whole=True))
    if file_type == "jsonl" and isinstance(block, TextBlock):
        require_json_lines(block.charset.read(block.data))
    return block.open()
