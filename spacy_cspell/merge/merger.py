"""The merge: every check's candidates become one list of findings."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from .. import registry
from ..checks.batch import Batch
from ..checks.builtin import checks_for
from ..checks.custom import Rules
from ..checks.edits import STAGES
from ..checks.stages import Proposals, from_proposals, propose
from ..finding import Finding
from ..model.folder import Model
from ..settings import Settings, require_choice
from ..text.codes import Array
from ..text.document import Document
from ..text.regions import protected_spans
from .allow_list import AllowList
from .decisions import decide
from .overlaps import Claims, without_overlaps
from .ranking import SLIP_CHECKS
from .strategies import Strategy
from .wording import Wording

Span = tuple[int, int]

_STATISTICAL_KINDS = frozenset({"typo", "particle", "idiom", *SLIP_CHECKS})


class Merger:
    """Applies the order of precedence: the allow-list, the user's rules, then confidence."""

    def __init__(
        self, model: Model, settings: Settings, strategy: str, allowed: AllowList, rules: Rules
    ) -> None:
        strategies = registry.strategies.get_all()
        require_choice("strategy", strategy, strategies)
        self._strategy: Strategy = strategies[strategy]
        self._model = model
        self._settings = settings
        self._allowed = allowed
        self._rules = rules
        self._checks = checks_for(settings.kinds)

    def findings(
        self, documents: Sequence[Document], proposals: Sequence[Mapping[str, Proposals]] | None
    ) -> list[list[Finding]]:
        """Return each document's findings. The stages run here unless `proposals` has theirs."""
        allowed = [self._allowed.spans(document) for document in documents]
        protected = [protected_spans(document.text) for document in documents]
        wording = None
        if self._settings.kinds & _STATISTICAL_KINDS:
            closed = zip(allowed, protected, documents, strict=True)
            spans = [[*words, *regions, *document.names] for words, regions, document in closed]
            wording = self._judge(Batch(documents, self._model), spans, proposals)
        results = []
        for owner, document in enumerate(documents):
            candidates = wording.candidates(owner) if wording else ()
            results.append(self._combine(document, candidates, allowed[owner], protected[owner]))
        return results

    def _judge(
        self,
        batch: Batch,
        closed: Sequence[Sequence[Span]],
        proposals: Sequence[Mapping[str, Proposals]] | None,
    ) -> Wording:
        top_k = self._settings.top_k
        if proposals is None:
            stages, edits = set(STAGES), propose(batch, top_k)
        else:
            stages = {stage for by_stage in proposals for stage in by_stage}
            rows = [[row for rows in by_stage.values() for row in rows] for by_stage in proposals]
            edits = from_proposals(batch, rows)
        standing, others = decide(
            batch,
            edits,
            _free_positions(batch, closed),
            self._settings.kinds,
            lambda mended, positions: propose(mended, top_k, stages, positions),
        )
        return Wording(batch, standing, others)

    def _combine(
        self,
        document: Document,
        candidates: Iterable[Finding],
        allowed: Sequence[Span],
        protected: Sequence[Span],
    ) -> list[Finding]:
        threshold, kinds = self._settings.threshold, self._settings.kinds
        found = [
            finding
            for check in self._checks
            for finding in check(document, self._model)
            if finding.confidence >= threshold
        ]
        found += self._strategy(candidates, threshold)
        custom = self._rules.find(document, self._model) if "custom" in kinds else []
        if not found and not custom:
            return []
        claims = Claims(len(document.text))
        for span in allowed:
            claims.claim(*span)
        kept = without_overlaps(custom, claims)
        for span in protected:
            claims.claim(*span)
        found = [finding for finding in found if finding.kind in kinds]
        kept += without_overlaps(sorted(found, key=_precedence), claims)
        return sorted(kept, key=lambda finding: (finding.start, finding.end))


def _precedence(finding: Finding) -> tuple[bool, float]:
    # A rule that knows the fault beats the statistics, which only see that something is odd.
    is_statistical = "language_model_gain" in finding.evidence
    return is_statistical, -finding.confidence


def _free_positions(batch: Batch, closed: Sequence[Sequence[Span]]) -> Array:
    changes = np.zeros(len(batch.ids) + 1, np.intp)
    for owner, spans in enumerate(closed):
        if spans:
            starts, ends = batch.positions_of(owner, np.array(spans)).T
            np.add.at(changes, starts, 1)
            np.add.at(changes, ends, -1)
    return np.cumsum(changes)[:-1] == 0
