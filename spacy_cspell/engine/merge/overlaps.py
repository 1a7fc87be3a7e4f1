"""Choosing among findings that overlap."""

from collections.abc import Iterable
from dataclasses import replace

from ...finding import Finding
from ...text.layout import Span


class Claims:
    """The stretches of a text that are spoken for."""

    def __init__(self, length: int, spans: Iterable[Span] = ()) -> None:
        # Even cells are the places between characters, where insertions go; odd ones characters.
        self._cells = bytearray(2 * length + 1)
        for span in spans:
            self.claim(*span)

    def claim(self, start: int, end: int) -> None:
        """Mark a span as taken."""
        low, high = _cells_of(start, end)
        self._cells[low:high] = b"\1" * (high - low)

    def is_free(self, start: int, end: int) -> bool:
        """Say whether a span overlaps nothing that is taken."""
        return self._cells.find(1, *_cells_of(start, end)) < 0


def without_overlaps(findings: Iterable[Finding], claims: Claims) -> list[Finding]:
    """Keep each finding, in the order given, that still has its place free."""
    kept: dict[tuple[int, int], Finding] = {}
    for finding in findings:
        span = finding.start, finding.end
        gap = _gap_filled(finding) or span
        if claims.is_free(*span) and claims.is_free(*gap):
            claims.claim(*span)
            claims.claim(*gap)
            kept[span] = finding
        elif span in kept and kept[span].suggestions[:1] == finding.suggestions[:1]:
            sources = tuple(dict.fromkeys(kept[span].sources + finding.sources))
            # A rule that agrees with the statistics must not make their finding less sure.
            other, surest = sorted((finding, kept[span]), key=lambda each: each.confidence)
            evidence = {**other.evidence, **surest.evidence}
            kept[span] = replace(
                kept[span], sources=sources, confidence=surest.confidence, evidence=evidence
            )
    return list(kept.values())


def _gap_filled(finding: Finding) -> Span | None:
    """Return the end at which a finding only adds to its text, where no other may add too."""
    if not (finding.text and finding.suggestions):
        return None
    new = finding.suggestions[0]
    if new.startswith(finding.text):
        return finding.end, finding.end
    return (finding.start, finding.start) if new.endswith(finding.text) else None


def _cells_of(start: int, end: int) -> tuple[int, int]:
    return (2 * start, 2 * start + 1) if start == end else (2 * start + 1, 2 * end)
