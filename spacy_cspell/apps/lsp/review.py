"""The findings in one version of a buffer, as the protocol's diagnostics and edits."""

from collections.abc import Iterable
from contextlib import nullcontext

from lsprotocol import types

from ...engine.llm.memory import from_memory_alone
from ...finding import Finding
from ...text.encodings.charset import Replacement
from .buffers import Buffer
from .positions import Positions
from .projects import Setup

SOURCE = "spacy-cspell"


class Review:
    """Making one runs the checker, and may raise a CspellError."""

    def __init__(self, buffer: Buffer, setup: Setup, *, thorough: bool, asks: bool = False) -> None:
        self.buffer, self.setup = buffer, setup
        checker = setup.checker(thorough=thorough)
        self.passage = buffer.open()
        with nullcontext() if asks else from_memory_alone():
            self.findings = self.passage.check(checker)
        self.distrust = checker.llm.reader.distrust if checker.llm else None
        self._positions = Positions(buffer.text, buffer.encoding)
        # One for each finding, in the same order.
        self.diagnostics = list(map(self._diagnostic, self.findings))
        self.problems = [
            unread(self._range(offset, offset), message)
            for offset, message in self.passage.prose.problems
        ]

    def text_edits(self, edits: Iterable[Replacement]) -> list[types.TextEdit]:
        """Return some edits of the source as the editor takes them."""
        return [types.TextEdit(self._range(start, end), text) for start, end, text in edits]

    def _diagnostic(self, finding: Finding) -> types.Diagnostic:
        return types.Diagnostic(
            self._range(*self.passage.prose.source_span(*self._underlined(finding))),
            finding.message,
            severity=types.DiagnosticSeverity.Warning,
            code=finding.kind,
            source=SOURCE,
        )

    def _underlined(self, finding: Finding) -> tuple[int, int]:
        """An empty range cannot be seen, so an insertion borrows the character beside it."""
        prose, at = self.passage.prose, finding.start
        neighbours = (at - 1, at) if at == finding.end else ()
        visible = (n for n in neighbours if prose.is_in_source(n, n + 1) and prose.text[n].strip())
        return next(((n, n + 1) for n in visible), (finding.start, finding.end))

    def _range(self, start: int, end: int) -> types.Range:
        shift = len(self.passage.mark)
        return self._positions.range(start + shift, end + shift)


def unread(place: types.Range, reason: str) -> types.Diagnostic:
    """Return the note that a text, or a row of it, could not be read."""
    return types.Diagnostic(
        place, f"Not checked: {reason}", types.DiagnosticSeverity.Information, source=SOURCE
    )
