"""Source code: its comments and docstrings, as Pygments finds them. Names and strings are code."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from pygments.token import Comment, Name, Punctuation, String

from ...text.lines import line_spans
from ..base import TextFormat
from ..coverage.reasons import Unread
from ..data.json_syntax import unescape_code_points
from ..data.key_values import value_stretches
from ..embedded import Embedded, unescaped
from ..markup.switches import read_comment
from ..prose import Prose, Stretch
from .languages import WITH_FIELDS
from .lexing import Token, may_be_text, tokens_of, trusted_up_to
from .remarks import add_remark
from .vue import template_stretches

_C_FAMILY = ("c", "cpp", "cuda", "objective-c++")
_DIRECTIVES = (Comment.Preproc, Comment.PreprocFile, Comment.Hashbang)

_LINE_END = re.compile(r"\r\n?")
_OPENING = re.compile(r"""[ \t]*+(?:[rRuU]?(?:\"\"\"|''')|<!--|--\[=*+\[|[{<(]?[-#/*;%!=]*+<?)""")
_CLOSING = re.compile(r"""(?:\*{1,99}[/)]|\"\"\"|'''|-->|-\}|#>|=#|\]=*\])\s*+\Z""")
_FENCE = re.compile(r"```|~~~|[@\\](?:end)?code\b|</?pre>")
_EXAMPLE = re.compile(r">>>|\$ |(?:Unordered o|O)utput:|go:[a-z]|@example|[-:] *+(?:type|noqa)\b")
_LITERAL_FOLLOWS = re.compile(r"\.\. (?:code|math|doctest)|[^.].*::\Z")
# Lexers see comments in a macro's strings, and in the URLs of JSX text and style sheets.
_OPEN_STRING = re.compile(r"""(?:[^"'\\]|\\.|'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+")*+["]""")
_SCHEME = re.compile(r"(?<![A-Za-z])(?:https?|ftps?|wss?|file):\Z")
# The colon of a docstring's section or argument, or of a statement that is commented out.
_LABEL = re.compile(r"[\w ]++(?:\([^()]*+\))?:(?!\S)")
_STATEMENT_END = re.compile(r"[ \t]*+(?:[#\n]|\Z)")


@dataclass(frozen=True)
class SourceCode(TextFormat):
    """Comments with no Chinese in them are left alone, as are the examples in the others."""

    language: str = "python"
    unread = Unread.STRINGS

    def unescape(self, text: str) -> str:
        return unescape_code_points(text) if self.language in WITH_FIELDS else text

    def extract(self, prose: Prose, offset: int) -> None:
        if self.language in WITH_FIELDS:
            prose.skip(0, len(prose.source), Unread.KEYS if self.fields else Unread.OTHER_FIELDS)
        is_ascii = prose.source.isascii() and self.language != "vue"
        if is_ascii and "spacy-cspell" not in prose.source and not self.fields:
            return
        # Lexers know only LF.
        code = Embedded(
            prose, unescaped(prose.source, 0, len(prose.source), _LINE_END, lambda _: "\n")
        )
        stretches = [*self._other_prose(code), *self._chinese_comments(code)]
        done = 0
        for start, end, add in sorted(stretches, key=lambda stretch: stretch.start):
            # A parser knows better than a lexer where a value ends.
            if start >= done:
                add(start, end)
                done = end

    def _other_prose(self, code: Prose) -> Iterator[Stretch]:
        if self.language == "vue":
            yield from template_stretches(code)
        elif self.fields and self.language in WITH_FIELDS:
            yield from value_stretches(code, self.language, self.fields)

    def _chinese_comments(self, code: Embedded) -> Iterator[Stretch]:
        source, language = code.source, self.language
        tokens = list(tokens_of(source, language))
        names = {source[start:end] for start, end, kind in tokens if kind in Name}
        trusted = trusted_up_to(source, tokens, language)
        for lines in self._comments(code, tokens):
            start, end = lines[0][0], lines[-1][1]
            if source[start:end].isascii():
                continue
            if start > trusted or may_be_text(source, start, end, language):
                code.doubt(start, end)
            yield Stretch(start, end, partial(_add_comment, code, lines, names))

    def _comments(self, code: Prose, tokens: list[Token]) -> Iterator[list[tuple[int, int]]]:
        """Yield the lines of each comment. Those on lines of their own, in a row, are one."""
        source, is_alone = code.source, False
        lines: list[tuple[int, int]] = []
        for start, end, follows_code in self._comment_spans(source, tokens):
            read_comment(code, start, end)
            gap = source[lines[-1][1] : start] if lines else ""
            if lines and not (is_alone and gap.isspace() and gap.count("\n") == 1):
                yield lines
                lines = []
            lines += [(start + low, start + high) for low, high in line_spans(source[start:end])]
            is_alone = not follows_code
        if lines:
            yield lines

    def _comment_spans(self, source: str, tokens: list[Token]) -> list[tuple[int, int, bool]]:
        spans: list[tuple[int, int, bool]] = []
        depth, previous, was_comment = 0, Token(0, 0, None), False
        for token in tokens:
            start, end, kind = token
            gap = source[previous.end : start]
            starts_line = not previous.end or "\n" in source[previous.end - 1 : start]
            if kind in Punctuation:
                depth += sum((c in "([{") - (c in ")]}") for c in source[start:end])
            if kind in String.Doc and self.language in ("python", "cython"):
                # Pygments says so of any long string that starts a line, an argument included.
                is_continued = source[previous.start : previous.end].strip() == "\\"
                is_comment = not (depth or is_continued) and bool(_STATEMENT_END.match(source, end))
            else:
                # In C, the bare kind is the code after `#if 0`.
                is_code = kind in _DIRECTIVES or (kind is Comment and self.language in _C_FAMILY)
                is_comment = (kind in Comment or kind in String.Doc) and not is_code
                if is_comment and not starts_line:
                    is_comment = not self._is_inside_text(source, previous, start)
            # Some lexers cut a comment into several tokens.
            if is_comment and was_comment and not (starts_line or gap):
                spans[-1] = (spans[-1][0], end, spans[-1][2])
            elif is_comment:
                spans.append((start, end, not starts_line))
            previous, was_comment = token, is_comment
        return [(a, a + len(source[a:b].rstrip()), follows) for a, b, follows in spans]

    def _is_inside_text(self, source: str, previous: Token, start: int) -> bool:
        """Say whether what a lexer took for a comment goes on a string or a URL."""
        if previous.kind is Comment.Preproc and self.language in _C_FAMILY:
            line = source.rfind("\n", 0, start) + 1
            return bool(_OPEN_STRING.match(source, line, start))
        before = source[max(start - 8, 0) : start]
        return source.startswith("//", start) and bool(_SCHEME.search(before))


def _add_comment(
    code: Prose, lines: list[tuple[int, int]], names: set[str], first: int, last: int
) -> None:
    code.end_line()
    code.skip(first, last, Unread.CODE)
    source, in_fence, in_example, literal_indent = code.source, False, False, None
    for line_start, line_end in lines:
        opening = _OPENING.match(source, line_start, line_end)
        start = opening.end() if opening else line_start
        closing = _CLOSING.search(source, start, line_end)
        raw = source[start : closing.start() if closing else line_end]
        text = raw.strip()
        start += len(raw) - len(raw.lstrip())
        indent = start - line_start
        if literal_indent is not None and text and indent <= literal_indent:
            literal_indent = None
        in_example = bool(_EXAMPLE.match(text)) or (in_example and text[:1] not in ("", "@"))
        is_fence = bool(_FENCE.match(text))
        in_fence ^= is_fence and not text.endswith("</pre>", 1)
        if not text or is_fence or in_fence or in_example or literal_indent is not None:
            code.end_line()
            continue
        if _LITERAL_FOLLOWS.match(text):
            literal_indent = indent
        end = start + len(text)
        if label := _LABEL.match(source, start, end):
            add_remark(code, start, label.end() - 1, names)
            code.fill(":")
            start = label.end()
        add_remark(code, start, end, names)
        # As in plain text, only the lines' shape tells a wrap from two remarks.
        if source.startswith("\n", line_end):
            code.copy(line_end, line_end + 1)
    code.end_line()
