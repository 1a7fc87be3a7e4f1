"""The K value of Zhao et al. 2017, which grows with each n-gram that the corpus lacks."""

import numpy as np

from ..model.folder import Model
from ..text.alphabet import GAP
from ..text.codes import Array
from .tables import NgramSet, baseline_tables, ngram_hashes
from .words import Segmentation, shifted

FREQUENT = 3  # A bigram that occurs less often is rare.
THRESHOLD = 1.7

_UNSEEN_CHARACTER = 2.0
_UNSEEN_WORD = 2.7
# For an n-gram that is unseen, rare and frequent. The paper leaves out the weight of a rare
# character bigram, so a rare word bigram's stands in.
_WORD_BIGRAM = np.array([0.9, 0.2, -1.2])
_CHARACTER_BIGRAM = np.array([1.0, 0.2, -1.5])
# For one that is unseen and seen.
_WORD_TRIGRAM = np.array([0.4, -1.2])
_CHARACTER_TRIGRAM = np.array([0.3, -1.0])
# The bigram model keeps no counts. Kneser-Ney takes about this much from each.
_DISCOUNT = 1.0


def k_values(model: Model, ids: Array, words: Segmentation) -> Array:
    """Return each character's K, from the twelve inputs of the paper's table 2."""
    return _of_characters(model, ids) + words.per_character(_of_words(model, ids, words))


def _of_characters(model: Model, ids: Array) -> Array:
    _, matched = model.language_model.trace(ids)
    second, third = shifted(ids, 1), shifted(ids, 2)
    counts = model.character_counts[ids]
    bigram_counts = 10.0 ** model.bigrams.log_probability(ids, second) * counts + _DISCOUNT
    seen = shifted(matched, 1) >= 2
    bigrams = _CHARACTER_BIGRAM[seen * (1 + (bigram_counts.round() >= FREQUENT))]
    trigrams = _CHARACTER_TRIGRAM[(shifted(matched, 2) >= 3).astype(np.intp)]
    # The language model has no n-gram across a line end, so that says nothing either way.
    in_line = (ids != GAP) & (second != GAP)
    around = _around(bigrams * in_line, trigrams * (in_line & (third != GAP)))
    return around + _UNSEEN_CHARACTER * (counts == 0)


def _of_words(model: Model, ids: Array, words: Segmentation) -> Array:
    tables = model.derived(baseline_tables)
    pairs = ngram_hashes(words.keys, 2)
    seen = NgramSet(tables["word_bigrams"]).holds(pairs)
    frequent = NgramSet(tables["frequent_word_bigrams"]).holds(pairs)
    seen_triple = NgramSet(tables["word_trigrams"]).holds(ngram_hashes(words.keys, 3))
    unseen_word = words.is_single & (model.lexicon.single_counts[ids[words.starts]] <= 1)
    bigrams, trigrams = _WORD_BIGRAM[seen * (1 + frequent)], _WORD_TRIGRAM[1 * seen_triple]
    return _around(bigrams, trigrams) + _UNSEEN_WORD * unseen_word


def _around(bigrams: Array, trigrams: Array) -> Array:
    """Add up the two bigrams and the three trigrams that hold each item."""
    return bigrams + shifted(bigrams, -1) + trigrams + shifted(trigrams, -1) + shifted(trigrams, -2)
