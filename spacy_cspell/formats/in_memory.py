"""A whole file held as bytes, as a server receives one: its prose out, its corrections in."""

from collections.abc import Iterable
from io import BytesIO

from ..errors import InputError
from ..finding import Finding
from ..model.folder import Model
from .blocks import TextBlock, read_blocks
from .file_types import type_of
from .passage import Passage
from .unreadable import require_json_lines, require_readable


def read_prose(
    name: str, data: bytes, *, encoding: str | None = None, model: Model | None = None
) -> str:
    """Return the prose of a file, whose name gives its type. Raises an InputError."""
    return _open(name, data, encoding, model).prose.text


def write_corrections(
    name: str,
    data: bytes,
    findings: Iterable[Finding],
    *,
    track_changes: bool = False,
    encoding: str | None = None,
    model: Model | None = None,
) -> bytes:
    """Return the file with each finding's first suggestion applied, and nothing else changed.

    The findings are on the text that `read_prose` returns. If any of them cannot be written,
    an InputError says why.
    """
    passage = _open(name, data, encoding, model)
    ordered = sorted(findings, key=lambda finding: (finding.start, finding.end))
    text, position = passage.prose.text, 0
    for finding in ordered:
        start, end = finding.start, finding.end
        if not position <= start <= end <= len(text) or text[start:end] != finding.text:
            raise InputError(f"the correction at offset {start} does not match the file's text.")
        if not passage.prose.is_in_source(start, end):
            raise InputError(f"the correction at offset {start} would change the file's markup.")
        position = end
    corrections, problems = passage.plan(ordered, track_changes=track_changes)
    if problems:
        raise InputError(problems[0].message)
    return passage.write(corrections, track_changes=track_changes)


def _open(name: str, data: bytes, encoding: str | None, model: Model | None) -> Passage:
    require_readable(name)
    file_type = type_of(name) or "text"
    block = next(read_blocks(BytesIO(data), file_type, encoding=encoding, model=model, whole=True))
    if file_type == "jsonl" and isinstance(block, TextBlock):
        require_json_lines(block.charset.read(block.data))
    return block.open()
