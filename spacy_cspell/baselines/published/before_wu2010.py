"""Chang 1995; Lin, Huang and Yu 2002; Huang, Wu and Chang 2007: from section 2 of Wu et al."""

from collections.abc import Iterable

import numpy as np

from ...text.codes import Array
from ..baseline import PublishedSystem
from ..batch import Proposal, SegmentedBatch, stretch_numbers
from ..replacements import CANGJIE, WU2010_SETS, bigram_gain, word_score
from ..words import shifted

# A character that stands alone in less than this share of its uses is taken for part of a word.
_BOUND_SHARE = 0.5


class Chang1995(PublishedSystem):
    """Replaces every character that has a confusable one which the bigram model prefers."""

    name = "chang1995"
    relations = WU2010_SETS
    default_top_k = 1

    def propose(self, batch: SegmentedBatch) -> Iterable[Proposal]:
        found = self.sets.improving(
            batch.ids, batch.han_positions, bigram_gain(self.model, batch.ids)
        )
        best = found.best_of(found.positions)
        return batch.replacing(best.positions, best.symbols)


class Lin2002(PublishedSystem):
    """Assumes at most one error in a sentence, made by typing a similar Cangjie code."""

    name = "lin2002"
    relations = CANGJIE
    default_top_k = 1

    def propose(self, batch: SegmentedBatch) -> Iterable[Proposal]:
        found = self.sets.improving(
            batch.ids, batch.han_positions, bigram_gain(self.model, batch.ids)
        )
        best = found.best_of(batch.clauses[found.positions])
        return batch.replacing(best.positions, best.symbols)


class Huang2007(PublishedSystem):
    """Turns an unknown word into a dictionary word, if the bigram model prefers that."""

    name = "huang2007"
    relations = WU2010_SETS
    default_top_k = 7

    def propose(self, batch: SegmentedBatch) -> Iterable[Proposal]:
        unknown = self._unknown_words(batch)
        in_dictionary = word_score(self.model, batch.ids, within=unknown)
        words = self.sets.improving(batch.ids, np.flatnonzero(unknown), in_dictionary)
        gains = bigram_gain(self.model, batch.ids)(words.positions, words.symbols)
        found = words._replace(scores=gains).where(gains > 0)
        best = found.best_of(stretch_numbers(unknown)[found.positions])
        return batch.replacing(best.positions, best.symbols)

    def _unknown_words(self, batch: SegmentedBatch) -> Array:
        """Stand in for CKIP: join a stranded bound character to its one-character neighbours."""
        alone = self.model.lexicon.single_counts[batch.ids] - 1
        uses = self.model.character_counts[batch.ids]
        stranded = batch.words.sparse & (alone <= _BOUND_SHARE * uses)
        return batch.words.sparse & (stranded | shifted(stranded, 1) | shifted(stranded, -1))
