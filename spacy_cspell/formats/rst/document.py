"""The blocks of reStructuredText."""

import re
from bisect import bisect_right
from typing import NamedTuple

from ...text.lines import line_spans
from ..base import TextFormat
from ..coverage.reasons import Unread
from ..data.columns import Grid
from ..markup.anchors import anchor_of
from ..markup.directives import WITH_CONTENT, WITH_TITLE
from ..markup.marked_prose import MarkedProse, width
from ..markup.switches import read_comment
from ..prose import Heading, Prose
from .inline import add_inline, referenced_names

_DIRECTIVE = re.compile(r"\.\.\s++([\w:+.-]+?) ?::(?:\s++|\Z)")
_EXPLICIT = re.compile(r"(?:\.\.|__)(?:\s|\Z)")
# Bullets, numbers, fields, footnotes and the lines of verse.
_MARKER = re.compile(
    r"(?:(?:[-+*•|]|\(?(?:\d{1,9}|[#A-Za-z])[.)]|:[^:`\s][^:`]*+:|\.\. \[[^\s\[\]]++\])"
    r"(?:\s++|\Z))++"
)
_OPTION = re.compile(r":[^:`\s][^:`]*+:(?:\s|\Z)")
_ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1++\Z")
_GRID_BORDER = re.compile(r"\+[-=][-=+]*\+\Z")
_SIMPLE_BORDER = re.compile(r"=++(?: ++=++)++\Z")
_COLUMN = re.compile(r"[-=]++")
_LIST_CELL = re.compile(r"([-*+] ++)?[-*+](?: ++|\Z)")
_CELL = re.compile(r"[^\s|](?:[^\s|]| (?![ |])|(?<! )\|(?! ))*+")


class _Line(NamedTuple):
    start: int
    end: int
    indent: int
    text: str


class RestructuredText(TextFormat):
    """Literals, comments, targets, references and unknown directives are skipped."""

    def extract(self, prose: Prose, offset: int) -> None:
        _BlockParser(prose).read()


