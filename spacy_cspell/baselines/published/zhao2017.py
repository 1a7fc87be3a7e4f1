"""Zhao et al. 2017: a K-value detector, then a corrector that looks for words."""

from collections.abc import Iterable
from itertools import chain

import numpy as np

from ...model.key_table import LONGEST_KEY
from ...text.alphabet import FIRST_HAN
from ...text.codes import Array
from ..baseline import PublishedSystem
from ..batch import Proposal, SegmentedBatch, stretch_numbers
from ..k_value import THRESHOLD, k_values
from ..replacements import BAKEOFF_SETS, gain_by, word_score


class Zhao2017(PublishedSystem):
    """Corrects each string whose K is over the threshold, or only marks it if no word fits."""

    name = "zhao2017"
    relations = BAKEOFF_SETS
    default_top_k = 10

    def propose(self, batch: SegmentedBatch) -> Iterable[Proposal]:
        # The weights are tenths, and rounding keeps a K of exactly 1.7 below the line.
        values = k_values(self.model, batch.ids, batch.words).round(1)
        flagged = (values > THRESHOLD) & (batch.ids >= FIRST_HAN)
        strings = stretch_numbers(flagged)
        corrected = self._corrected(batch.ids, flagged, strings)
        changed = np.flatnonzero(corrected != batch.ids)
        uncorrected = flagged & ~np.isin(strings, strings[changed])
        return chain(batch.replacing(changed, corrected[changed]), batch.marking(uncorrected))

    def _corrected(self, written: Array, flagged: Array, strings: Array) -> Array:
        """Make each string's best replacement, then the next, while that gives a better word."""
        ids, positions = written.copy(), np.flatnonzero(flagged)
        for _ in range(LONGEST_KEY):
            found = self.sets.improving(ids, positions, gain_by(ids, word_score(self.model, ids)))
            best = found.best_of(strings[found.positions])
            ids[best.positions] = best.symbols
            in_changed_string = np.isin(strings[positions], strings[best.positions])
            positions = positions[in_changed_string & (ids == written)[positions]]
        return ids
