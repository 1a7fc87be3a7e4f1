"""Prose that programmers write, in comments and messages: it has bits of every markup in it."""

import re
from collections.abc import Collection

from ...text.patterns import balanced, between
from ..markup.marked_prose import refusing
from ..markup.switches import SWITCH
from ..markup.templates import BRACES
from ..prose import PLACEHOLDER, Prose

_STRING = r"""(?:"[^"\r\n]*+"|'[^'\r\n]*+')"""
_CODE = "|".join(
    [
        SWITCH,
        # Literals, roles and links, as reStructuredText, Markdown and Javadoc write them.
        between("``", "``"),
        r"(?::[A-Za-z:+.-]{1,40}:)?`[^`]{1,500}+`_{0,2}",
        rf"(?<=\])(?:{balanced('(', ')')}|\[[^\[\]]*+\])",
        between(r"<(?:code|pre|tt|kbd|c|literal|command|filename)\b", r"</[a-z]{1,8}>"),
        r"</?[A-Za-z][^<>]*+>|&#?[A-Za-z0-9]++;|\|[^\s|]++\||(?<!\w)\w++_(?!\w)",
        # Placeholders, escapes, and a menu's access key.
        rf"[$%#]?{BRACES}|\$[A-Za-z0-9_]++",
        r"%(?:\([^()]*+\)|\d++\$)?[-+#0]*+[\d*.]*+(?:hh?|ll?|[zjtL])?[A-Za-z@%]|%\d++",
        r"\\(?:u[0-9A-Fa-f]{4}|[A-Za-z]++|.)|\([_&~][A-Za-z0-9]\)",
        # A tag and the name that it documents, and a string in a line of code.
        rf"@(?:param|arg|property|throws|see|typedef)\s++(?:{BRACES}\s*+)?[!-~]*+|:param [^:]*+:",
        rf"(?:(?<=[(\[=,])|(?<=[=,:+A-Za-z] )){_STRING}|{_STRING}(?=[)\];:])",
    ]
)
_MARKUP = re.compile(rf"{_CODE}|(?P<name>\w++)")
_LATIN_WORD = re.compile(r"[A-Za-z0-9_]+")
_ESCAPE = refusing("\\\"'`%${}<>*/", "code")


def add_remark(prose: Prose, start: int, end: int, names: Collection[str] = ()) -> None:
    """Add a stretch of the source, less the code in it. `names` are words that are code."""
    for match in _MARKUP.finditer(prose.source, start, end):
        for low, high in _code_in(match, names):
            prose.copy(start, low, _ESCAPE)
            prose.fill(PLACEHOLDER)
            start = high
    prose.copy(start, end, _ESCAPE)


def _code_in(match: re.Match[str], names: Collection[str]) -> list[tuple[int, int]]:
    if not match["name"] or match["name"] in names:
        return [match.span()]
    words = _LATIN_WORD.finditer(match.string, *match.span())
    return [word.span() for word in words if word.group() in names]
