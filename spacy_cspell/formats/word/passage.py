"""A Word file's prose: its body, tables and text boxes, then its headers, footers and notes."""

from collections.abc import Iterable, Sequence

from ...errors import InputError
from ...finding import Finding
from ...text.encodings.charset import Replacement
from ..office.elements import Change
from ..office.package import Application, Package
from ..office.passage import OfficePassage, Paragraph
from ..office.twins import Twins
from ..passage import Correction
from ..prose import Problem, Unwritable
from .paragraphs import paragraphs
from .protection import Protection
from .revisions import Reviser, takes_comments
from .styles import Styles

_WORD = Application("Word", "a Word file", "document", ".doc")
_OTHER_STORIES = ("header", "footer", "footnotes", "endnotes")
_ONLY_TRACKED = "the document is protected, and allows only tracked changes: use --track-changes"
_WRAPPED = "a web page or other file wrapped as Word. Save it again in Word, as .docx."


class WordPassage(OfficePassage):
    """The source is the document's text with one paragraph a line, so a line is a paragraph."""

    def __init__(self, data: bytes) -> None:
        package = Package(data, _WORD)
        self._story_names = {
            name: kind for kind in _OTHER_STORIES for name in package.related(package.main, kind)
        }
        self._stories = {part: package.tree(part) for part in [package.main, *self._story_names]}
        styles = Styles(package)
        super().__init__(
            package,
            (
                Paragraph(part, items, language=language)
                for part, root in self._stories.items()
                for items, language in paragraphs(root, styles, package)
            ),
        )
        self._protection = Protection(package, list(self._stories.values()))
        # Word converts such a chunk as it opens the file, so its text is in no paragraph yet.
        if any(root.find(".//{*}altChunk") is not None for root in self._stories.values()):
            if not self.prose.text.strip():
                raise InputError(f"this is {_WRAPPED}")
            self.prose.problems.append(Problem(0, f"skipped a part that is {_WRAPPED}"))

    def story_at(self, offset: int) -> str:
        """Name the story at an offset of the source, such as `header`. The body has no name."""
        part = self._parts[self._runs.at(offset).paragraph] if self._runs.nodes else ""
        return self._story_names.get(part, "")

    def takes_comment(self, finding: Finding) -> bool:
        """Say whether a tracked `write` can put a comment on a finding that changes nothing."""
        edits = [edit for edit in self._spans_of(finding) if not self._why_kept(edit)]
        return bool(edits) and takes_comments(self._change(edits[0]).node)

    def plan(
        self, findings: Iterable[Finding], *, track_changes: bool = False
    ) -> tuple[list[Correction], list[Problem]]:
        corrections, problems = super().plan(findings)
        if track_changes or not self._protection.requires_tracking:
            return corrections, problems
        problems += [self.left(each.finding, _ONLY_TRACKED) for each in corrections if each.edits]
        return [each for each in corrections if not each.edits], problems

    def rebreak(self, start: int, end: int, *, track_changes: bool = False) -> Replacement:
        if self._protection.requires_tracking and not track_changes:
            raise Unwritable(_ONLY_TRACKED)
        return super().rebreak(start, end)

    def write(self, corrections: Sequence[Correction], *, track_changes: bool = False) -> bytes:
        if not track_changes:
            return super().write(corrections)
        twins, reviser = Twins(self._package), Reviser(self._package, self._stories.values())
        # From the end backwards, so that the offsets still to be used stay right.
        for correction in reversed(corrections):
            changes = self._changes(correction)
            reviser.revise(changes, correction.finding.message)
            reviser.revise(twins.copies(changes), None)
        reviser.finish()
        return self._package.save()

    def _why_kept(self, edit: Replacement) -> str:
        is_locked = self._protection.locks(self._run_at(edit).text.node)
        return super()._why_kept(edit) or "the document is protected against editing" * is_locked

    def _spans_of(self, finding: Finding) -> list[Replacement]:
        spans = self.prose.split(finding.start, finding.end)
        return [Replacement(*self.prose.source_span(*span), "") for span in spans]

    def _changes(self, correction: Correction) -> list[Change]:
        edits = correction.edits or self._spans_of(correction.finding)
        # A control that would lose a correction cannot hold a comment either.
        edits = [edit for edit in edits if not self._why_kept(edit)]
        for edit in edits:
            self._mark_changed(edit)
        changes = [self._change(edit) for edit in edits]
        return changes if correction.edits else [c._replace(replacement=None) for c in changes]
