"""JSON and JSON lines: the string values. Keys, spacing and escapes stay as they are."""

import json
import re
from functools import partial

from ...errors import InputError
from ...text.lines import line_spans
from ..base import ALL_FIELDS, ROW_BLOCK_BYTES, TextFormat
from ..coverage.reasons import Unread
from ..prose import Problem, Prose
from .columns import Columns
from .json_syntax import DECODER, TOKEN, escape, escape_to_ascii, unescape, unescape_code_points
from .rows import DataRow, ValueGuard

_ESCAPES = re.compile(
    r"(?:\\u[dD][89abAB]..\\u[dD][c-fC-F]..)++"
    r"|(?:\\u(?![dD][89abAB])....)++"
    r"|\\u....|\\."
)
_FIRST_ROW = re.compile(r"\s*+\[\s*+(?=[\[{])")
_NEXT_ROW = re.compile(r"\s*+,\s*+(?=[\[{])|\s*+\]")


class JsonText(TextFormat):
    """A format that is stored as JSON, and so has its escapes."""

    unread = Unread.KEYS

    def spell_in_ascii(self, char: str) -> str:
        return escape_to_ascii(char)

    def unescape(self, text: str) -> str:
        return unescape_code_points(text)


class JsonLines(JsonText):
    """Each line is a document. A field is a key, or a path of keys such as `messages.content`."""

    block_bytes = ROW_BLOCK_BYTES

    def extract(self, prose: Prose, offset: int) -> None:
        columns = Columns(prose)
        for start, end in line_spans(prose.source):
            # Files that were joined end to end have byte-order marks inside.
            line = prose.source[start:end].lstrip("\ufeff")
            if not line.strip():
                continue
            if fault := _fault(line):
                prose.problems.append(Problem(start, f"skipped, not valid JSON: {fault}."))
                prose.skip(start, end, Unread.INVALID_ROWS)
            else:
                _add_strings(prose, start, end, self.fields, columns)
                prose.end_document()
        columns.mark_languages()


class Json(JsonText):
    """The whole file is one document."""

    def extract(self, prose: Prose, offset: int) -> None:
        if prose.source.strip() and (fault := _fault(prose.source, with_line=True)):
            raise InputError(f"not valid JSON: {fault}. For one object a line, use --type jsonl.")
        columns = Columns(prose)
        for start, end in _rows(prose.source):
            _add_strings(prose, start, end, self.fields, columns)
        columns.mark_languages()


def _rows(source: str) -> list[tuple[int, int]]:
    """Return the spans of the rows of a list of rows. Any other JSON is one row."""
    spans = []
    before = _FIRST_ROW.match(source)
    while before and not before[0].endswith("]"):
        spans.append((before.end(), DECODER.raw_decode(source, before.end())[1]))
        before = _NEXT_ROW.match(source, spans[-1][1])
    return spans if before else [(0, len(source))]


def _data(source: str, start: int, end: int) -> object:
    return DECODER.decode(source[start:end].lstrip("\ufeff"))


def _fault(text: str, with_line: bool = False) -> str | None:
    try:
        DECODER.decode(text)
    except json.JSONDecodeError as error:
        line = f"line {error.lineno}, " if with_line else ""
        return f"{error.msg.removesuffix(' at')} at {line}column {error.colno}"
    except RecursionError:
        return "it is nested too deeply"
    return None


def _add_strings(
    prose: Prose, start: int, end: int, fields: tuple[str, ...], columns: Columns
) -> None:
    row = DataRow(partial(_data, prose.source, start, end))
    # The path of each open object's current key, and whether its value is wanted.
    stack = [("", not fields or ALL_FIELDS in fields)]
    for token in TOKEN.finditer(prose.source, start, end):
        if token["colon"]:
            parent, is_wanted = stack[-2]
            key = token["string"]
            path = parent + (unescape(key) if "\\" in key else key)
            if path in fields:
                prose.fields_found.add(path)
            stack[-1] = (f"{path}.", is_wanted or path in fields)
        elif token.group() == "{":
            stack.append(stack[-1])
        elif token.group() == "}":
            stack.pop()
        elif stack[-1][1]:
            raw, path = token["string"], stack[-1][0]
            prose.guard(ValueGuard(row, path, bool(fields)))
            _add_string(prose, *token.span("string"))
            columns.add(path, path, *token.span(), unescape(raw) if "\\u" in raw else raw)
        else:
            prose.skip(*token.span(), Unread.OTHER_FIELDS)


def _add_string(prose: Prose, start: int, end: int) -> None:
    raw = prose.source[start:end]
    spell = escape_to_ascii if raw.isascii() and "\\u" in raw else escape
    for match in prose.copy_around(_ESCAPES, start, end, spell):
        prose.add_decoded(*match.span(), unescape(match.group()), spell)
    prose.end_line()
