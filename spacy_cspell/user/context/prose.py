"""A context's file as the texts that `check` would check."""

from io import BytesIO

from ...formats.blocks import read_blocks
from ...formats.file_types import type_of
from ...formats.layouts import layouts_of
from ...formats.unreadable import require_readable
from ...text.layout import Layout
from .files import File


def prose_of(file: File, data: bytes, encoding: str | None) -> tuple[list[str], list[Layout]]:
    """Return a file's texts and their layouts. Raises an InputError."""
    if not type_of(file.name):
        require_readable(file.name)
    texts: list[str] = []
    layouts: list[Layout] = []
    for block in read_blocks(BytesIO(data), file.file_type, encoding=encoding):
        prose = block.open().prose
        texts += [prose.text[start:end] for start, end in prose.documents()]
        layouts += layouts_of(prose)
    return texts, layouts
