"""A Word file's prose: its body, tables and text boxes, then its headers, footers and notes."""

from collections.abc import Sequence

from ...text.encodings.charset import Edit
from ..office.elements import Change
from ..office.package import Application, Package
from ..office.passage import OfficePassage, Paragraph
from ..office.twins import Twins
from ..passage import Correction
from .paragraphs import paragraphs
from .revisions import Reviser
from .styles import Styles

_WORD = Application("Word", "a Word file", "document", ".doc")
_OTHER_STORIES = ("header", "footer", "footnotes", "endnotes")


class WordPassage(OfficePassage):
    """The source is the document's text with one paragraph a line, so a line is a paragraph."""

    def __init__(self, data: bytes) -> None:
        package = Package(data, _WORD)
        others = (name for kind in _OTHER_STORIES for name in package.related(package.main, kind))
        self._stories = {part: package.tree(part) for part in [package.main, *others]}
        styles = Styles(package)
        super().__init__(
            package,
            (
                Paragraph(part, items, language=language)
                for part, root in self._stories.items()
                for items, language in paragraphs(root, styles)
            ),
        )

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

    def _changes(self, correction: Correction) -> list[Change]:
        finding = correction.finding
        edits = correction.edits or [
            Edit(*self.prose.source_span(*span), "")
            for span in self.prose.split(finding.start, finding.end)
        ]
        # A control that would lose a correction cannot hold a comment either.
        edits = [edit for edit in edits if not self._why_kept(edit)]
        for edit in edits:
            self._mark_changed(edit)
        changes = [self._change(edit) for edit in edits]
        return changes if correction.edits else [c._replace(replacement=None) for c in changes]
