"""The markup inside a block of Markdown."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from markdown_it.common.utils import normalizeReference

from ...text.codes import HAN
from ...text.patterns import balanced, between
from ..markup.tags import COMMENT, REFERENCE, TAG
from ..markup.templates import BRACES, TEMPLATE, TEMPLATE_COMMENT

_LINE_START = r"(?<![^\r\n])"
_LINE_MARKS = r"(?:[ \t>]|(?:[-+*:]|\d{1,9}[.)]|#{1,6}|\[[ xX]\])(?=[ \t])|\[![A-Za-z-]++\][-+]?)"
_LABEL = re.compile(r"\[(?:[^\[\]\\]|\\.){0,999}+\]")
_TITLE = r"""(?:"(?:[^"\\]|\\.){0,999}+"|'(?:[^'\\]|\\.){0,999}+')"""
_DESTINATION = re.compile(
    rf"\(\s*+(?:<[^<>\r\n]*+>(?:\s++{_TITLE})?|[^\s()]*+\s++{_TITLE})\s*+\)"
    rf"|{balanced('(', ')', 32)}"
)
_MATH_SIGN = r"(?:\\[A-Za-z]|[=^_])"
_DISPLAY_MATH = "|".join(
    [
        between(r"\$\$", r"\$\$"),
        r"\\begin(?P<environment>\{[A-Za-z*]++\})(?s:(?!\\(?:begin|end)(?P=environment)).){0,9999}+"
        r"\\end(?P=environment)",
        # Without a sign of mathematics, these are only escaped brackets.
        rf"(?=\\\[(?:\s|[^\[\]]*?{_MATH_SIGN}))" + between(r"(?<!\\)\\\[", r"\\\]"),
    ]
)
# Chinese outside braces is prose if a $VARIABLE comes next, or if it has pauses and no mathematics.
_PROSE_BETWEEN_DOLLARS = (
    rf"(?=(?:[^${{{HAN}]++|\{{[^${{}}]*+\}})*+[{HAN}])"
    r"(?:[^$]*+\$[A-Za-z_{(]|(?=[^$]*?[，。；！？])[^$\\=^]*+\$)"
)
_INLINE_MATH = "|".join(
    [
        between(r"\\\(", r"\\\)"),
        rf"\$(?![\s\d]|{_PROSE_BETWEEN_DOLLARS})[^$\r\n]++(?<!\s)\$(?!\d)",
        rf"\$(?!{_PROSE_BETWEEN_DOLLARS})(?=[^$`]*?{_MATH_SIGN})[^$`]++\$(?!\d)",
    ]
)
_MODULE_LINE = (
    r"import\s++(?:[\"']|[\w*{][^\"';]{0,999}?\sfrom\s*+[\"'])"
    r"|export\s++(?:default|const|let|var|function|async|class|\{|\*)"
)
# A statement goes on inside brackets and template strings, and in lines that are indented.
_MODULE = (
    rf"{_LINE_START}(?={_MODULE_LINE})(?:[^{{(\[`\r\n]++|{BRACES}|{balanced('[', ']')}"
    rf"|{balanced('(', ')')}|`[^`]*+`|[{{(\[`]"
    r"|\r?\n(?![ \t]*+[\r\n])|\s++(?:(?<=[ \t])|(?=[\])}])))++"
)
_OPAQUE = (
    r"<[A-Za-z][A-Za-z0-9+.-]{1,31}:[^\s<>]*+>|!?\[\[[^\[\]\r\n]++\]\](?![(\[])"
    # Lines that include a file, and MyST's targets.
    rf"|{_LINE_START}[ \t]*+(?:(?:--8<--|<<<|@import|!include)[ \t][^\r\n]*+|\([^\s()]++\)=)"
)
_MDX_COMMENT = between(r"\{\s?/\*", r"\*/\s?\}")
# What may run on past a blank line, and so past the end of the block that it starts in.
_LONG = (
    rf"(?P<comment>{COMMENT}|{TEMPLATE_COMMENT}|{_MDX_COMMENT})|(?P<tag>{TAG})"
    rf"|(?P<module>{_MODULE})"
    rf"|(?P<code>{_DISPLAY_MATH}|{TEMPLATE}|(?=\{{[ :]*+(?:[#.]|[a-z-]++=)){BRACES})"
)
_SHORT = (
    rf"(?P<opaque>{_OPAQUE}|{_INLINE_MATH})|(?P<escaped>\\[!-/:-@\[-`{{-~])|(?P<ticks>`++)"
    rf"|(?P<reference>{REFERENCE})"
    r"|(?P<end>\||(?:\\|(?<! ) {2,}+)(?:\r\n?|\n)|(?:\r\n?|\n)(?=: ))"
    r"|(?P<wrap>(?<![ \t])[ \t]*+(?:\r\n?|\n))"
    # Emphasis, footnote marks, and what starts a line: quote, list and heading marks.
    rf"|(?P<silent>{_LINE_START}{_LINE_MARKS}++|\*++|~~|(?<![A-Za-z0-9_])_++"
    r"|(?<!_)_++(?![A-Za-z0-9])|\[\^[^\[\]\s]++\]:?)"
    r"|(?P<open>!?\[)|(?P<close>\])"
)
_CANDIDATE = re.compile(rf"[!#$&*<@\[\\\]_`{{|~\r\n]|(?<![ \t])[ \t]++[\r\n]|{_LINE_START}(?s:.)")
_SHORT_MARKUP = re.compile(_SHORT)
_STARTS_LINE = re.compile(rf"{_LINE_START}{_LINE_MARKS}*+\Z")
_ENDS_LINE = re.compile(r"\$\$[ \t]*+[\r\n]")
_TICKS = re.compile("`+")


