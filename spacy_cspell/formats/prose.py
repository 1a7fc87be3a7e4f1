"""A file's prose, and the way back from it to the file's own text."""

import re
from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import replace
from io import StringIO
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..finding import Finding
from ..text.encodings.charset import Replacement
from ..text.trimming import trimmed
from .coverage.reasons import Unread

# Writes a correction in a format's own syntax.
Escape = Callable[[str], str]
# Given a value's text and a finding in it, says what the correction would break, or returns "".
Guard = Callable[[str, Finding], str]
# Stands for code or a formula inside a sentence. It reads as a Latin word, as they do.
PLACEHOLDER = "X"
# The checker needs memory in proportion to a document's length.
_LONGEST_DOCUMENT = 250_000
_LINE_END = re.compile(r"([\r\n]+)")
_ONE_LINE_END = re.compile(r"\r*\n|\r")
# With the indent and quotation marks of the next line. ASS has its own.
_WRAP = re.compile(r"(?:\r*\n|\r)[ \t>]*|\\[Nn]")


class Unwritable(Exception):
    """A correction cannot be written where it belongs. The message says why."""


class Problem(NamedTuple):
    """Something wrong at an offset of the source, which does not stop the rest being read."""

    offset: int
    message: str


class Stretch(NamedTuple):
    """A span of the source, and what adds its prose when its turn comes."""

    start: int
    end: int
    add: Callable[[int, int], None]


class Heading(NamedTuple):
    """A span of the source whose words are the anchor that links know it by."""

    start: int
    end: int
    anchor: str
    # Whether a link in its own file points to it.
    is_linked: bool


