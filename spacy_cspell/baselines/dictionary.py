"""Looking for lexicon words over a replaced character."""

import numpy as np

from ..model.folder import Model
from ..model.key_table import LONGEST_KEY, ngram_keys
from ..text.alphabet import OTHER
from ..text.codes import Array
from .replacements import Score
from .words import windows

_REACH = LONGEST_KEY - 1


def word_score(model: Model, ids: Array, within: Array | None = None) -> Score:
    """Score a character by the nine strings of two to four characters that hold it.

    The longest lexicon word among them gives the whole part, and that length's counts the
    fraction. The score is 0 if none is a word. With a mask, a word must lie `within` it.
    """
    lexicon = model.lexicon
    visible = ids if within is None else np.where(within, ids, np.uint16(OTHER))

    def score(positions: Array, symbols: Array) -> Array:
        keys = ngram_keys(windows(visible, positions, symbols, _REACH))
        best = np.zeros(len(positions))
        for length in range(2, LONGEST_KEY + 1):
            covering = keys[length - 1][:, _REACH - length + 1 : _REACH + 1]
            counts = lexicon.table.get(covering, lexicon.counts).sum(axis=1, dtype=np.float64)
            best = np.where(counts > 0, length + counts / (4 * lexicon.total), best)
        return best

    return score
