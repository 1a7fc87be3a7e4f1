"""A Markdown text's prose, block by block."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar

from ...finding import spliced
from ...text.layout import Span
from ...text.lines import line_spans
from ..base import TextFormat
from ..coverage.reasons import Unread
from ..data.columns import Grid
from ..markup.anchors import anchor_of, linked_anchors
from ..markup.elements import RAW_TEXT, Elements, mentioned_tags
from ..markup.marked_prose import copy_between_marks
from ..markup.switches import read_comment
from ..markup.tags import add_reference, escape_text
from ..markup.web_page import add_html
from ..prose import PLACEHOLDER, Escape, Heading, Prose
from .blocks import parse_blocks
from .front_matter import add_front_matter, front_matter_spans
from .inline import InlineScanner, Mark

_SPECIAL = re.compile(r"[\\`*_\[\]<|{$]")
# The title of an admonition, a tab or a container, less its type and its options.
_TITLE = re.compile(
    r"""[\s>*+-]*+(?:[!?=]{3}[+!]*+[ A-Za-z0-9_-]*+|[:/`~]++ *+(?:\{[^{}]*+\}|[^\s\[{]*+)[ |]*+)"""
    r"""(?:(?P<quote>["'])(?P<quoted>.*)(?P=quote)|\[(?P<label>.*)\]|(?P<bare>[^\r\n]*+))"""
)
_EMPHASIS = ("*", "_", "~~")
_ROW_START = re.compile(r"[\s>]*+\|?")
_CELL = re.compile(r"((?:[^|\\]|\\.?)*+)\|?")
_RAW_HTML = re.compile(rf"<(?:[?]|![A-Z\[]|(?:{'|'.join(sorted(RAW_TEXT))}|pre)\b)", re.IGNORECASE)
_NOT_IN_ANCHOR = re.compile(r"\]\([^()]*+\)|<[^<>]*+>|&\w++;|\A[\s>]*+\d++[.)] (?=#)")

# Its token's type, and its span.
_Block = tuple[str, int, int]


@dataclass(frozen=True)
class Markdown(TextFormat):
    """Code, formulas, link targets, templates and tags are skipped."""

    # The anchors that a notebook's other cells link to.
    linked: frozenset[str] = frozenset()
    is_mdx: ClassVar[bool] = False

    def extract(self, prose: Prose, offset: int) -> None:
        source = prose.source
        mentions = mentioned_tags(source)
        blocks, references = self._blocks(source, mentions)
        fences = [*(start for kind, start, _ in blocks if kind == "fence"), len(source)]
        scanner = InlineScanner(source, references, self.is_mdx)
        elements = Elements(prose, mentions)
        linked = linked_anchors(source)
        previous, done = "", 0
        for kind, start, end in blocks:
            is_title = kind == "container_line" or previous == "admonition_title_open"
            previous = kind
            # The cells of a table's row share its line, and a formula may cover many blocks.
            if end <= done:
                continue
            if kind == "front_matter":
                add_front_matter(prose, max(start, done), end)
            elif kind in ("fence", "code_block"):
                prose.skip(start, end, Unread.CODE)
            elif kind == "heading_open":
                anchor = anchor_of(_NOT_IN_ANCHOR.sub("", source[start:end]))
                is_linked = anchor in linked or anchor in self.linked
                prose.mark_heading(Heading(start, end, anchor, is_linked))
            elif kind == "table_open" and not elements.is_foreign:
                _mark_columns(prose, start, end)
            elif kind == "html_block" and _RAW_HTML.search(source, start, end):
                add_html(prose, elements, max(start, done), end)
                done = end
            # Many generators read Markdown inside a block of HTML too.
            elif kind in ("inline", "html_block") or is_title:
                low, high = max(start, done), end
                if is_title and (title := _TITLE.match(source, low, end)):
                    low, high = title.span(title.lastgroup or 0)
                marks = scanner.marks(low, high, fences[bisect_left(fences, end)])
                depth, escape = elements.depth, escape_text if kind == "html_block" else _escape
                done = max(end, _add_block(prose, elements, low, high, marks, escape))
                # A paragraph ends what was opened in it, but MDX has no other block for tags.
                if kind != "html_block" and not self.is_mdx:
                    elements.close(depth, end)
            prose.end_line()
        elements.close(0, len(source))

    def _blocks(self, source: str, mentions: set[int]) -> tuple[list[_Block], set[str]]:
        """Return the blocks in order, and the labels that are defined as links."""
        matter = list(front_matter_spans(source))
        body = _written_over(
            _written_over(source, matter, " "), [(a, a + 1) for a in mentions], "x"
        )
        tokens, references = parse_blocks(body, self.is_mdx)
        lines = [*(start for start, _ in line_spans(source)), len(source), len(source)]
        blocks = [(t.type, lines[t.map[0]], lines[t.map[1]]) for t in tokens if t.map]
        # A slide's front matter may be only an example, inside a fence.
        shown = [(a, b) for kind, a, b in blocks if kind in ("fence", "html_block")]
        for start, end in matter:
            before = bisect_left(shown, (start, start))
            if not before or shown[before - 1][1] <= start:
                blocks.append(("front_matter", start, end))
        return sorted(blocks, key=lambda block: block[1]), references


class Mdx(Markdown):
    """Markdown with JSX: what stands in braces is code."""

    is_mdx = True


def _written_over(text: str, spans: Iterable[Span], sign: str) -> str:
    """Put a sign in place of each character in some spans, but for the line ends."""
    return spliced(text, ((a, b, re.sub(r"[^\r\n]", sign, text[a:b])) for a, b in sorted(spans)))


def _escape(text: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", text)


def _mark_columns(prose: Prose, start: int, end: int) -> None:
    grid = Grid(prose)
    for row, (low, high) in enumerate(line_spans(prose.source[start:end])):
        opening = _ROW_START.match(prose.source, start + low, start + high)
        cells = _CELL.finditer(prose.source, opening.end(), start + high) if opening else ()
        for column, cell in enumerate(cells):
            grid.add(row, column, *cell.span(1))
    grid.mark_languages()


def _add_block(
    prose: Prose, elements: Elements, start: int, end: int, marks: list[Mark], escape: Escape
) -> int:
    """Add the text between a block's marks and what they stand for. Return where it all ends."""
    tildes = [mark for mark in marks if mark.kind == "silent" and mark.match.group() == "~~"]
    for opening, closing in zip(tildes[::2], tildes[1::2], strict=False):
        prose.hold(opening.end, closing.start)
    for mark in marks:
        if mark.kind in ("open", "close"):
            continue
        if not elements.is_skipping:
            _add_text(prose, start, mark.start, escape)
            _add_mark(prose, mark)
        if mark.kind == "tag":
            elements.pass_tag(mark.match)
        start = mark.end
    if not elements.is_skipping:
        _add_text(prose, start, end, escape)
    return max(start, end)


def _add_text(prose: Prose, start: int, end: int, escape: Escape) -> None:
    """Emphasis that starts or ends with punctuation needs a space outside it."""
    sides = prose.source.endswith(_EMPHASIS, 0, start), prose.source.startswith(_EMPHASIS, end)
    copy_between_marks(prose, start, end, escape, sides)


def _add_mark(prose: Prose, mark: Mark) -> None:
    match mark.kind:
        case "escaped":
            prose.add_decoded(mark.start, mark.end, mark.match.group()[1], _escape)
        case "reference":
            add_reference(prose, mark.match)
        case "comment":
            read_comment(prose, mark.start, mark.end)
            prose.skip(mark.start, mark.end, Unread.COMMENTS)
        case "wrap":
            prose.soft_break()
        case "end":
            prose.end_line()
        case "opaque" | "code" | "expression" | "module":
            prose.fill(PLACEHOLDER)
            prose.skip(mark.start, mark.end, Unread.CODE)
