"""Yu, Liu and Wu 2013: the language model's three best sentences, rescored by relatedness."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from ...model.key_table import spread
from ...model.language_model import ORDER
from ...text.codes import Array
from ..baseline import PublishedSystem
from ..batch import Proposal, SegmentedBatch
from ..relatedness import DocumentCounter, document_counter, relatedness
from ..replacements import BAKEOFF_SETS, Scored, gain_by
from ..words import windows

_RESCORED = 3


class Yu2013(PublishedSystem):
    """Corrects at most one character in a sentence, and has no detector of its own."""

    name = "yu2013"
    relations = BAKEOFF_SETS
    default_top_k = 5

    def propose(self, batch: SegmentedBatch) -> Iterable[Proposal]:
        finalists = self._best_per_position(batch).best_of(
            batch.clauses[batch.han_positions], _RESCORED
        )
        clauses = batch.clauses[finalists.positions]
        rescored = finalists._replace(scores=self._mean_relatedness(batch, finalists))
        best = rescored.best_of(clauses)
        best = best.where(best.symbols != batch.ids[best.positions])
        return batch.replacing(best.positions, best.symbols)

    def _best_per_position(self, batch: SegmentedBatch) -> Scored:
        """Apply equation 1, in which the written character is a candidate with a gain of 0."""

        def likelihood(positions: Array, symbols: Array) -> Array:
            rows = windows(batch.ids, positions, symbols, ORDER - 1)
            return self.model.language_model.score(rows)

        found = self.sets.improving(batch.ids, batch.han_positions, gain_by(batch.ids, likelihood))
        best = found.best_of(found.positions)
        symbols, gains = batch.ids.copy(), np.zeros(len(batch.ids))
        symbols[best.positions], gains[best.positions] = best.symbols, best.scores
        return Scored(batch.han_positions, symbols[batch.han_positions], gains[batch.han_positions])

    def _mean_relatedness(self, batch: SegmentedBatch, finalists: Scored) -> Array:
        """Apply equation 3: relate the candidate to each character of its own sentence."""
        clauses, wanted = batch.clauses[batch.han_positions], batch.clauses[finalists.positions]
        starts = clauses.searchsorted(wanted)
        lengths = clauses.searchsorted(wanted, side="right") - starts
        owners = np.repeat(np.arange(len(wanted)), lengths)
        positions, symbols = batch.han_positions[spread(starts, lengths)], finalists.symbols[owners]
        others = np.where(positions == finalists.positions[owners], symbols, batch.ids[positions])
        related = relatedness(self.model, self._counter, others, symbols)
        return np.bincount(owners, related, len(wanted)) / lengths

    @cached_property
    def _counter(self) -> DocumentCounter:
        return document_counter(self.model)