class _BlockParser:
    """Each method takes the number of a block's first line, and returns that of the next."""

    def __init__(self, prose: Prose) -> None:
        self._prose = prose
        self._referenced = referenced_names(prose.source)
        self._lines = []
        for start, end in line_spans(prose.source):
            raw = prose.source[start:end].rstrip()
            text = raw.lstrip(" \t")
            margin = raw[: len(raw) - len(text)]
            line = _Line(start + len(margin), start + len(raw), len(margin.expandtabs()), text)
            self._lines.append(line)
        self._count = len(self._lines)
        self._lines.append(_Line(len(prose.source), len(prose.source), 0, ""))

    def read(self) -> None:
        number = 0
        while number < self._count:
            number = self._block(number)
            self._prose.end_line()

    def _block(self, number: int) -> int:
        line = self._lines[number]
        if _GRID_BORDER.match(line.text) or _SIMPLE_BORDER.match(line.text):
            return self._table(number)
        if marker := _MARKER.match(line.text):
            size = marker.end()
            line = _Line(line.start + size, line.end, line.indent + size, line.text[size:])
        if not line.text or _ADORNMENT.match(line.text) and line.text not in ("::", ".."):
            return number + 1
        if line.text.startswith(">>>"):
            return self._skip(number, self._past_text(number), Unread.CODE)
        if directive := _DIRECTIVE.match(line.text):
            return self._directive(number, line, directive)
        if _EXPLICIT.match(line.text):
            is_empty = line.text == ".." and not self._lines[number + 1].text
            end = number + 1 if is_empty else self._past_indented(number + 1, line.indent)
            last = next(each for each in reversed(self._lines[number:end]) if each.text)
            read_comment(self._prose, line.start, last.end, covers_block=True)
            return self._skip(number, end, Unread.COMMENTS)
        below = self._lines[number + 1]
        if _ADORNMENT.match(below.text) and below.text not in ("::", "..") and not below.indent:
            self._add(line.start, line.end, is_rigid=True, is_title=True)
            return number + 2
        return self._paragraph(number, line)

    def _paragraph(self, number: int, first: _Line) -> int:
        lines, end = self._lines, number + 1
        # The body of a field or a note may go on at any indent.
        is_hanging = first.text != lines[number].text and lines[end].indent > lines[number].indent
        indent = lines[end].indent if is_hanging and lines[end].text else first.indent
        while lines[end].text and lines[end].indent == indent:
            if _MARKER.match(lines[end].text) or _EXPLICIT.match(lines[end].text):
                break
            end += 1
        last = lines[end - 1]
        if not last.text.endswith("::"):
            self._add(first.start, last.end)
            return end
        self._add(first.start, last.end - 2)
        after = self._past_indented(end, indent)
        # A literal block need not be indented if each of its lines starts with a sign.
        is_quoted = not any(line.text for line in lines[end:after]) and after > end
        sign = lines[after].text[:1]
        after = self._past_text(after) if is_quoted and sign and sign in ">$#%!" else after
        return self._skip(end, after, Unread.CODE)

    def _directive(self, number: int, line: _Line, directive: re.Match[str]) -> int:
        name, lines = directive[1].lower(), self._lines
        argument = line._replace(start=line.start + directive.end(), text="")
        if name == "list-table":
            self._mark_listed_columns(number + 1, self._past_indented(number + 1, line.indent))
        if WITH_TITLE.fullmatch(name):
            end = self._paragraph(number, argument) if argument.start < line.end else number + 1
            while _OPTION.match(lines[end].text) and lines[end].indent > line.indent:
                end = self._past_indented(end + 1, lines[end].indent)
                if not lines[end - 1].text:
                    break
            return end
        if not WITH_CONTENT.fullmatch(name):
            return self._skip(number, self._past_indented(number + 1, line.indent), Unread.CODE)
        end = number + 1
        while lines[end].text and lines[end].indent > line.indent:
            if name.startswith(("version", "deprecated")):
                break
            end += 1
        return end

    def _table(self, number: int) -> int:
        lines, is_grid = self._lines, self._lines[number].text.startswith("+")
        end = self._past_text(number)
        # A simple table may have blank lines in it. It ends at a border that has one after it.
        while not is_grid and end < self._count and not _SIMPLE_BORDER.match(lines[end - 1].text):
            end = self._past_text(end + 1)
        # A cell can hold any block, and code in one cannot be told from its neighbours' prose.
        if not any("::" in line.text or ">>>" in line.text for line in lines[number:end]):
            self._add_cells(lines[number:end])
        return end

    def _add_cells(self, lines: list[_Line]) -> None:
        source, grid = self._prose.source, Grid(self._prose)
        edges = [column.start() for column in _COLUMN.finditer(lines[0].text)]
        for row, line in enumerate(lines):
            if _GRID_BORDER.match(line.text) or _SIMPLE_BORDER.match(line.text):
                continue
            reached, done = line.indent - lines[0].indent, line.start
            for cell in _CELL.finditer(source, line.start, line.end):
                reached, done = reached + width(source[done : cell.start()]), cell.start()
                grid.add(row, bisect_right(edges, reached), *cell.span())
                if not (cell.group().isascii() or cell.group().count("`") % 2):
                    self._add(*cell.span(), is_rigid=True)
        grid.mark_languages()

    def _mark_listed_columns(self, number: int, end: int) -> None:
        grid, row, column, indent = Grid(self._prose), 0, 0, None
        for line in self._lines[number:end]:
            if not (item := _LIST_CELL.match(line.text)):
                continue
            if item[1] and indent in (None, line.indent + len(item[1])):
                row, column, indent = row + 1, 0, line.indent + len(item[1])
            elif line.indent == indent:
                column += 1
            else:
                continue
            grid.add(row, column, line.start + item.end(), line.end)
        grid.mark_languages()

    def _add(self, start: int, end: int, is_rigid: bool = False, is_title: bool = False) -> None:
        prose = self._prose
        if is_rigid and isinstance(prose, MarkedProse):
            prose.keep_width(start, end)
        anchor, referenced = anchor_of(prose.source[start:end]), self._referenced
        if is_title or anchor in referenced:
            prose.mark_heading(Heading(start, end, anchor, anchor in referenced))
            referenced = set()
        add_inline(prose, start, end, referenced)
        prose.end_line()

    def _skip(self, number: int, end: int, reason: Unread) -> int:
        self._prose.skip(self._lines[number].start, self._lines[end].start, reason)
        return end

    def _past_text(self, number: int) -> int:
        while number < self._count and self._lines[number].text:
            number += 1
        return number

    def _past_indented(self, number: int, indent: int) -> int:
        lines = self._lines
        while number < self._count and (not lines[number].text or lines[number].indent > indent):
            number += 1
        return number
