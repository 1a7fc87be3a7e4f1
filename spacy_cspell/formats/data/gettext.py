"""gettext's `.po` files: the translations, and never the strings that they are looked up by."""

import re
from collections.abc import Iterator

from ...errors import InputError
from ...text.lines import count_lines
from ..base import TextFormat
from ..code.remarks import add_remark
from ..embedded import Embedded, Part, unescaped
from ..markup.switches import read_comment
from ..prose import Prose

_STRING = re.compile(r'"((?:[^"\\\r\n]++|\\[^\r\n])*+)"')
_ITEM = re.compile(
    r"\s*+(?:(?P<comment>#[^\r\n]*+)"
    r"|(?P<key>msgctxt|msgid_plural|msgid|msgstr(?:\s*+\[\s*+\d++\s*+\])?|domain)"
    rf"(?P<strings>(?:\s*+{_STRING.pattern})++)|(?P<fault>\S))"
)
_ESCAPE = re.compile(r"\\(?:[0-7]{1,3}|x[0-9A-Fa-f]++|.)")
_MEANINGS = {r"\n": "\n", r"\t": "\t", r"\"": '"', "\\\\": "\\"}
_LANGUAGE = re.compile(r"^Language: *+([A-Za-z_-]++)", re.MULTILINE)


class Gettext(TextFormat):
    """The strings of one `msgstr` are one text, wherever they are cut."""

    def extract(self, prose: Prose, offset: int) -> None:
        source, is_header, has_context = prose.source, False, False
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
                add_remark(text, 0, len(text.source))
                prose.end_line()
            has_context = item["key"] == "msgctxt"


def _parts(source: str, start: int, end: int) -> Iterator[Part]:
    for string in _STRING.finditer(source, start, end):
        yield from unescaped(source, *string.span(1), _ESCAPE, lambda e: _MEANINGS.get(e, " "))
