"""An Office file's prose, gathered from its text elements, and corrections written into them."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...text.encodings.charset import Edit
from ..coverage.counting import Coverage, count_inside
from ..passage import Correction
from ..places import Place, PlacedPassage
from ..prose import PLACEHOLDER, Prose, Unwritable
from .elements import SOFT_BREAK, Change, Item, Text, apply_changes
from .package import Package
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


class Run(NamedTuple):
    """Some text, with its span in the source and the index of its paragraph."""

    start: int
    end: int
    text: Text
    paragraph: int


class OfficePassage(PlacedPassage):
    """Writing changes the passage's trees, so it works only once."""

    def __init__(self, package: Package, paragraphs: Iterable[Paragraph]) -> None:
        super().__init__()
        self._package = package
        self._parts: list[str] = []
        self._runs: list[Run] = []
        # None ends a document.
        contents: list[Run | str | None] = []
        languages = []
        for paragraph in paragraphs:
            if paragraph.starts_document:
                contents.append(None)
            if paragraph.place and self._places[-1:] != [paragraph.place]:
                self._add_place(paragraph.place)
            start = self._size
            for item in paragraph.items:
                if item == PLACEHOLDER and contents[-1:] == [PLACEHOLDER]:
                    continue
                span = self._add_source(str(item).translate(_LINE_ENDS))
                contents.append(
                    item if isinstance(item, str) else Run(*span, item, len(self._parts))
                )
            if paragraph.language:
                languages.append((start, self._size, paragraph.language))
            contents.append("\n")
            self._add_source("\n")
            self._parts.append(paragraph.part)
        self.prose = Prose(self._take_source())
        for language in languages:
            self.prose.mark_language(*language)
        for content in contents:
            if content is None:
                self.prose.end_document()
            elif content == SOFT_BREAK:
                self.prose.soft_break()
            elif isinstance(content, str):
                self.prose.fill(content)
            elif content.start < content.end:
                self.prose.copy(content.start, content.end, _escape)
                self._runs.append(content)
                if content.text.is_struck_out:
                    self.prose.hold(content.start, content.end)

    def coverage(self) -> Coverage:
        taken = {run.text.node for run in self._runs}
        return count_unread(self._package, taken) + count_inside(self.prose)

    def write(self, corrections: Sequence[Correction], *, track_changes: bool = False) -> bytes:
        self._apply([edit for correction in corrections for edit in correction.edits])
        return self._package.save()

    def _apply(self, edits: Sequence[Edit]) -> None:
        changes = [self._change(edit) for edit in edits]
        if changes:
            apply_changes(changes + Twins(self._package).copies(changes))
        for edit in edits:
            self._mark_changed(edit)

    def _writable(self, edit: Edit) -> Edit:
        if reason := self._why_kept(edit):
            place = self.place(edit.start)
            raise Unwritable(f"in {place}, {reason}" if place else reason)
        return edit

    def _why_kept(self, edit: Edit) -> str:
        if self._package.is_signed:
            return "the file is signed, and any change would void its signature"
        return self._run_at(edit).text.kept_because

    def _run_at(self, edit: Edit) -> Run:
        # An insertion between two runs joins the first, as typing would.
        find = bisect_left if edit.start == edit.end else bisect_right
        return self._runs[find(self._runs, edit.start, key=lambda run: run.end)]

    def _change(self, edit: Edit) -> Change:
        run = self._run_at(edit)
        shift = run.text.start - run.start
        return Change(run.text.node, edit.start + shift, edit.end + shift, edit.replacement)

    def _mark_changed(self, edit: Edit) -> None:
        self._package.mark_changed(self._parts[self._run_at(edit).paragraph])


def _escape(text: str) -> str:
    if _NOT_IN_TEXT.search(text):
        raise Unwritable("an Office file's text cannot hold control characters")
    return text
