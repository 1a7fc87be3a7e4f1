"""Huang, Wu and Chang 2007, as section 2 of Wu et al. 2010 describes it."""

from collections.abc import Iterable

import numpy as np

from ...text.codes import Array
from ..baseline import PublishedSystem
from ..batch import EncodedTexts, Proposal, stretch_numbers
from ..dictionary import word_score
from ..replacements import WU2010_SETS, bigram_gain, confusion_sets
from ..words import shifted

# A character that stands alone in less than this share of its uses is taken for part of a word.
_BOUND_SHARE = 0.5


class Huang2007(PublishedSystem):
    """Turns an unknown word into a dictionary word, if the bigram model prefers that."""

    name = "huang2007"
    default_top_k = 7

    def propose(self, batch: EncodedTexts) -> Iterable[Proposal]:
        unknown = self._unknown_words(batch)
        sets = confusion_sets(self.model, WU2010_SETS, self.top_k)
        in_dictionary = word_score(self.model, batch.ids, within=unknown)
        words = sets.improving(batch.ids, np.flatnonzero(unknown), in_dictionary)
        gains = bigram_gain(self.model, batch.ids)(words.positions, words.symbols)
        found = words._replace(scores=gains).where(gains > 0)
        best = found.best_of(stretch_numbers(unknown)[found.positions])
        return batch.replacing(best.positions, best.symbols)

    def _unknown_words(self, batch: EncodedTexts) -> Array:
        """Stand in for CKIP: join a stranded bound character to its one-character neighbours."""
        alone = self.model.lexicon.single_counts[batch.ids] - 1
        uses = self.model.character_counts[batch.ids]
        stranded = batch.words.sparse & (alone <= _BOUND_SHARE * uses)
        return batch.words.sparse & (stranded | shifted(stranded, 1) | shifted(stranded, -1))
