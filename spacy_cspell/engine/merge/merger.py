"""The merge: every check's candidates become one list of findings."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ... import registry
from ...finding import Finding
from ...settings import HELD, Settings, require_choice
from ...text.document import Document
from ...text.layout import with_edges
from ...text.prepared import Protected, Strength, spans_of
from .candidate import Candidate, as_finding
from .overlaps import Claims, without_overlaps
from .strategies import Strategy


class Merger:
    """Applies the order of precedence: the allow-list, the user's rules, ours, the statistics."""

    def __init__(self, settings: Settings) -> None:
        strategy, strategies = settings.strategy, registry.strategies.get_all()
        require_choice("strategy", strategy, strategies)
        self._strategy: Strategy = strategies[strategy]
        self._threshold = settings.least_confidence
        self._kinds, self._ignored = settings.kinds_on, settings.ignored
        # Only the default strategy is known to report nothing below the threshold.
        self.least = self._threshold if strategy == "learned" else 0.0

    def merge(
        self,
        document: Document,
        protected: Protected,
        custom: Sequence[Finding],
        by_rules: Iterable[Finding],
        candidates: Iterable[Candidate],
    ) -> list[Finding]:
        """Return one document's findings, in order and never overlapping."""
        threshold = self._threshold
        sure = [finding for finding in by_rules if finding.confidence >= threshold]
        chosen = [as_finding(candidate) for candidate in self._strategy(candidates, threshold)]
        if not (custom or sure or chosen):
            return []
        claims = Claims(len(document.text), spans_of(protected, Strength.CLOSED))
        kept = without_overlaps(custom, claims)
        for span in spans_of(protected, Strength.GUARDED):
            claims.claim(*span)
        # A rule that knows the fault beats the statistics, which only see that something is odd.
        found = [*_surest_first(sure), *_surest_first(chosen)]
        kept += without_overlaps(filter(self._is_wanted, found), claims)
        if held := spans_of(protected, Strength.HELD):
            kept = _held_back(kept, Claims(len(document.text), with_edges(held)), threshold)
        return sorted(kept, key=lambda finding: (finding.start, finding.end))

    def _is_wanted(self, finding: Finding) -> bool:
        """Say whether a finding's kind is on, and one of the rules that made it."""
        sources = finding.sources
        is_ignored = bool(sources) and self._ignored.issuperset(sources)
        return finding.kind in self._kinds and not is_ignored


def _held_back(findings: list[Finding], held: Claims, threshold: float) -> list[Finding]:
    """Cap the confidence of the findings in held spans, and drop those that then fall short."""
    return [
        replace(finding, confidence=HELD) if is_capped else finding
        for finding in findings
        for is_capped in [
            finding.confidence > HELD and not held.is_free(finding.start, finding.end)
        ]
        if not is_capped or threshold <= HELD
    ]


def _surest_first(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: -finding.confidence)
