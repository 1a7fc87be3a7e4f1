"""Pairs of characters in the corrected texts: how often each was meant, and mistaken for which."""

from collections.abc import Mapping

import numpy as np

from ...text.codes import Array
from ..key_table import KeyTable, pair_keys, unpack

_PAIR_BITS = np.array(32, np.uint64)
_PRIOR_STRENGTH = 0.3


class Wordings:
    """A pair is given by its key. An older model folder has counted none."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        def stored(name: str) -> Array:
            return arrays.get(name, np.zeros(0, np.uint32))

        self._pairs = KeyTable(stored("pair_keys").astype(np.uint64))
        self._uses = stored("pair_uses")
        # Characters and pairs, and the log10 share of their uses that recur within the clause.
        self._repeated = KeyTable(stored("repeat_keys").astype(np.uint64))
        self._repeat_shares = stored("repeat_shares").astype(np.float32)
        mistakes = stored("word_keys").astype(np.uint64)  # The word written, then the word meant.
        self._mistakes, self._times = KeyTable(mistakes), stored("word_counts")
        self.written_words = mistakes >> _PAIR_BITS
        self.meant_words = pair_keys(*unpack(mistakes).T[2:])

    def uses(self, pairs: Array) -> Array:
        """Return how often each pair was meant."""
        return self._pairs.get(pairs, self._uses)

    def repeat_shares(self, words: Array) -> Array:
        """Return how usual it is for a clause to have each word twice, or 0 if that is unknown."""
        return self._repeated.get(words, self._repeat_shares)

    def mistakes(self, written: Array, meant: Array) -> Array:
        """Return how often one pair was written for another."""
        return self._mistakes.get(written << _PAIR_BITS | meant, self._times)

    def smooth(self, priors: Array, written: Array, meant: Array) -> Array:
        """Return the costs of writing one word for another, given what their keys say."""
        errors = self.mistakes(written, meant) + _PRIOR_STRENGTH
        rates = errors / (self.uses(meant) + _PRIOR_STRENGTH * 10.0**priors)
        return -np.log10(rates).astype(np.float32)
