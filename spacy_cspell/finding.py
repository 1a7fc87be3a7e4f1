"""What the checker reports."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

KINDS = (
    "typo",
    "particle",
    "idiom",
    "missing",
    "extra",
    "order",
    "script",
    "variant",
    "cantonese",
    "date",
    "bracket",
    "english",
    "custom",
)


@dataclass(frozen=True, slots=True)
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


def apply_findings(text: str, findings: Iterable[Finding]) -> str:
    """Apply each finding's first suggestion. The findings are in text order and never overlap."""
    pieces = []
    position = 0
    for finding in findings:
        if finding.suggestions:
            pieces += [text[position : finding.start], finding.suggestions[0]]
            position = finding.end
    return "".join([*pieces, text[position:]])
