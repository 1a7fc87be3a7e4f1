"""A LaTeX file's prose."""

import re
from bisect import bisect_left
from collections.abc import Callable

from ...text.patterns import between
from ..base import TextFormat
from ..coverage.reasons import Unread
from ..data.columns import Grid
from ..markup.switches import read_comment
from ..markup.templates import BRACES
from ..prose import PLACEHOLDER, Prose
from . import commands

_LINE_END = r"(?:\r\n?+|\n)"
_VERBATIM = (
    r"\\(?:[vV]erb\*?|lstinline(?:\[[^\[\]]*+\])?|mint(?:inline)?(?:\[[^\[\]]*+\])?\{\w*+\}"
    r"|url|path)(?![A-Za-z])"
    rf"(?:{BRACES}|(?P<fence>[^\s{{])[^\r\n]{{0,999}}?(?P=fence))"
)
_MATH = "|".join(
    [
        between(r"\$\$", r"\$\$"),
        rf"\$(?:[^$\\{{\r\n]++|\\(?s:.)|{BRACES}|{_LINE_END}(?![ \t]*+[\r\n]))++\$",
        between(r"\\\(", r"\\\)"),
        between(r"(?<!\\)\\\[", r"\\\]"),
    ]
)
_MARKUP = re.compile(
    rf"(?P<comment>%[^\r\n]*+)(?:{_LINE_END}(?![ \t]*+[\r\n])[ \t]*+)?"
    rf"|(?P<end>\\\\\*?(?:\[[^\[\]]*+\])?|&|(?<![ \t])[ \t]*+{_LINE_END}[ \t]*+[\r\n]\s*+)"
    rf"|(?P<wrap>(?<![ \t])[ \t]*+{_LINE_END}[ \t]*+)"
    rf"|(?P<opaque>{_VERBATIM}|{_MATH}|\{{\\(?:tt|ttfamily)\b(?:[^{{}}]++|{BRACES})*+\}}"
    r"|(?<![^\s\x80-\U0010ffff])\|[^|\r\n]{1,200}+\||#\d)"
    r"|\\(?P<edge>begin|end)\s*+\{(?P<environment>[^{}]*+)\}"
    r"|\\(?P<command>[A-Za-z@]++(?:_[A-Za-z_]*+(?::[A-Za-z]*+)?)?|[^\W\d_]++)\*?"
    r"|(?P<escaped>\\[%&$#_{}])|(?P<space>~|\\[ ,;:])|(?P<ligature>``|''|---?)"
    r"|(?P<symbol>\\[^\r\n]|`)|(?P<bracket>[{}\]])"
)
_BRACKETS = re.compile(
    rf"{_VERBATIM}|(?<=\\href)\{{[^{{}}]*+\}}|\\(?s:.)|%[^\r\n]*+|[{{}}\[\]]|\n[ \t\r]*+\n"
)
_GAP = re.compile(rf"[ \t]*+(?:(?:%[^\r\n]*+)?{_LINE_END}[ \t]*+)?")
_OVERLAY = re.compile(r"<[^<>\s]{1,30}+>")
# What `\def` and `\newcommand` may have before their first brace.
_DEFINED = re.compile(r"\s*+\\(?:[^\W\d]|@)++[^{}\[\r\n]{0,80}+(?=[{\[])")
# TeX's own `\input` needs no braces.
_BARE_FILE = re.compile(r"[ \t]++[^\s{}%\\]++")
_STYLED_GROUP = re.compile(r"\{\s*+\\([A-Za-z]++)")
# What no key, label or path has: a sentence's marks, a table or list, or a command that takes text.
_PROSE_SIGN = re.compile(
    r"[，。；！？]|\\begin\{|\\(?:"
    + "|".join([*commands.APART, *commands.CAPTIONS, "textbf", "emph", "textcolor"])
    + r")(?![A-Za-z])"
)
_LABEL_OR_LENGTH = re.compile(r"[{\[](?:[A-Za-z]++[:.](?!\s)|[!-~]*+(?<=[}\]]))")
# The commands that take text, and what keeps it from the text around it.
_TEXT_COMMANDS = ((commands.INLINE, ""), (commands.APART, "\n"), (commands.NOTES, PLACEHOLDER))
_TABLE = re.compile(r"tabular[*xy]?|longtable|(?:long)?(?:tabu|tblr)")
_SPANNED = re.compile(r"\\multicolumn\s*+\{(\d{1,2})\}")
_LIGATURES = {"``": "“", "''": "”", "--": "–", "---": "—"}
_ESCAPES = str.maketrans(
    {sign: f"\\{sign}" for sign in "%&$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
)


class Latex(TextFormat):
    """Mathematics, code, comments, labels, paths and definitions are skipped."""

    def extract(self, prose: Prose, offset: int) -> None:
        _LatexParser(prose).read()


def _escape(text: str) -> str:
    return text.translate(_ESCAPES)


def _pairs(source: str) -> dict[int, int]:
    """Return where each group and each optional argument ends, by where it starts."""
    pairs: dict[int, int] = {}
    opened: list[int] = []
    for match in _BRACKETS.finditer(source):
        sign = match.group()
        # A square bracket that is still open at the end of a group or paragraph is only text.
        while opened and source[opened[-1]] == "[" and sign[0] in "}\n":
            opened.pop()
        if sign in ("{", "["):
            opened.append(match.start())
        elif opened and source[opened[-1]] + sign in ("{}", "[]"):
            pairs[opened.pop()] = match.end()
        elif sign[0] == "{":
            pairs[match.start()] = match.end()
    return pairs


class _Tabular:
    """Is told where each cell ends."""

    def __init__(self, prose: Prose, start: int) -> None:
        self.grid = Grid(prose)
        self._row, self._column, self._start = 0, 0, start

    def end_cell(self, ending: re.Match[str]) -> None:
        self.grid.add(self._row, self._column, self._start, ending.start())
        if ending.group() == "&":
            spanned = _SPANNED.search(ending.string, self._start, ending.start())
            self._column += int(spanned[1]) if spanned else 1
        else:
            self._row, self._column = self._row + 1, 0
        self._start = ending.end()


class _LatexParser:
    def __init__(self, prose: Prose) -> None:
        self._prose, self._source = prose, prose.source
        self._pairs = _pairs(self._source)
        self._code_environments = commands.defined_as_code(self._source)
        self._prose_signs = [sign.start() for sign in _PROSE_SIGN.finditer(self._source)]
        # By the end of each argument that is being read: what follows it, and what reads the rest.
        self._endings: dict[int, tuple[str, Callable[[int], int] | None]] = {}
        self._tables: list[_Tabular] = []

    def read(self) -> None:
        start = 0
        while match := _MARKUP.search(self._source, start):
            self._prose.copy(start, match.start(), _escape)
            start = self._pass(match)
        self._prose.copy(start, len(self._source), _escape)

    def _pass(self, match: re.Match[str]) -> int:
        """Add what a piece of markup stands for, and return where prose resumes."""
        prose = self._prose
        match match.lastgroup:
            case "command":
                return self._pass_command(match["command"], match.end())
            case "environment":
                return self._pass_edge(match)
            case "bracket" if match.end() in self._endings:
                filler, read_on = self._endings.pop(match.end())
                self._fill(filler)
                return read_on(match.end()) if read_on else match.end()
            case "bracket" if match.group() == "]":
                prose.copy(*match.span(), _escape)
            case "comment":
                read_comment(prose, *match.span("comment"))
                prose.skip(*match.span(), Unread.COMMENTS)
            case "wrap":
                prose.soft_break()
            case "end":
                prose.end_line()
                if self._tables and not match.group().isspace():
                    self._tables[-1].end_cell(match)
            case "escaped":
                prose.add_decoded(*match.span(), match.group()[1], _escape)
            case "space" | "ligature":
                prose.fill(_LIGATURES.get(match.group(), " "))
            case "opaque" | "symbol":
                prose.fill(PLACEHOLDER)
                prose.skip(*match.span(), Unread.CODE)
        return match.end()

    def _pass_command(self, name: str, start: int) -> int:
        if overlay := _OVERLAY.match(self._source, start):
            start = overlay.end()
        for table, filler in _TEXT_COMMANDS:
            if name in table:
                self._fill(filler)
                return self._enter_text(start, table[name], filler)
        if name in commands.CAPTIONS:
            self._fill("\n")
            return self._captions(start)
        if name in commands.SWITCHES or name in commands.LINE_ENDS:
            self._fill("\n" if name in commands.LINE_ENDS else "")
            return start + self._source.startswith(" ", start)
        if name in commands.INVISIBLE:
            return self._past_arguments(start, most=2 if name == "fontsize" else 1)
        self._fill(PLACEHOLDER)
        if name in commands.TYPEWRITTEN:
            return self._past_arguments(start, most=1)
        if name == "input" and (bare := _BARE_FILE.match(self._source, start)):
            return bare.end()
        is_setting = commands.SETTINGS.fullmatch(name)
        if commands.DEFINITIONS.fullmatch(name) or is_setting:
            defined = _DEFINED.match(self._source, start)
            start = defined.end() if defined else start
        if commands.DEFINITIONS.fullmatch(name):
            return self._past_arguments(start)
        if is_setting or commands.REFERENCES.fullmatch(name):
            first_end = self._past_arguments(start, most=1)
            start = self._past_line_of_arguments(first_end)
            # What is set may have its value on the next line.
            lacks_value = name.startswith("set") and start == first_end
            return self._unknown_arguments(start) if lacks_value else start
        return self._unknown_arguments(start)

    def _pass_edge(self, edge: re.Match[str]) -> int:
        name = edge["environment"]
        if name in self._code_environments or commands.is_code_environment(name):
            # A displayed formula is often in the middle of a sentence.
            self._fill(PLACEHOLDER)
            ending = rf"\end{{{name}}}"
            found = self._source.find(ending, edge.start())
            end = len(self._source) if found < 0 else found + len(ending)
            self._prose.skip(edge.start(), end, Unread.CODE)
            return end
        self._fill("\n")
        if edge["edge"] == "end":
            if self._tables and _TABLE.fullmatch(name):
                self._tables[-1].end_cell(edge)
                self._tables.pop().grid.mark_languages()
            return edge.end()
        if name in ("frame", "block", "alertblock", "exampleblock"):
            return self._enter_text(self._past_arguments(edge.end(), most=0), 0, "\n")
        if commands.BARE_ENVIRONMENTS.fullmatch(name.rstrip("*")):
            return self._past_arguments(edge.end(), most=0)
        start = self._unknown_arguments(edge.end())
        if _TABLE.fullmatch(name):
            self._tables.append(_Tabular(self._prose, start))
        return start

    def _enter_text(self, start: int, others: int, filler: str) -> int:
        """Return the start of a known command's text, which comes after `others` groups."""
        if others or filler != "\n":
            start = self._past_arguments(start, most=others)
        opening = self._argument_at(start)
        if opening is None:
            return start
        self._endings[self._pairs[opening]] = (filler, None)
        return opening + 1

    def _captions(self, start: int) -> int:
        """Return the start of the next argument that is no label or length."""
        while (opening := self._argument_at(start)) is not None:
            start = self._pairs[opening]
            if not _LABEL_OR_LENGTH.match(self._source, opening, start):
                self._endings[start] = ("\n", self._captions)
                return opening + 1
        return start

    def _past_line_of_arguments(self, start: int) -> int:
        while (at := self._argument_at(start)) and not self._source[start:at].strip(" \t"):
            start = self._pairs[at]
        return start

    def _unknown_arguments(self, start: int) -> int:
        """Pass arguments up to one with a sign of prose in it."""
        while (opening := self._argument_at(start)) is not None:
            styled = _STYLED_GROUP.match(self._source, opening)
            if styled and styled[1] in commands.SWITCHES:
                break
            end, signs = self._pairs[opening], self._prose_signs
            has_prose = bisect_left(signs, opening) < bisect_left(signs, end)
            if has_prose and self._source[opening] == "{":
                self._fill(PLACEHOLDER)
                self._endings[end] = (PLACEHOLDER, self._unknown_arguments)
                return opening + 1
            start = end
        return start

    def _past_arguments(self, start: int, most: int = 9) -> int:
        """Pass optional arguments, and at most so many groups."""
        while (opening := self._argument_at(start)) is not None:
            if self._source[opening] == "{":
                if not most:
                    break
                most -= 1
            start = self._pairs[opening]
        return start

    def _argument_at(self, start: int) -> int | None:
        gap = _GAP.match(self._source, start)
        opening = gap.end() if gap else start
        return opening if opening in self._pairs else None

    def _fill(self, filler: str) -> None:
        if filler == "\n":
            self._prose.end_line()
        else:
            self._prose.fill(filler)
