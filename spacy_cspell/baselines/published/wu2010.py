"""Wu et al. 2010 as published: a template module, a translation module, and two ways to merge."""

from collections.abc import Iterable
from itertools import chain

import numpy as np

from ...model.key_table import pair_keys
from ..baseline import PublishedSystem
from ..batch import Proposal, SegmentedBatch
from ..manual_templates import manual_matches
from ..replacements import WU2010_SETS, Scored, word_score
from ..translation import translate


class _Wu2010(PublishedSystem):
    relations = WU2010_SETS

    def _templates(self, batch: SegmentedBatch) -> Scored:
        """Return every template's correction: manual ones score highest, then longer words."""
        sparse = batch.words.sparse
        is_word = word_score(self.model, batch.ids, within=sparse)
        generated = self.sets.improving(batch.ids, np.flatnonzero(sparse), is_word)
        return Scored(*map(np.concatenate, zip(manual_matches(batch), generated, strict=True)))


class PrecisionMode(_Wu2010):
    """Reports the corrections that both modules make."""

    name = "wu2010-pm"
    default_top_k = 4

    def propose(self, batch: SegmentedBatch) -> Iterable[Proposal]:
        positions, symbols = translate(batch)
        templates = self._templates(batch)
        matched = pair_keys(templates.positions, templates.symbols)
        agreed = np.isin(pair_keys(positions, symbols), matched)
        return batch.replacing(positions[agreed], symbols[agreed])


class DetectionMode(_Wu2010):
    """Reports the corrections that either module makes. Translation wins where they differ."""

    name = "wu2010-dm"
    default_top_k = 1

    def propose(self, batch: SegmentedBatch) -> Iterable[Proposal]:
        templates = self._templates(batch)
        best = templates.best_of(templates.positions)
        return chain(
            batch.replacing(*translate(batch)), batch.replacing(best.positions, best.symbols)
        )
