"""HTML's open elements, which say whether a text is prose, and in what language."""

import re
from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from ...text.languages.variety import is_foreign
from ..coverage.reasons import Unread
from ..data.columns import Grid
from ..prose import PLACEHOLDER, Prose


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


RAW_TEXT = _names("script style textarea xmp")
_CODE = _names("code kbd samp var tt math svg")
# The classes that diagram, formula and highlighting libraries look for, or leave behind.
_CODE_CLASSES = _names(
    "mermaid plantuml graphviz flowchart markmap katex katex-display mathjax arithmatex hljs "
    "sourcecode codehilite codemirror prettyprint"
)
_STRUCK_OUT = _names("del s strike")
_RUBY = _names("rt rp")
_EMPTY = _names("area base br col embed hr img input link meta param source track wbr")
_INLINE = _names(
    "a abbr b bdi bdo big cite data del dfn em font i ins mark nobr q rb ruby s small span "
    "strike strong sub sup time u wbr"
)
_HEADINGS = _names("h1 h2 h3 h4 h5 h6")
_ENDS_PARAGRAPH = _HEADINGS | _names(
    "address article aside blockquote center dd details dialog div dl dt fieldset figcaption "
    "figure footer form header hgroup hr li main menu nav ol p pre section summary table ul"
)
_CELLS = "td th caption colgroup"
# A start tag, the elements that it ends, and those which shield them: HTML's implied end tags.
_IMPLIED_ENDS = [
    (_ENDS_PARAGRAPH, _names("p"), _names("button td th caption object template")),
    (_names("li"), _names("li"), _names("ul ol menu")),
    (_names("dt dd"), _names("dt dd"), _names("dl")),
    (_names("td th"), _names(_CELLS), _names("table")),
    (_names("tr"), _names(f"tr {_CELLS}"), _names("table")),
    (_names("thead tbody tfoot"), _names(f"thead tbody tfoot tr {_CELLS}"), _names("table")),
    (_names("option"), _names("option"), _names("select datalist")),
    (_names("optgroup"), _names("option optgroup"), _names("select")),
    (_names("rb rt rp"), _names("rb rt rp"), _names("ruby")),
    (_HEADINGS, _HEADINGS, _names("")),
    (_names("a"), _names("a"), _names("td th")),
    (_names("body"), _names("head"), _names("")),
]
_HOLDS_CODE = RAW_TEXT | _CODE | {"pre"}
_CODE_TAG = re.compile(
    rf"<(?P<closing>/?)(?P<name>{'|'.join(sorted(_HOLDS_CODE))})(?=[\s>])", re.IGNORECASE
)
# An end tag may be forgotten after a tag that has a line to itself, or that hugs its code.
_OPENS_CODE = re.compile(
    r"(?<![^\r\n])<[^<>]*+>[ \t]*+[\r\n]|<(?:code|kbd|samp|var|tt)\b[^<>]*+>\S", re.IGNORECASE
)
_NAMED_IN_SENTENCE = re.compile(r"(?<=[^\r\n>])<(\w++)> (?=[^\x00-\x7f])(?![^\r\n]{0,999}</\1>)")
_SPAN = re.compile(r"[1-9][0-9]?")
_ATTRIBUTE = re.compile(r"""([^\s="'<>/]++)\s*+(?:=\s*+("[^"]*+"|'[^']*+'|[^\s>]*+))?""")


def mentioned_tags(source: str) -> set[int]:
    """Return the offsets of the tags that would open code, but are only spoken of: none closes."""
    opened: dict[str, list[int]] = defaultdict(list)
    named = set()
    for tag in _CODE_TAG.finditer(source):
        starts = opened[tag["name"].lower()]
        if _NAMED_IN_SENTENCE.match(source, tag.start()):
            named.add(tag.start())
        elif not tag["closing"]:
            starts.append(tag.start())
        elif starts and not source.endswith("`", 0, tag.start()):
            starts.pop()
    unclosed = (start for starts in opened.values() for start in starts)
    return named | {start for start in unclosed if not _OPENS_CODE.match(source, start)}


def _why_unread(name: str, attributes: dict[str, str]) -> Unread | None:
    if name in _RUBY:
        return Unread.READINGS
    if name in _HOLDS_CODE:
        return Unread.CODE
    # Editors set these on a whole page; on anything less they are the writer's wish.
    if name in ("html", "body"):
        return None
    if not _CODE_CLASSES.isdisjoint(attributes.get("class", "").lower().split()):
        return Unread.CODE
    return Unread.NO_SPELLCHECK if attributes.get("spellcheck", "").lower() == "false" else None


class _OpenElement(NamedTuple):
    name: str
    start: int
    language: str | None
    # Why it, or one around it, holds no prose.
    unread: Unread | None
    # Whether its own language tag, or the nearest around it, is Japanese or the like.
    is_foreign: bool
    # Whether its text may have to stay as it is, mistakes and all.
    is_held: bool
    # The row and column of a table's cell.
    cell: tuple[int, int] | None


