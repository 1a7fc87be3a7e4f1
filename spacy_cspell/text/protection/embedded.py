"""The code that is embedded in prose, whatever the prose came from: a string, a cell or a file.

Each pattern starts with a sign that prose seldom has, and is tried only where that sign stands.
"""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from ..layout import Span
from ..patterns import balanced, between, lazy_pattern
from .fences import fenced_spans
from .literals import literal_spans

_PAUSES = "，。；！？"
_QUOTED = r"""(?:"[^"\r\n]*+"|'[^'\r\n]*+')"""
_LINE_START = r"(?<![^\r\n\t])"


def _arguments(depth: int = 8) -> str:
    """Return the pattern of a call's brackets. Only its strings may have Chinese punctuation."""
    pattern = "(?!)"
    for _ in range(depth):
        pattern = rf"\((?:{_QUOTED}|[^()\"'\r\n{_PAUSES}]++|{pattern})*+\)"
    return pattern


_PLACEHOLDER = "|".join(
    [
        rf"(?=\{{\{{){balanced('{', '}')}",
        between(r"\{%", r"%\}"),
        rf"\{{(?:{_QUOTED}|[^{{}}\"'\r\n{_PAUSES}、]){{1,120}}+\}}",
    ]
)
_LINK_TARGET = (
    rf"\]\((?:<[^<>\r\n]*+>|{_QUOTED}|[^\r\n(){_PAUSES}]|\([^\s()]*+\))++\)"
    r"|\](?P<label>\[[^\[\]\r\n]{1,60}+\])(?=(?s:.){0,4999}?(?P=label): )"
)
_BRACKETED = (
    rf"\[\[[^\[\]\r\n{_PAUSES}]{{1,120}}+\]\]|\[(?:url|img|quote|font)=[^\[\]\r\n]++\]"
    # A link's definition, and not a speaker's line in a log.
    rf"|{_LINE_START}\[[^\[\]\r\n]{{1,60}}+\]: ++(?=\S*[/#.])[^\s{_PAUSES}]++"
)
_ATTRIBUTE = (
    rf"\s++(?:[\w:@.#-]++\s*+=\s*+(?:{_QUOTED}|\{{[^{{}}]*+\}}|[^\s<>]++)|[A-Za-z:@#][!-;?-~]*+)"
)
_TAG = "|".join(
    [
        *(between(rf"<{name}\b", rf"</{name}>") for name in ("code", "pre", "script", "style")),
        between("<!--", "-->"),
        between("<[%?]", "[%?]>"),
        rf"<[A-Za-z][A-Za-z0-9_:.-]*+(?:{_ATTRIBUTE})*+\s*+/?>|</\w[\w:.-]*+>",
        # <书名> is a title, unless it closes or has attributes as a tag does.
        rf"<(?P<name>\w{{1,30}}+)(?:>(?=(?s:.){{0,4999}}?</(?P=name)>)|(?:{_ATTRIBUTE})++\s*+/?>|/>)",
    ]
)
_FORMULA = (
    rf"=[A-Z][A-Z0-9.]*+{_arguments()}(?:[-+*/&](?:{_QUOTED}|[A-Z0-9.$]++(?:{_arguments()})?))*+"
    # A whole cell, with the sign of a call, a sheet, a table or a string in it.
    rf"|{_LINE_START}=(?=[\w\"'(@$+-])(?=[^\r\n\t{_PAUSES}]*?[(!&\[\"])"
    rf"(?:{_QUOTED}|[^\"'\r\n\t{_PAUSES}])++(?![^\r\n\t])"
)
# 3#楼, C#语言, 按#号键 and a comment or heading that lacks its space are prose.
_HASHTAG = (
    r"(?<![!-~])#(?![\d号號键鍵])\w[\w/-]{0,29}+(?:#|(?![^\s#、]))"
    r"|(?<=[^\s#][ \u3000])#(?![\d号號键鍵])\w[\w/-]{0,7}+(?!\w)"
)
_PATTERNS = {
    sign: lazy_pattern(pattern)
    for sign, pattern in {
        "{": _PLACEHOLDER,
        "%": r"%\(\w++\)[-+#0-9.]*+[a-z]|(?<!\d)(?<!\d )%[^\W\d]{1,12}+%",
        "]": _LINK_TARGET,
        "[": _BRACKETED,
        "<": _TAG,
        "=": _FORMULA,
        "#": _HASHTAG,
        "(": rf"(?<=[A-Za-z0-9_])(?=\([ -(*-~]{{0,80}}?(?<![A-Za-z]{{2}})[\"']){_arguments()}",
        "$": rf"{_LINE_START}\$ [a-z./][!-~]*+ [^\r\n]*+",
        ":": r"(?<![A-Za-z0-9]):(?:[a-z][a-z0-9_+-]++|[+-]1):",
        "`": between("``", "``"),
    }.items()
}
_SIGN = re.compile(f"[{re.escape(''.join(_PATTERNS))}]")


class EmbeddedCode(NamedTuple):
    """Spans of a text, which may overlap."""

    code: list[Span]
    # Sentences that are values in embedded JSON: worth reporting, but a program may look for them.
    values: list[Span]


def embedded_code(text: str, hard_breaks: Collection[int] = ()) -> EmbeddedCode:
    """Find fenced code, placeholders, link targets, tags, JSON, formulas, calls and #tags.

    `hard_breaks` are the line ends between the strings, cells or paragraphs of a file.
    """
    found = EmbeddedCode([], [])
    if "```" in text or "~~~" in text:
        found.code.extend(fenced_spans(text, hard_breaks))
    if not _SIGN.search(text):
        return found
    if "{" in text or "[" in text:
        for span, is_sentence in literal_spans(text):
            (found.values if is_sentence else found.code).append(span)
    found.code.extend(_inline_spans(text, found))
    return found


def _inline_spans(text: str, found: EmbeddedCode) -> Iterator[Span]:
    """Yield what starts outside the code that is known already."""
    start = 0
    for low, high in [*sorted(found.code), (len(text), len(text))]:
        while start < low and (sign := _SIGN.search(text, start, low)):
            match = _PATTERNS[sign[0]].match(text, sign.start())
            start = (match or sign).end()
            if match:
                yield match.span()
        start = max(start, high)
