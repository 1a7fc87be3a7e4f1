"""What `fix` does to one block, in a worker."""

from collections.abc import Iterator
from dataclasses import dataclass

from ....finding import Finding
from ....formats.passage import Correction, Passage
from ..running.neighbours import why_left
from ..running.sources import Source
from .interactive import Interview


@dataclass(frozen=True)
class Fixed:
    """A block after fixing: its bytes, or for a diff its text before and after."""

    corrections: int
    # Findings with no suggestion, which only the writer can mend.
    left: int
    data: bytes = b""
    texts: tuple[str, str] = ("", "")


@dataclass(frozen=True)
class Fixer:
    """Corrects blocks. With an interview, only as the user says."""

    for_diff: bool
    track_changes: bool
    interview: Interview | None

    def __call__(self, source: Source, passage: Passage, findings: list[Finding]) -> Fixed:
        if self.interview:
            findings = self.interview.choose(source, passage, findings)
        planned, problems = passage.plan(findings, track_changes=self.track_changes)
        passage.prose.problems += problems
        if not self.interview:
            planned = list(_harmless(source, passage, planned))
        made = sum(bool(correction.edits) for correction in planned)
        left = len(planned) - made
        if self.for_diff:
            texts = passage.prose.source, passage.corrected_source(planned)
            return Fixed(made, left, texts=(passage.mark + texts[0], passage.mark + texts[1]))
        return Fixed(made, left, passage.write(planned, track_changes=self.track_changes))


def _harmless(source: Source, passage: Passage, planned: list[Correction]) -> Iterator[Correction]:
    """Yield the corrections that break nothing, and name the others."""
    for correction in planned:
        if reason := why_left(source, passage, correction.finding):
            passage.prose.notes.append(passage.left(correction.finding, reason))
        else:
            yield correction