class _CellPlacer:
    """Places each cell, past those that span into its row."""

    def __init__(self, prose: Prose) -> None:
        self.grid = Grid(prose)
        self._row = self._column = 0
        self._free_from: dict[int, int] = {}

    def next_row(self) -> None:
        self._row, self._column = self._row + 1, 0

    def next_cell(self, attributes: dict[str, str]) -> tuple[int, int]:
        while self._free_from.get(self._column, 0) > self._row:
            self._column += 1
        column = self._column
        spans = (attributes.get(name, "") for name in ("rowspan", "colspan"))
        rows, columns = (int(span) if _SPAN.fullmatch(span) else 1 for span in spans)
        self._column += columns
        self._free_from |= dict.fromkeys(range(column, self._column), self._row + rows)
        return self._row, column


class Elements:
    """Is told of each tag in turn, and adds what the tag stands for to the prose.

    `mentions` are the offsets of the tags that a text only speaks of.
    """

    def __init__(self, prose: Prose, mentions: Collection[int] = ()) -> None:
        self._prose, self.mentions = prose, mentions
        self._open: list[_OpenElement] = []
        self._depths: dict[str, list[int]] = defaultdict(list)
        self._tables: list[_CellPlacer] = []

    @property
    def depth(self) -> int:
        """How many elements are open."""
        return len(self._open)

    @property
    def is_skipping(self) -> bool:
        """Whether text at this point is not prose."""
        return bool(self._open and self._open[-1].unread)

    @property
    def is_foreign(self) -> bool:
        """Whether text at this point is tagged as Japanese or the like."""
        return bool(self._open) and self._open[-1].is_foreign

    def pass_tag(self, tag: re.Match[str]) -> None:
        """Take a match of `TAG`."""
        name = tag["name"].lower()
        if tag.start() in self.mentions:
            self._prose.fill("" if self.is_skipping else PLACEHOLDER)
            return
        if tag["closing"]:
            if self._depths[name]:
                self.close(self._depths[name][-1], tag.start())
            self._separate(name, False)
            return
        for starts, ended, shields in _IMPLIED_ENDS:
            if name in starts:
                floor = max(self._innermost(shields), default=-1)
                depths = [depth for depth in self._innermost(ended) if depth > floor]
                self.close(min(depths, default=self.depth), tag.start())
        found = _ATTRIBUTE.findall(tag.string, tag.end("name"), tag.end())
        attributes = {key.lower(): value.strip("\"'") for key, value in found}
        unread = self._open[-1].unread if self.is_skipping else _why_unread(name, attributes)
        self._separate(name, bool(unread))
        if name not in _EMPTY and not tag.group().endswith("/>"):
            self._enter(name, tag.end(), attributes, unread)

    def close(self, depth: int, offset: int) -> None:
        """End elements at an offset of the source, until only `depth` are open."""
        while self.depth > depth:
            element = self._open.pop()
            self._depths[element.name].pop()
            if element.unread and not self.is_skipping:
                self._prose.skip(element.start, offset, element.unread)
            if element.is_held:
                self._prose.hold(element.start, offset)
            if element.language is not None:
                self._prose.mark_language(element.start, offset, element.language)
            # A tag says more than a column does: kanji alone can pass for Traditional Chinese.
            elif element.cell and not element.is_foreign:
                self._tables[-1].grid.add(*element.cell, element.start, offset)
            if element.name == "table":
                self._tables.pop().grid.mark_languages()

    def _enter(
        self, name: str, start: int, attributes: dict[str, str], unread: Unread | None
    ) -> None:
        language, cell = attributes.get("lang", attributes.get("xml:lang")), None
        if name == "table":
            self._tables.append(_CellPlacer(self._prose))
        elif self._tables and name == "tr":
            self._tables[-1].next_row()
        elif self._tables and name in ("td", "th"):
            cell = self._tables[-1].next_cell(attributes)
        foreign = self.is_foreign if language is None else is_foreign(language)
        # An option with no value submits its text.
        is_held = name in _STRUCK_OUT or (name == "option" and "value" not in attributes)
        self._depths[name].append(self.depth)
        self._open.append(_OpenElement(name, start, language, unread, foreign, is_held, cell))

    def _innermost(self, names: frozenset[str]) -> list[int]:
        return [self._depths[name][-1] for name in names if self._depths[name]]

    def _separate(self, name: str, is_skipped: bool) -> None:
        if self.is_skipping or name in _RUBY:
            return
        if name == "img" or (is_skipped and (name in _CODE or name in _INLINE)):
            self._prose.fill(PLACEHOLDER)
        elif name not in _INLINE and name not in _CODE:
            self._prose.end_line()
