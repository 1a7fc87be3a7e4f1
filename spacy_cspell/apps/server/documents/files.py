"""Files dropped on the page: `/api/open` takes their prose out."""

from dataclasses import replace
from io import BytesIO

from ....errors import InputError
from ....formats.blocks import TextBlock, read_blocks
from ....formats.document_types import PDF
from ....formats.file_types import type_of
from ....formats.passage import Passage
from ....formats.unreadable import require_readable
from ....text.encodings.charset import Charset
from ..checkers import Checkers
from ..limits import Refusal, require_short
from ..transport.bodies import to_json
from .causes import why_not_read
from .edits import LINE_END
from .layouts import describe_layout
from .places import line_places


def open_file(checkers: Checkers, name: str, data: bytes) -> bytes:
    """Answer `/api/open`. Every line end becomes LF, as it would in a textarea."""
    passage, _ = open_passage(name, data)
    prose, file_type = passage.prose, type_of(name) or "text"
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


def open_passage(name: str, data: bytes) -> tuple[Passage, Charset | None]:
    """Open a whole file, or refuse it with the cause. Only a text file has a charset."""
    try:
        require_readable(name)
        block = next(read_blocks(BytesIO(data), type_of(name) or "text", whole=True))
        if isinstance(block, TextBlock) and _is_gbk(block):
            block = replace(block, charset=Charset("gbk"))
        passage = block.open()
    except InputError as error:
        raise Refusal(f"{name}: {error}", code=why_not_read(str(error))) from None
    require_short(passage.prose.text)
    return passage, block.charset if isinstance(block, TextBlock) else None


def _is_gbk(block: TextBlock) -> bool:
    """GBK is read as GB18030, but must not gain the longer codes that its readers lack."""
    charset = block.charset
    if charset != Charset("gb18030"):
        return False
    return all(len(charset.encode(character)) <= 2 for character in {*charset.read(block.data)})