class Prose:
    """The prose of `source`, gathered piece by piece, in order."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.problems: list[Problem] = []
        # The corrections that a guard or a link kept from being made, which is no error.
        self.notes: list[Problem] = []
        self.fields_found: set[str] = set()
        self._written, self._text, self._last = StringIO(newline=""), "", "\n"
        # A document may have millions of pieces, so they are kept by column. Each has its offset
        # in the prose and in the source, and how many characters there spell one: 6 for \u4e2d.
        self._offsets, self._origins, self._widths = array("q", [0]), array("q"), array("I")
        # A filler has no width and no escape: it is not in the source, so it cannot be corrected.
        self._escapes: list[Escape | None] = []
        self._document_starts = [0]
        self.soft_breaks: set[int] = set()
        self.hard_breaks: set[int] = set()
        # The line ends that end a cue, cell or paragraph, if not just the hard ones. Cues' times.
        self.bounds: dict[int, str] = {}
        self.held: list[tuple[int, int]] = []
        self.switches: list[tuple[int, int, str]] = []
        self.languages: list[tuple[int, int, str]] = []
        self.skipped: list[tuple[int, int, Unread]] = []
        self.headings: list[Heading] = []
        self._guard_starts = array("q", [0])
        self._guards: list[Guard | None] = [None]

    def copy(self, start: int, end: int, escape: Escape = str) -> None:
        """Add a stretch of the source as it stands.

        A line end inside it is read as in plain text: as a wrap if the lines look wrapped.
        """
        self._add(self.source[start:end], start, 1, escape)

    def copy_around(
        self, markup: re.Pattern[str], start: int, end: int, escape: Escape
    ) -> Iterator[re.Match[str]]:
        """Add a stretch less its markup, and yield each match when the text before it is in."""
        for match in markup.finditer(self.source, start, end):
            self.copy(start, match.start(), escape)
            start = match.end()
            yield match
        self.copy(start, end, escape)

    def add_decoded(self, start: int, end: int, text: str, escape: Escape) -> None:
        """Add characters that the source spells with escapes, all of one length."""
        self._add(text, start, (end - start) // len(text), escape)

    def fill(self, text: str) -> None:
        """Add text that only keeps the prose on either side of it apart."""
        self._add(text, 0, 0, None)
        if text.endswith("\n"):
            self.hard_breaks.add(self._offsets[-1] - 1)

    def soft_break(self) -> None:
        """End a line inside a paragraph, where the writer may only have wrapped it.

        Call this in place of copying the line end and the next line's indent or marks. The
        sentence is read through it, unless the lines are verse or a list, and fixing leaves it.
        """
        if self._last != "\n":
            self._add("\n", 0, 0, None)
        self.soft_breaks.add(self._offsets[-1] - 1)

    def end_line(self) -> None:
        """End a paragraph or cell, unless it has ended already. Nothing is read through this."""
        if self._last != "\n":
            self.fill("\n")
        self.hard_breaks.add(self._offsets[-1] - 1)

    def mark_bound(self, time: str = "") -> None:
        """Say that the last line end closes a cue, a cell or a paragraph."""
        self.bounds[self.size - 1] = time

    def hold(self, start: int, end: int) -> None:
        """Keep the findings in a span of the source too unsure to be fixed unattended.

        Their confidence stays below the threshold of `precision`. Call this at any time.
        """
        self.held.append((start, end))

    def switch(self, start: int, end: int, word: str) -> None:
        """Record `ignore` with the span that it covers, or `disable` or `enable` with its own."""
        self.switches.append((start, end, word))

    def guard(self, guard: Guard | None) -> None:
        """Start a value of a data file, which is all that is added until the next call."""
        self._guard_starts.append(self._offsets[-1])
        self._guards.append(guard)

    def mark_heading(self, heading: Heading) -> None:
        """Note a heading that links may point to. Call this in the order of the source."""
        self.headings.append(heading)

    def mark_language(self, start: int, end: int, tag: str) -> None:
        """Give a span of the source a language tag, as HTML's `lang` does. Call this at any time.

        Japanese (`ja`), Korean (`ko`) and `zxx` are not checked. `zh-TW`, `zh-Hans` and the like
        settle a stretch whose own characters do not contradict them. Other tags change nothing,
        since templates say `en` of any text. Of two spans that overlap, the inner one counts.
        """
        self.languages.append((start, end, tag))

    def skip(self, start: int, end: int, reason: Unread) -> None:
        """Say why a span of the source is not read, but for any prose that is taken from it.

        Call this at any time. Of two spans that overlap, the inner one counts.
        """
        self.skipped.append((start, end, reason))

    def end_document(self) -> None:
        """End a row: what follows is checked without it."""
        self.end_line()
        if self._offsets[-1] > self._document_starts[-1]:
            self._document_starts.append(self._offsets[-1])

    @property
    def size(self) -> int:
        """The length of the prose so far."""
        return self._offsets[-1]

    @property
    def text(self) -> str:
        """All the prose."""
        if len(self._text) < self._offsets[-1]:
            self._text = self._written.getvalue()
        return self._text

    def documents(self) -> list[tuple[int, int]]:
        """Return the spans of the prose that are each checked as one text."""
        ends = [*self._document_starts[1:], self._offsets[-1]]
        spans = []
        for start, end in zip(self._document_starts, ends, strict=True):
            # Plain text has no paragraphs, and its blocks are short enough.
            while self.hard_breaks and end - start > _LONGEST_DOCUMENT:
                cut = self._cut_before(start + _LONGEST_DOCUMENT)
                spans.append((start, cut))
                start = cut
            spans += [(start, end)] * (start < end)
        return spans

    def is_in_source(self, start: int, end: int) -> bool:
        """Say whether a span of the prose is all the file's own, but for soft breaks inside it."""
        if start == end:
            return self._is_real(start - 1) or self._is_real(start)
        return all(
            self._is_real(at) or (start < at < end - 1 and at in self.soft_breaks)
            for at in range(start, end)
        )

    def why_guarded(self, finding: Finding) -> str:
        """Return what the guard of a finding's value says of its correction."""
        index = bisect_right(self._guard_starts, finding.start) - 1
        start, end, *_ = *self._guard_starts[index : index + 2], len(self.text)
        guard = self._guards[index]
        inside = replace(finding, start=finding.start - start, end=finding.end - start)
        return guard(self.text[start:end].removesuffix("\n"), inside) if guard else ""

    def heading_at(self, finding: Finding) -> Heading | None:
        """Return the heading that a finding lies in."""
        start, end = self.source_span(finding.start, finding.end)
        index = bisect_right(self.headings, start, key=lambda heading: heading.start) - 1
        return self.headings[index] if index >= 0 and end <= self.headings[index].end else None

    def is_escaped(self, position: int) -> bool:
        """Say whether the source spells the character at a position with an escape."""
        return self._widths[self._index(min(position, self._offsets[-1] - 1))] > 1

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        """Return where a span of the prose lies in the source."""
        if start < end:
            return self._source_start(start), self._source_end(end - 1)
        after_text = self._beside(start) < start
        point = self._source_end(start - 1) if after_text else self._source_start(start)
        return point, point

    def edits(self, finding: Finding) -> list[Replacement]:
        """Return the least edits of the source that apply a finding's first suggestion.

        Characters are replaced one for one where they can be, so that each keeps its formatting.
        """
        lines = _LINE_END.split(finding.text)
        corrected = _LINE_END.split(finding.suggestions[0])
        if lines[1::2] != corrected[1::2]:
            lines, corrected = [finding.text], [finding.suggestions[0]]
        starts = accumulate(map(len, lines), initial=finding.start)
        changes = (c for c in zip(starts, lines, corrected, strict=False) if c[1] != c[2])
        return [edit for change in changes for edit in self._line_edits(*change)]

    def line_break(self, position: int) -> Replacement:
        """Return the edit that breaks a line, with the line end that the file has there."""
        point, _ = self.source_span(position, position)
        escape = self._escapes[self._index(self._beside(position))] or str
        near = _ONE_LINE_END.search(self.source, point - 2) or _ONE_LINE_END.search(self.source)
        return Replacement(point, point, escape("\n").replace("\n", near[0] if near else "\n"))

    def line_join(self, start: int, end: int) -> Replacement:
        """Return the edit that takes out the line end in a span, and leaves any markup by it."""
        if self._is_real(start):
            return Replacement(*self.source_span(start, end), "")
        before = next(filter(self._is_real, range(start, -1, -1)), None)
        after = next(filter(self._is_real, range(end, self.size)), None)
        if before is not None and after is not None:
            gap = self._source_end(before), self._source_start(after)
            if len(wraps := list(_WRAP.finditer(self.source, *gap))) == 1:
                return Replacement(*wraps[0].span(), "")
        raise Unwritable("the line end is part of the file's markup")

    def split(self, start: int, end: int) -> list[tuple[int, int]]:
        """Cut a span of the prose wherever markup may lie inside it."""
        inner = self._offsets[self._index(start) + 1 : self._index(end - 1) + 1]
        return list(zip([start, *inner], [*inner, end], strict=True))

    def pieces(self) -> Iterator[tuple[int, int, int, int]]:
        """Yield each stretch of the prose that is in the source: its span, then its span there."""
        pieces = zip(pairwise(self._offsets), self._origins, self._widths, strict=True)
        for (start, end), source_start, width in pieces:
            if width:
                yield start, end, source_start, source_start + (end - start) * width

    def _cut_before(self, limit: int) -> int:
        """Return the last end of a paragraph, or else of a sentence, in the half before a limit."""
        low = limit - _LONGEST_DOCUMENT // 2
        paragraph_end = next((at for at in range(limit - 1, low, -1) if at in self.hard_breaks), 0)
        return (paragraph_end or self.text.rfind("。", low, limit)) + 1 or limit

    def _line_edits(self, start: int, old: str, new: str) -> list[Replacement]:
        same_start, _, (old, new) = trimmed(old, new)
        start += same_start
        if not self.is_in_source(start, start + len(old)):
            raise Unwritable("it would change the file's markup")
        if not old:
            return [self._edit(start, start, new, self._beside(start))] if new else []
        edits = []
        for low, high in self.split(start, start + len(old)):
            is_last = high == start + len(old)
            replacement = new[low - start : None if is_last else high - start]
            if replacement != old[low - start : high - start]:
                edits.append(self._edit(low, high, replacement, low))
        return edits

    def _edit(self, start: int, end: int, replacement: str, beside: int) -> Replacement:
        escape = self._escapes[self._index(beside)] or str
        edit = Replacement(*self.source_span(start, end), escape(replacement))
        touched = self.source[edit.start : edit.end] + edit.replacement
        if "\n" in touched or "\r" in touched:
            raise Unwritable("it would change a line end")
        return edit

    def _add(self, text: str, start: int, width: int, escape: Escape | None) -> None:
        if text:
            self._written.write(text)
            self._last = text[-1]
            self._origins.append(start)
            self._widths.append(width)
            self._escapes.append(escape)
            self._offsets.append(self._offsets[-1] + len(text))

    def _index(self, position: int) -> int:
        return bisect_right(self._offsets, position) - 1

    def _beside(self, position: int) -> int:
        """Return the character that an insertion joins: the one before, unless it ends a line."""
        starts_line = self._is_real(position) and self.text[position - 1 : position] == "\n"
        return position - (self._is_real(position - 1) and not starts_line)

    def _is_real(self, position: int) -> bool:
        return 0 <= position < self._offsets[-1] and self._widths[self._index(position)] > 0

    def _source_start(self, position: int) -> int:
        index = self._index(position)
        return self._origins[index] + (position - self._offsets[index]) * self._widths[index]

    def _source_end(self, position: int) -> int:
        return self._source_start(position) + self._widths[self._index(position)]
