"""Reading a file as blocks that can each be checked alone, so that it need not fit in memory."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from io import BytesIO
from pkgutil import resolve_name
from typing import BinaryIO

from ..errors import InputError, missing_extra
from ..text.encodings.charset import Charset
from ..text.encodings.detection import detect
from ..text.lines import Position
from . import limits
from .base import TextFormat
from .document_types import DOCUMENT_NAMES, DOCUMENT_READERS
from .file_types import text_format, type_of
from .passage import Passage, TextPassage
from .unreadable import require_json_lines, require_readable

# How much is read past a file's first bytes that are not ASCII, before its encoding is chosen.
_EVIDENCE_BYTES = 4096


@dataclass(frozen=True)
class TextBlock:
    """Some whole lines or rows of a text file. Its charset has a mark if the block had one."""

    data: bytes
    charset: Charset
    format: TextFormat
    start: Position

    def open(self) -> Passage:
        """Find the block's prose."""
        return TextPassage(self.data, self.charset, self.format, self.start)


@dataclass(frozen=True)
class DocumentBlock:
    """A whole Word, Excel, PowerPoint or PDF file."""

    data: bytes
    file_type: str
    # Only a workbook has any.
    fields: tuple[str, ...] = ()

    def open(self) -> Passage:
        """Find the document's prose."""
        try:
            reader = resolve_name(f"{__package__}.{DOCUMENT_READERS[self.file_type]}")
        except ModuleNotFoundError as error:
            library = (error.name or "").partition(".")[0]
            if library not in ("lxml", "pypdfium2"):
                raise
            feature = f"reading {DOCUMENT_NAMES[self.file_type]} files"
            raise InputError(missing_extra(feature, library, "formats")) from error
        return reader(self.data, self.fields) if self.fields else reader(self.data)


Block = TextBlock | DocumentBlock


def read_blocks(
    stream: BinaryIO,
    file_type: str,
    *,
    encoding: str | None = None,
    fields: tuple[str, ...] = (),
    whole: bool = False,
) -> Iterator[Block]:
    """Yield a file's blocks: at least one, and only one if `whole`."""
    if file_type in DOCUMENT_READERS:
        what = f"the {DOCUMENT_NAMES[file_type]} file"
        yield DocumentBlock(_read_whole(stream, limits.DOCUMENT_FILE, what), file_type, fields)
        return
    form = text_format(file_type, fields)
    if form.block_bytes and not whole:
        yield from _stream(stream, form, form.block_bytes, encoding)
        return
    data = _read_whole(stream, limits.WHOLE_FILE, f"the {file_type} file")
    charset = detect(data, encoding, declared=form.declared_encoding(data))
    data = data[len(charset.bom) :]
    yield TextBlock(data, charset, form.fitted(charset.read(data)), Position())


def read_prose(name: str, data: bytes, encoding: str | None = None) -> str:
    """Return the prose of a file, whose name gives its type. Raises an InputError."""
    return open_whole(name, data, encoding).prose.text


def open_whole(name: str, data: bytes, encoding: str | None = None) -> Passage:
    """Open a file that is held as bytes, as one passage."""
    require_readable(name)
    file_type = type_of(name) or "text"
    block = next(read_blocks(BytesIO(data), file_type, encoding=encoding, whole=True))
    if file_type == "jsonl" and isinstance(block, TextBlock):
        require_json_lines(block.charset.read(block.data))
    return block.open()


def _read_whole(stream: BinaryIO, limit: int, what: str) -> bytes:
    if stream.seekable():
        start = stream.tell()
        limits.require_within(stream.seek(0, os.SEEK_END) - start, limit, what)
        stream.seek(start)
    data = stream.read(limit + 1)
    limits.require_within(len(data), limit, what)
    return data


def _stream(
    stream: BinaryIO, form: TextFormat, size: int, encoding: str | None
) -> Iterator[TextBlock]:
    data, start, final = b"", Position(), False
    charset, is_settled = Charset("utf-8"), False
    while not final:
        # A long row doubles what is read, so that finding its end takes linear time.
        wanted = max(size, min(len(data), limits.ROW + 1 - len(data)))
        more = stream.read(wanted)
        data, final = data + more, len(more) < wanted
        if not is_settled:
            if not final and data[:-_EVIDENCE_BYTES].isascii() and not data.isascii():
                continue
            charset = detect(data, encoding, final=final)
            # While all is ASCII, the file could still turn out to be GB18030 or Big5.
            is_settled = charset != Charset("utf-8") or not data.isascii()
            data = data[len(charset.bom) :]
        text = charset.read(data, final=final, first_line=start.line)
        if not start.offset:
            form = form.fitted(text)
        end = len(text) if final else form.cut(text)
        if not end and not final:
            limits.require_within(len(data), limits.ROW, f"the row at line {start.line}")
            continue
        byte_end = len(data) if final else len(charset.encode(text[:end]))
        yield TextBlock(data[:byte_end], charset, form, start)
        data, start = data[byte_end:], start.after(text[:end])
        charset = replace(charset, bom=b"")
