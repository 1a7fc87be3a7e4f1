"""An Office file's prose, gathered from its text elements, and corrections written into them."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...text.encodings.charset import Replacement
from ..coverage.counting import Coverage, count_inside
from ..passage import Correction
from ..places import Place, PlacedPassage
from ..prose import PLACEHOLDER, Guard, Prose, Unwritable
from .elements import SOFT_BREAK, Break, Change, Item, Text, apply_changes
from .package import Package
from .runs import Run, Runs
from .twins import Twins
from .unread import count_unread

_NOT_IN_TEXT = re.compile("[\0-\x1f\ud800-\udfff\ufffe\uffff]")
_LINE_ENDS = str.maketrans(f"\r\n{SOFT_BREAK}", "   ")


class Paragraph(NamedTuple):
    """A paragraph or a cell, which is one line of the source."""

    part: str
    items: list[Item]
    place: Place | None = None
    # Whether it is checked apart from what comes before it.
    starts_document: bool = False
    # Its column's language tag.
    language: str = ""
    guard: Guard | None = None


class OfficePassage(PlacedPassage):
    """Writing changes the passage's trees, so it works only once."""

    _has_password = False

    def __init__(self, package: Package, paragraphs: Iterable[Paragraph]) -> None:
        super().__init__()
        self._package = package
        self._parts: list[str] = []
        self._runs = Runs()
        # Line breaks by their offset in the source, and that by their offset in the prose.
        self._breaks: dict[int, Run] = {}
        self._break_offsets: dict[int, int] = {}
        self.prose = Prose("")
        for paragraph in paragraphs:
            self._add_paragraph(paragraph)
        self.prose.source = self._take_source()

    def coverage(self) -> Coverage:
        return count_unread(self._package, set(self._runs.nodes)) + count_inside(self.prose)

    def rebreak(self, start: int, end: int, *, track_changes: bool = False) -> Replacement:
        if start == end:
            return self._writable(Replacement(*self.prose.source_span(start, end), SOFT_BREAK))
        if (offset := self._break_offsets.get(start)) is None:
            raise Unwritable("the line end is part of the file's markup")
        return self._writable(Replacement(offset, offset + 1, ""))

    def write(self, corrections: Sequence[Correction], *, track_changes: bool = False) -> bytes:
        self._apply([edit for correction in corrections for edit in correction.edits])
        return self._package.save()

    def _add_paragraph(self, paragraph: Paragraph) -> None:
        if paragraph.starts_document:
            self.prose.end_document()
        if paragraph.place and self._places[-1:] != [paragraph.place]:
            self._add_place(paragraph.place)
        start = self._size
        self.prose.guard(paragraph.guard)
        for previous, item in pairwise(["", *paragraph.items]):
            if isinstance(item, Text):
                self._add_run(item)
            elif not item == previous == PLACEHOLDER:
                span = self._add_source(item.translate(_LINE_ENDS))
                if item == SOFT_BREAK:
                    self.prose.soft_break()
                else:
                    self.prose.fill(item)
                if isinstance(item, Break):
                    self._breaks[span[0]] = Run(*span, item.text, len(self._parts))
                    self._break_offsets.setdefault(self.prose.size - 1, span[0])
        if paragraph.language:
            self.prose.mark_language(start, self._size, paragraph.language)
        self._add_source("\n")
        self.prose.fill("\n")
        self.prose.mark_bound()
        self._parts.append(paragraph.part)

    def _add_run(self, text: Text) -> None:
        if shown := str(text).translate(_LINE_ENDS):
            start, end = self._add_source(shown)
            self.prose.add_decoded(start, end, shown, _escape)
            self._runs.add(Run(start, end, text, len(self._parts)))
            if text.is_struck_out:
                self.prose.hold(start, end)

    def _apply(self, edits: Sequence[Replacement]) -> None:
        changes = [self._change(edit) for edit in edits]
        if changes:
            apply_changes(changes + Twins(self._package).copies(changes))
        for edit in edits:
            self._mark_changed(edit)

    def _writable(self, edit: Replacement) -> Replacement:
        if reason := self._why_kept(edit):
            place = self.place(edit.start)
            raise Unwritable(f"in {place}, {reason}" if place else reason)
        return edit

    def _why_kept(self, edit: Replacement) -> str:
        if self._package.is_signed:
            return "the file is signed, and any change would void its signature"
        if self._has_password:
            return "the file needs a password to modify"
        return self._run_at(edit).text.kept_because

    def _run_at(self, edit: Replacement) -> Run:
        if edit.start < edit.end and edit.start in self._breaks:
            return self._breaks[edit.start]
        # An insertion between two runs joins the first, as typing would.
        return self._runs.at(edit.start, prefers_earlier=edit.start == edit.end)

    def _change(self, edit: Replacement) -> Change:
        run = self._run_at(edit)
        shift = run.text.start - run.start
        # A cell may spell a line break with an escape, which is longer.
        end = run.text.end if edit.end == run.end else edit.end + shift
        return Change(run.text.node, edit.start + shift, end, edit.replacement)

    def _mark_changed(self, edit: Replacement) -> None:
        self._package.mark_changed(self._parts[self._run_at(edit).paragraph])


def _escape(text: str) -> str:
    if _NOT_IN_TEXT.search(text):
        raise Unwritable("an Office file's text cannot hold control characters")
    return text
