"""What the statistics propose to a strategy."""

from dataclasses import dataclass, fields, replace

from ...finding import Finding

_LIKELY = 0.5


@dataclass(frozen=True, slots=True)
class Candidate(Finding):
    """A finding that is not yet chosen.

    `votes` is how many of the paper's two stages would report it on their own, or None for an
    error that they do not look for. `support` is what the project's habits added to its log odds.
    `note` says how two words differ. It sounds certain, so only a likely finding gets it.
    """

    votes: int | None = None
    support: float = 0.0
    note: str = ""

    @property
    def is_project_spelling(self) -> bool:
        """Whether the project, or the document itself, proposed it."""
        return "context" in self.sources or "consistency" in self.sources


def as_finding(chosen: Finding) -> Finding:
    """Return what a strategy chose as a plain finding."""
    if isinstance(chosen, Candidate) and chosen.note and chosen.confidence >= _LIKELY:
        chosen = replace(chosen, message=chosen.message + chosen.note)
    return Finding(*(getattr(chosen, field.name) for field in fields(Finding)))
