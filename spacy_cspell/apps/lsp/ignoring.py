"""Where to write `spacy-cspell: ignore`, so that it silences a finding and harms nothing.

Each type has its likely places. The file is then read again with the comment in it, and the
first place is taken at which the comment is obeyed and the prose is as it was.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from ...errors import InputError
from ...finding import Finding
from ...formats.code.languages import LANGUAGES
from ...formats.file_types import MARKDOWN_TYPES, comment_of
from ...formats.markup.switches import Comment
from ...formats.prose import Prose
from ...text.encodings.charset import Replacement
from ...text.lines import line_spans
from .buffers import Buffer

_LINE_END = re.compile(r"\r\n?|\n")
_SPACES = re.compile(r"[^\S\r\n]+")
_IN_FRONT_MATTER, _IN_A_COMMENT = Comment("# "), Comment("")
# In Markdown, headings, titles and lines with attributes end in syntax, or give an anchor.
_TAKES_NO_TAIL = re.compile(r"\s*+(?:#|[!?=:/]{3})|.*\{[:#. ][^{}]*+\}\s*+$")
# A hard break, the edge of a table and a heading's closing marks must stay last.
_MARKDOWN_TAIL = re.compile(r"(?<!\s)(?:\s*+(?<!\\)\||\\|\s++#++)?\s*+$")
_RST_ITEM = re.compile(r"\s*+(?:[-*+•]|\(?(?:\d++|[#A-Za-z])[.)]) ++")
# A page's title and an image's description show a comment as text.
_SHOWS_COMMENTS = re.compile(r"(?:<title\b[^<]*+|!\[[^\[\]]{0,1000}+)\Z", re.IGNORECASE)


def ignore_edit(buffer: Buffer, prose: Prose, finding: Finding) -> Replacement | None:
    """Return the edit of the source that switches a finding's line off, if any can."""
    file_type = buffer.file_type or "text"
    comment = comment_of(file_type)
    if comment is None:
        return None
    start, end = prose.source_span(finding.start, finding.end)
    for edit in _likely_edits(file_type, comment, _Line(prose, start)):
        if _SHOWS_COMMENTS.search(prose.source, 0, edit.start):
            continue
        text = prose.source[: edit.start] + edit.replacement + prose.source[edit.end :]
        try:
            edited = replace(buffer, text=text).open().prose
        except InputError:
            continue
        shift = len(edit.replacement) if edit.start < start else 0
        added = range(edit.start, edit.start + len(edit.replacement))
        is_intact = _paragraphs(edited, added) == _paragraphs(prose)
        if is_intact and _ignores(edited, start + shift, end + shift):
            return edit
    return None


class _Line:
    """The line at an offset of the source, and the edits that put a comment near it."""

    def __init__(self, prose: Prose, offset: int) -> None:
        source = self._source = prose.source
        self._lines = [span for span in line_spans(source) if span[0] <= offset]
        self.start, self.end = self._lines[-1]
        self.text = source[self.start : self.end]
        self.prose_end = max(
            (min(high, self.end) for *_, low, high in prose.pieces() if low < self.end),
            default=self.end,
        )
        # PHP ends even inside a comment.
        if (php_end := source.find("?>", offset, self.prose_end)) >= 0:
            self.prose_end = php_end
        self.tail = source[self.prose_end : self.end].strip()
        line_end = _LINE_END.search(source)
        self._line_end = line_end.group() if line_end else "\n"

    def after(self, at: int, comment: Comment, gap: str = " ") -> Replacement:
        return Replacement(at, at, gap + comment.saying("ignore"))

    def above(self, comment: Comment) -> Replacement:
        return self._own_line(self.start, _indent(self.text), comment)

    def above_block(self, comment: Comment) -> Replacement:
        """Put it above the first of the lines that are not blank, up from this one."""
        texts = [self._source[start:end] for start, end in self._lines]
        first = 1 + max((n for n, text in enumerate(texts) if not text.strip()), default=-1)
        indent = _indent(texts[first])
        previous = next((text for text in reversed(texts[:first]) if text.strip()), "")
        # Between two items it would cut a list in two, so it goes at the end of the first.
        is_in_list = _RST_ITEM.match(previous) or len(_indent(previous)) > len(indent)
        if is_in_list and len(_indent(previous)) >= len(indent):
            item = _RST_ITEM.match(texts[first])
            indent = " " * item.end() if item else indent
        return self._own_line(self._lines[first][0], indent, comment)

    def _own_line(self, at: int, indent: str, comment: Comment) -> Replacement:
        text = f"{indent}{comment.saying('ignore')}\n"
        return Replacement(at, at, text.replace("\n", self._line_end))


def _likely_edits(file_type: str, comment: Comment, line: _Line) -> Iterator[Replacement]:
    if file_type in LANGUAGES:
        # The finding is in a comment already, where a second one could end the first.
        if not comment.closing and line.tail in ("", '"""', "'''", "*/"):
            yield line.after(line.end, comment, "  ")
        yield line.after(line.prose_end, _IN_A_COMMENT)
    elif comment.goes_above:
        edit = line.above_block(comment)
        if edit.start or file_type != "vtt":  # Nothing may come before `WEBVTT`.
            yield edit
    elif file_type in MARKDOWN_TYPES:
        if _TAKES_NO_TAIL.match(line.text):
            yield line.above(comment)
        tail = _MARKDOWN_TAIL.search(line.text)
        # A space would get into a heading's anchor. Without one, braces would get into a URL.
        gap = " " if file_type == "mdx" else ""
        yield line.after(line.start + tail.start() if tail else line.end, comment, gap)
        yield line.after(line.prose_end, comment, gap)
        yield line.after(line.end, _IN_FRONT_MATTER)
    else:
        yield line.after(line.end, comment, "" if file_type == "ass" else " ")
        yield line.above(comment)


def _indent(line: str) -> str:
    return line[: len(line) - len(line.lstrip(" \t"))]


def _ignores(prose: Prose, start: int, end: int) -> bool:
    return any(word == "ignore" and a <= end and start <= b for a, b, word in prose.switches)


def _paragraphs(prose: Prose, added: range = range(0)) -> list[str]:
    """Return the prose as the source spells it, less spaces and what was added there."""
    wraps = prose.soft_breaks - prose.hard_breaks
    source, texts, done = prose.source, [], 0
    for start, end, low, high in prose.pieces():
        between = (at for at in range(done, start) if at not in wraps)
        texts += ["\n" * any(prose.text[at] == "\n" for at in between)]
        texts += [source[low : min(high, added.start)], source[max(low, added.stop) : high]]
        done = end
    return _SPACES.sub("", "".join(texts)).split()
