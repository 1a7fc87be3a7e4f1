"""A block of a file, opened: its prose can be checked, and corrections written back."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

from ..finding import Finding, spliced
from ..text.encodings.charset import Charset, Replacement
from ..text.layout import Layout
from ..text.lines import Position
from .base import TextFormat
from .coverage.counting import Coverage, count_inside, count_outside
from .layouts import layouts_of
from .markup.marked_prose import MarkedProse
from .prose import Problem, Prose, Unwritable


class Checks(Protocol):
    """What a passage needs of a checker, which itself reads files for its `context`."""

    def check_many(
        self, texts: Iterable[str], *, layouts: Iterable[Layout] = ()
    ) -> Iterator[list[Finding]]: ...


@dataclass(frozen=True)
class Correction:
    """A finding, and the edits of the source that apply it: none if it has no suggestion."""

    finding: Finding
    edits: Sequence[Replacement]


class Passage(ABC):
    """Findings given to or by a passage have offsets in `prose.text`."""

    prose: Prose
    start: Position = Position()
    # The byte-order mark, as a character, if the block starts with one.
    mark = ""

    def check(self, checker: Checks) -> list[Finding]:
        """Return the findings that lie in the file's own text."""
        text, spans = self.prose.text, self.prose.documents()
        texts = (text[start:end] for start, end in spans)
        results = checker.check_many(texts, layouts=layouts_of(self.prose))
        found = (
            replace(finding, start=start + finding.start, end=start + finding.end)
            for (start, _), findings in zip(spans, results, strict=True)
            for finding in findings
        )
        return [f for f in found if self.prose.is_in_source(f.start, f.end)]

    def positions(self, offsets: Iterable[int]) -> Iterator[Position]:
        """Yield the place in the file of each offset of the source. The offsets must not fall."""
        position = self.start
        for offset in offsets:
            position = position.after(
                self.prose.source[position.offset - self.start.offset : offset]
            )
            yield position

    @abstractmethod
    def coverage(self) -> Coverage:
        """Count the Han characters that are read, and by reason those that are not."""

    def why_left(self, finding: Finding, is_linked: Callable[[str], bool] = lambda _: True) -> str:
        """Say why a correction must not be made without asking, in any mode, or return "".

        `is_linked` says whether another file links to an anchor.
        """
        if not finding.suggestions:
            return ""
        heading = self.prose.heading_at(finding)
        if heading and (heading.is_linked or is_linked(heading.anchor)):
            return "it would break the links that may point to this heading"
        return self.prose.why_guarded(finding)

    def plan(
        self, findings: Iterable[Finding], *, track_changes: bool = False
    ) -> tuple[list[Correction], list[Problem]]:
        """Return the corrections that `write` can make, and why it cannot make the others."""
        corrections, problems = [], []
        for finding in findings:
            try:
                edits = self.prose.edits(finding) if finding.suggestions else []
                corrections.append(Correction(finding, [self._writable(edit) for edit in edits]))
            except Unwritable as reason:
                problems.append(self.left(finding, str(reason)))
        return corrections, problems

    def rebreak(self, start: int, end: int, *, track_changes: bool = False) -> Replacement:
        """Return the edit that takes out the line end in a span, or breaks a line at a point.

        This is for a writer's own edits: a correction never changes a line end.
        """
        return self.prose.line_join(start, end) if start < end else self.prose.line_break(start)

    def corrected_source(self, corrections: Iterable[Correction]) -> str:
        """Return `prose.source` with the corrections made."""
        return spliced(self.prose.source, _edits(corrections))

    @abstractmethod
    def write(self, corrections: Sequence[Correction], *, track_changes: bool = False) -> bytes:
        """Return the block's bytes with the corrections made. Only Word can track changes."""

    def left(self, finding: Finding, reason: str) -> Problem:
        """Name a correction that is not made."""
        offset = self.prose.source_span(finding.start, finding.end)[0]
        change = f"“{finding.text}” to “{finding.suggestions[0]}”"
        return Problem(offset, f"did not change {change}: {reason}.")

    def _writable(self, edit: Replacement) -> Replacement:
        return edit


class TextPassage(Passage):
    """A block of any format that is stored as text."""

    prose: MarkedProse

    def __init__(self, data: bytes, charset: Charset, form: TextFormat, start: Position) -> None:
        self._data, self._charset, self._format = data, charset, form
        self.start = start
        self.mark = "\ufeff" if charset.bom else ""
        self.prose = MarkedProse(charset.read(data, first_line=start.line))
        form.extract(self.prose, start.offset)

    def coverage(self) -> Coverage:
        outside = count_outside(self.prose, self._format.unread, self._format.unescape)
        return outside + count_inside(self.prose)

    def write(self, corrections: Sequence[Correction], *, track_changes: bool = False) -> bytes:
        edits = _edits(corrections)
        data = self._charset.patch(self._data, self.prose.source, edits) if edits else self._data
        return self._charset.bom + data

    def _writable(self, edit: Replacement) -> Replacement:
        spellings = [
            char if self._charset.can_write(char) else self._format.spell_in_ascii(char)
            for char in edit.replacement
        ]
        if "" in spellings:
            char = edit.replacement[spellings.index("")]
            raise Unwritable(f"the file's encoding, {self._charset.label}, cannot write “{char}”")
        return edit._replace(replacement="".join(spellings))


def _edits(corrections: Iterable[Correction]) -> list[Replacement]:
    return [edit for correction in corrections for edit in correction.edits]
