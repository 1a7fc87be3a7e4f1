"""What the checker reports."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from .migrations import finding_state


@dataclass(frozen=True)
class Finding:
    """One error. Offsets count code points, and are equal for an insertion."""

    start: int
    end: int
    text: str
    suggestions: tuple[str, ...]
    kind: str
    confidence: float
    message: str
    sources: tuple[str, ...]
    # Why the checker believes it, for people to read. The keys depend on the check and the model.
    evidence: Mapping[str, float | str] = field(default_factory=dict, compare=False, repr=False)

    def __setstate__(self, state: dict[str, Any] | list[Any]) -> None:
        vars(self).update(finding_state(state))

    def to_dict(self) -> dict[str, Any]:
        """Return the finding as plain JSON data."""
        return {
            "start": self.start,
            "end": self.end,
            "text": self.text,
            "suggestions": list(self.suggestions),
            "kind": self.kind,
            "confidence": self.confidence,
            "message": self.message,
            "sources": list(self.sources),
            "evidence": dict(self.evidence),
        }

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Finding":
        """Rebuild a finding from the result of `to_dict`."""
        return cls(
            data["start"],
            data["end"],
            data["text"],
            tuple(data["suggestions"]),
            data["kind"],
            data["confidence"],
            data["message"],
            tuple(data["sources"]),
            dict(data.get("evidence", {})),
        )


class JsonFinding(Finding, dict[str, Any]):
    """A finding that is its own `to_dict()` too, since `Doc.to_json` takes only JSON data."""

    def __init__(self, *values: Any, **named: Any) -> None:
        super().__init__(*values, **named)
        self.update(self.to_dict())

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Finding):
            return Finding(**vars(self)) == Finding(**vars(other))
        return dict.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other  # noqa: SIM201

    __hash__ = Finding.__hash__  # type: ignore[assignment]

    def __repr__(self) -> str:
        return repr(Finding(**vars(self)))

    def __reduce__(self) -> tuple[Any, ...]:
        return Finding, tuple(vars(self).values())


def chance(odds: float) -> float:
    """Return the confidence that some log odds stand for."""
    return 1 / (1 + math.exp(-odds))


def log_odds(confidence: float) -> float:
    """Return the log odds of a confidence, which has four decimals."""
    return math.log(max(confidence, 5e-5) / max(1 - confidence, 5e-5))


def apply_findings(text: str, findings: Iterable[Finding]) -> str:
    """Apply each finding's first suggestion. The findings are in text order and never overlap."""
    return spliced(text, ((f.start, f.end, f.suggestions[0]) for f in findings if f.suggestions))


def spliced(
    text: str, edits: Iterable[tuple[int, int, str]], start: int = 0, end: int | None = None
) -> str:
    """Return a text, or a stretch of it, with some spans replaced. They are in order."""
    pieces = []
    for low, high, replacement in edits:
        pieces += [text[start:low], replacement]
        start = high
    return "".join([*pieces, text[start:end]])