class Mark(NamedTuple):
    """A piece of markup. Its kind is the name of a group in the patterns above."""

    kind: str
    start: int
    end: int
    match: re.Match[str]


class InlineScanner:
    """Finds the markup of one source's blocks."""

    def __init__(self, source: str, references: Collection[str], is_mdx: bool) -> None:
        self._source, self._references = source, references
        self._long = re.compile(f"{_LONG}|(?P<expression>{BRACES})" if is_mdx else _LONG)
        self._is_mdx = is_mdx
        self._tick_ends: dict[int, list[int]] = defaultdict(list)
        for ticks in _TICKS.finditer(source):
            self._tick_ends[len(ticks.group())].append(ticks.end())

    def marks(self, start: int, end: int, reach: int) -> list[Mark]:
        """Return a block's markup in order. A formula, tag or template may run on to `reach`."""
        marks: list[Mark] = []
        brackets: list[int] = []
        while start < end and (candidate := _CANDIDATE.search(self._source, start, end)):
            at = candidate.start()
            match = self._long.match(self._source, at, reach if self._may_run_on(at) else end)
            match = match or _SHORT_MARKUP.match(self._source, at, end)
            if not match:
                start = at + 1
                continue
            mark = Mark(match.lastgroup or "", *match.span(), match)
            if mark.kind == "ticks":
                mark = mark._replace(kind="opaque", end=self._code_end(match, end))
            elif mark.kind == "open":
                brackets.append(len(marks))
            elif mark.kind == "close" and brackets:
                mark = self._close(marks, brackets.pop(), mark, end)
            marks.append(mark)
            start = mark.end
        return marks

    def _may_run_on(self, at: int) -> bool:
        """A lone `$$` or `<%` in the middle of a sentence opens nothing."""
        source = self._source
        if self._is_mdx and source[at] in "<{":
            return True
        return bool(
            _STARTS_LINE.search(source, max(at - 40, 0), at) or _ENDS_LINE.match(source, at)
        )

    def _code_end(self, ticks: re.Match[str], end: int) -> int:
        ends = self._tick_ends[len(ticks.group())]
        closing = bisect_right(ends, ticks.end())
        return ends[closing] if closing < len(ends) and ends[closing] <= end else ticks.end()

    def _close(self, marks: list[Mark], index: int, closing: Mark, end: int) -> Mark:
        """Return what a closing bracket turns out to be, and mend the mark that opened it."""
        opening, source = marks[index], self._source
        target = _DESTINATION.match(source, closing.end, end)
        label = None if target else _LABEL.match(source, closing.end, end)
        if label and self._is_defined(*label.span()):
            target = label
        if target:
            kind = "end" if source[opening.start] == "!" else "silent"
            marks[index] = opening._replace(kind=kind)
            return closing._replace(kind=kind, end=target.end())
        if self._is_defined(opening.end - 1, closing.end):
            # The text is the link's key too: correcting it would break the link.
            del marks[index:]
            stop = label.end() if label and label.group() == "[]" else closing.end
            return opening._replace(kind="opaque", end=stop)
        return closing

    def _is_defined(self, start: int, end: int) -> bool:
        label = _LABEL.fullmatch(self._source, start, end)
        return bool(label and normalizeReference(label.group()[1:-1]) in self._references)
