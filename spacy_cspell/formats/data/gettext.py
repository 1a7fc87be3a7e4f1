"""gettext's `.po` files: the translations, and never the strings that they are looked up by."""

import re
from collections.abc import Iterator

from ...errors import InputError
from ...text.lines import count_lines
from ..base import ALL_FIELDS, TextFormat
from ..code.remarks import add_remark
from ..coverage.reasons import Unread
from ..embedded import Embedded, SourceSpan, unescaped
from ..markup.switches import read_comment
from ..prose import Prose
from .rows import ValueGuard

# As in C, a backslash joins a line to the next.
_JOIN = r"\\(?:\r\n?+|\n)"
_SPACE = rf"(?:\s|{_JOIN})*+"
_STRING = re.compile(rf'"((?:[^"\\\r\n]++|{_JOIN}|\\.)*+)"')
_ITEM = re.compile(
    rf"{_SPACE}(?:(?P<comment>#[^\r\n]*+)"
    r"|(?P<key>msgctxt|msgid_plural|msgid|msgstr(?:\s*+\[\s*+\d++\s*+\])?|domain)"
    rf"(?P<strings>(?:{_SPACE}{_STRING.pattern})++)|(?P<fault>\S))"
)
_ESCAPE = re.compile(rf"{_JOIN}|\\(?:[0-7]{{1,3}}|x[0-9A-Fa-f]++|.)")
_MEANINGS = {r"\n": "\n", r"\t": "\t", r"\"": '"', "\\\\": "\\"}
_CHARSET = re.compile(
    rb'msgid\s*+""\s*+msgstr\s*+(?:"[^\r\n]*+\s*+){0,99}?"[^\r\n]*?charset=([\w.:-]++)'
)
_LANGUAGE = re.compile(r"^Language: *+([A-Za-z_-]++)", re.MULTILINE)


class Gettext(TextFormat):
    """The strings of one `msgstr` are one text, wherever they are cut."""

    unread = Unread.ORIGINALS

    def declared_encoding(self, data: bytes) -> str | None:
        header = _CHARSET.search(data)
        # A template has the word itself in the name's place.
        return header[1].decode() if header and header[1] != b"CHARSET" else None

    def extract(self, prose: Prose, offset: int) -> None:
        source, is_header, has_context = prose.source, False, False
        prose.fields_found.update(self.fields)
        translation = ValueGuard(None, "", ALL_FIELDS in self.fields or "msgstr" in self.fields)
        for item in _ITEM.finditer(source, 0, len(source.rstrip())):
            if item["fault"]:
                line = count_lines(source[: item.end()]) + 1
                raise InputError(
                    f"line {line} is not valid in a .po file. To check it anyway, use --type text."
                )
            if item["comment"]:
                read_comment(prose, *item.span("comment"), covers_block=True)
                continue
            text = Embedded(prose, _parts(source, *item.span("strings")))
            if item["key"] == "msgid":
                is_header = not text.source and not has_context
            elif is_header and (language := _LANGUAGE.search(text.source)):
                prose.mark_language(item.end(), len(source), language[1].replace("_", "-"))
            elif item["key"].startswith("msgstr") and not is_header:
                text.skip(0, len(text.source), Unread.CODE)
                prose.guard(translation)
                add_remark(text, 0, len(text.source))
                prose.end_line()
            has_context = item["key"] == "msgctxt"


def _parts(source: str, start: int, end: int) -> Iterator[SourceSpan]:
    for string in _STRING.finditer(source, start, end):
        yield from unescaped(source, *string.span(1), _ESCAPE, _meaning)


def _meaning(escape: str) -> str:
    return "" if escape[1] in "\r\n" else _MEANINGS.get(escape, " ")
