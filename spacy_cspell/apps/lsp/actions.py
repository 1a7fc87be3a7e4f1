"""What the editor offers to do about findings."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from lsprotocol import types

from ...errors import InputError
from ...finding import Finding
from ...formats.data.text_rows import why_annotated
from ...formats.unreadable import require_prose
from ...settings import MODE_THRESHOLDS
from ...text.encodings.charset import Replacement
from ...user.configuration.allowing import word_around
from .ignoring import ignore_edit
from .review import SOURCE, Review

ALLOW = f"{SOURCE}.allow"
QUICK_FIX = types.CodeActionKind.QuickFix
FIX_ALL = types.CodeActionKind.SourceFixAll
# Settings such as `editor.codeActionsOnSave` switch one tool's action by this kind, so the
# action has it even when the editor asks for every tool's.
OUR_FIX_ALL = f"{FIX_ALL.value}.{SOURCE}"
_MOST_FINDINGS = 50
# Placing a comment reads the text again, so a long text gets fewer for one selection.
_MOST_READ_AGAIN = 200_000


@dataclass(frozen=True)
class Actions:
    """The actions of a review. With `has_versions`, an editor can refuse an edit that is stale."""

    review: Review
    has_versions: bool

    def offer(self, params: types.CodeActionParams) -> list[types.CodeAction]:
        """Return those of the kinds asked for: quick fixes in a range, then fixing all."""
        only = params.context.only or [""]
        actions: list[types.CodeAction] = []
        if any(kind in ("", QUICK_FIX) for kind in only):
            actions += self._quick_fixes(params)
        if any(kind in ("", "source", FIX_ALL, OUR_FIX_ALL) for kind in only):
            actions += self._fix_all()
        return actions

    def _quick_fixes(self, params: types.CodeActionParams) -> Iterator[types.CodeAction]:
        review, wanted = self.review, params.range
        pairs = list(zip(review.findings, review.diagnostics, strict=True))
        chosen = [
            (f, d) for f, d in pairs if d.range.start <= wanted.end and wanted.start <= d.range.end
        ]
        # Some editors send the cursor's place, and the diagnostics of its whole line.
        named = [d.range for d in params.context.diagnostics[:_MOST_FINDINGS] if d.source == SOURCE]
        chosen = chosen or [(f, d) for f, d in pairs if d.range in named]
        for number, (finding, diagnostic) in enumerate(chosen[:_MOST_FINDINGS]):
            actions = [*self._suggestions(finding), *self._allow(finding)]
            if number * len(review.buffer.text) < _MOST_READ_AGAIN:
                actions += self._ignore(finding)
            for action in actions:
                action.kind, action.diagnostics = QUICK_FIX, [diagnostic]
                yield action

    def _suggestions(self, finding: Finding) -> Iterator[types.CodeAction]:
        for rank, suggestion in enumerate(finding.suggestions):
            if edits := self._edits([replace(finding, suggestions=(suggestion,))]):
                title = _title(_one_line(finding.text), _one_line(suggestion))
                yield types.CodeAction(title, is_preferred=rank == 0, edit=self._edit(edits))

    def _allow(self, finding: Finding) -> Iterator[types.CodeAction]:
        review = self.review
        word = _one_line(word_around(review.setup.settings, finding, review.passage.prose.text))
        if is_word(word):
            title = f"Allow “{word}” in {review.setup.allow_list.name}"
            command = types.Command(title, ALLOW, arguments=[review.buffer.uri, word])
            yield types.CodeAction(title, command=command)

    def _ignore(self, finding: Finding) -> Iterator[types.CodeAction]:
        if edit := ignore_edit(self.review.buffer, self.review.passage.prose, finding):
            yield types.CodeAction("Ignore here, with a comment", edit=self._edit([edit]))

    def _fix_all(self) -> Iterator[types.CodeAction]:
        buffer = self.review.buffer
        try:
            if buffer.file_type is None:
                require_prose(buffer.name, buffer.text)
        except InputError:
            return
        sure = [f for f in self.review.findings if f.confidence >= MODE_THRESHOLDS["precision"]]
        if edits := self._edits([f for f in sure if self._is_harmless(f)]):
            yield types.CodeAction("Fix all that are sure", OUR_FIX_ALL, edit=self._edit(edits))

    def _is_harmless(self, finding: Finding) -> bool:
        buffer, passage = self.review.buffer, self.review.passage
        path = buffer.path if buffer.file_type == "text" else None
        is_annotated = path and why_annotated(path, passage.prose.text, finding)
        return not (is_annotated or passage.why_left(finding))

    def _edits(self, findings: list[Finding]) -> list[Replacement]:
        corrections, _ = self.review.passage.plan(findings)
        return [edit for correction in corrections for edit in correction.edits]

    def _edit(self, edits: list[Replacement]) -> types.WorkspaceEdit:
        buffer, text_edits = self.review.buffer, self.review.text_edits(edits)
        if not self.has_versions:
            return types.WorkspaceEdit(changes={buffer.uri: text_edits})
        document = types.OptionalVersionedTextDocumentIdentifier(buffer.uri, buffer.version)
        return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(document, text_edits)])


def is_word(text: str) -> bool:
    """Say whether an allow-list would read a line of this text back as the one word."""
    return text.isalnum()


def _title(old: str, new: str) -> str:
    if old and new:
        return f"Change “{old}” to “{new}”"
    return f"Insert “{new}”" if new else f"Delete “{old}”"


def _one_line(text: str) -> str:
    return text.replace("\r", "").replace("\n", "")
