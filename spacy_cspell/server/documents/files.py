"""Files dropped on the page: `/api/open` takes their prose out."""

from io import BytesIO

from ...encoding import detect
from ...errors import InputError
from ...formats.blocks import read_blocks
from ...formats.document_types import DOCUMENT_READERS, PDF
from ...formats.file_types import type_of
from ...formats.passage import Passage
from ...formats.unreadable import require_readable
from ...model.folder import Model
from ...text.encodings.charset import Charset
from ..checkers import Checkers
from ..limits import Refusal, require_short
from ..transport.bodies import to_json
from .causes import why_not_read
from .edits import LINE_END
from .layouts import describe_layout
from .places import line_places


def open_file(checkers: Checkers, name: str, data: bytes) -> bytes:
    """Answer `/api/open`. Every line end becomes LF, as it would in a textarea."""
    passage, file_type = open_passage(name, data, checkers.model), type_of(name) or "text"
    prose = passage.prose
    return to_json(
        {
            "text": LINE_END.sub("\n", prose.text),
            "type": file_type,
            "writable": file_type != PDF,
            "places": line_places(passage, file_type),
            "layout": describe_layout(prose),
            "partial": bool(prose.problems),
            "empty": not any(prose.text[start:end].strip() for start, end, _, _ in prose.pieces()),
        }
    )


def open_passage(name: str, data: bytes, model: Model) -> Passage:
    """Open a whole file, or refuse it with the cause."""
    file_type = type_of(name) or "text"
    try:
        require_readable(name)
        is_gbk = file_type not in DOCUMENT_READERS and charset_of(data, model).codec == "gbk"
        encoding = "gbk" if is_gbk else None
        blocks = read_blocks(BytesIO(data), file_type, encoding=encoding, model=model, whole=True)
        passage = next(blocks).open()
    except InputError as error:
        raise Refusal(f"{name}: {error}", code=why_not_read(str(error))) from None
    require_short(passage.prose.text)
    return passage


def charset_of(data: bytes, model: Model) -> Charset:
    """Return a text file's encoding. GBK stays GBK, whose readers cannot read all of GB18030."""
    charset = detect(data, model=model)
    if charset != Charset("gb18030"):
        return charset
    is_gbk = all(len(charset.encode(character)) <= 2 for character in {*charset.read(data)})
    return Charset("gbk") if is_gbk else charset
