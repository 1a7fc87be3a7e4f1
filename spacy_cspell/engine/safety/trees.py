"""Weighing findings a second time, by trees that have seen them labelled in many genres."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import takewhile

import numpy as np

from ...finding import Finding, chance, log_odds
from ...model.folder import Model
from ...model.ranker import Forest, forest_in
from ...settings import HELD, MODE_THRESHOLDS
from ..merge.candidate import Candidate
from ..proposals.batch import Batch
from .columns import Row, rule_rows, safety_columns
from .precedents import Precedents, change_keys, precedent_columns
from .records import Records
from .registers import Registers

FILE = "safety.npz"
FORESTS = ("statistics", "rules")
# In log odds. With a limit, only the findings near the threshold or above it need be weighed.
_MOST_LIFT = 1.0
_SHORT_TEXT, _LONG_TEXT = 60, 500
_BENEFIT_OF_DOUBT = 1.75
_CHUNK = 2000


class Safety:
    """A model folder with no trees of its own uses the package's."""

    def __init__(self, model: Model) -> None:
        arrays = model.or_default(FILE).arrays(FILE)
        self._forests = [Forest(forest_in(arrays, name)) for name in FORESTS]
        self._registers, self._precedents = Registers(arrays), Precedents(arrays)
        self._slope, self._offset = arrays["line"].tolist()
        self._records = Records(arrays)
        # The rules that the trees weigh. Another goes by its record, if it has one.
        self._rules: list[str] = arrays["rule_names"].tolist()

    def least_hope(self, threshold: float) -> float:
        """Return the least confidence from which a finding could reach a threshold."""
        lifted = chance((log_odds(threshold) - self._offset) / self._slope - _MOST_LIFT)
        return min(threshold, lifted)

    def weigh(
        self,
        batch: Batch,
        by_rules: Sequence[Sequence[Finding]],
        candidates: Sequence[Iterable[Candidate]],
        threshold: float,
    ) -> tuple[list[list[Finding]], list[list[Candidate]]]:
        """Return the findings that could reach a threshold, with their final confidences."""
        least = self.least_hope(threshold)

        def has_hope(finding: Finding) -> bool:
            return finding.confidence >= least

        found: list[list[Finding]] = [[] for _ in batch.documents]
        chosen: list[list[Candidate]] = [[] for _ in batch.documents]
        rows = []
        for owner, (own, ranked) in enumerate(zip(by_rules, candidates, strict=True)):
            for row in rule_rows(owner, own):
                if row.rule not in self._rules:
                    found[owner].append(self._by_record(row, batch.documents[owner].text))
                elif _ceiling(row.finding) >= threshold and has_hope(row.finding):
                    rows.append(row)
            rows += [Row(owner, candidate) for candidate in takewhile(has_hope, ranked)]
        for start in range(0, len(rows), _CHUNK):
            chunk = rows[start : start + _CHUNK]
            for (owner, finding, _), fitted in zip(chunk, self._fitted(batch, chunk), strict=True):
                text = batch.documents[owner].text
                if isinstance(finding, Candidate):
                    confidence = _with_project(finding, self._lowered(fitted), text)
                    confidence = max(confidence, _least(finding, fitted, text))
                    chosen[owner].append(replace(finding, confidence=round(confidence, 4)))
                else:
                    found[owner].append(self._weighed(finding, fitted, text))
        return found, [sorted(own, key=lambda c: -c.confidence) for own in chosen]

    def _by_record(self, row: Row, text: str) -> Finding:
        own_chance = chance((row.first_log_odds - self._offset) / self._slope)
        fitted = self._records.fitted(row, own_chance)
        return row.finding if fitted is None else self._weighed(row.finding, fitted, text)

    def _weighed(self, finding: Finding, fitted: float, text: str) -> Finding:
        """Return a rule's finding, given the log odds that it is right."""
        confidence = min(chance(self._lowered(fitted)), _ceiling(finding))
        return replace(finding, confidence=round(max(confidence, _least(finding, fitted, text)), 4))

    def _fitted(self, batch: Batch, rows: Sequence[Row]) -> list[float]:
        columns = safety_columns(batch, rows, self._registers, self._rules)
        columns |= precedent_columns(self._precedents.counts(change_keys(r.finding for r in rows)))
        changes = np.empty(len(rows))
        for is_rule, forest in enumerate(self._forests):
            if len(own := ((columns["of_its_rule"] > 0) == is_rule).nonzero()[0]):
                changes[own] = forest.scores(columns, own)
        return list(map(float, columns["first_log_odds"] + changes.clip(max=_MOST_LIFT)))

    def _lowered(self, odds: float) -> float:
        """Each mode asks for a better chance than its threshold, since harm costs most."""
        return float(odds * self._slope + self._offset)


def _ceiling(finding: Finding) -> float:
    """A rule's own confidence says which modes may report the finding at all."""
    stricter = (value - 0.01 for value in MODE_THRESHOLDS.values() if value > finding.confidence)
    return min(stricter, default=1)


def _least(finding: Finding, fitted: float, text: str) -> float:
    """Mere doubt does not silence a finding. Nor do a few words show enough to silence a rule."""
    is_kept = len(text) <= _SHORT_TEXT and not isinstance(finding, Candidate)
    supported = 1 if is_kept else chance(fitted) * _BENEFIT_OF_DOUBT
    return min(finding.confidence, supported, MODE_THRESHOLDS["balanced"])


def _with_project(candidate: Candidate, odds: float, text: str) -> float:
    """A project's habits can get a finding reported, but not applied.

    They cannot tell a slip from another name or term. The trees have not seen what only a project
    proposes, and would take it for a name, so they do not lower that.
    """
    if len(text) > _LONG_TEXT:  # The long texts that they saw are sloppier than a user's book.
        odds = min(odds, log_odds(candidate.confidence) - candidate.support)
    supported = chance(odds + candidate.support)
    if candidate.is_project_spelling:
        supported = max(supported, candidate.confidence)
    return max(chance(odds), min(supported, HELD))
