"""The input method as a noisy channel: a word is typed in pinyin, and another word comes out.

Its tables hold code points and not a model's ids, so a folder that has none can use the package's.
"""

from collections.abc import Mapping

import numpy as np

from ...text.alphabet import FIRST_HAN, Alphabet
from ...text.codes import Array, from_codes
from ..key_table import KeyTable, pair_keys

# How the keys that were typed for a syllable differ from those that were meant.
KEY_RELATIONS = (
    "same",
    "blurred",  # z for zh, n for l, in for ing, or the reverse.
    "cut_short",  # The last letters were not typed.
    "completed",  # The input method took a whole syllable for the start of a longer one.
    "dropped",
    "added",
    "swapped",
    "key_beside",
    "other_key",
    "same_initial",  # Only the first letter was typed.
    "unrelated",
)


class InputMethod:
    """Two-character words by their keystrokes. A cost is a negative log10 rate."""

    def __init__(self, arrays: Mapping[str, Array], alphabet: Alphabet) -> None:
        def ids(codes: Array) -> Array:
            return alphabet.ids(from_codes(codes.ravel().astype(np.uint32))).reshape(codes.shape)

        self._syllables = np.zeros(len(alphabet), np.intp)
        self._syllables[ids(arrays["characters"])] = arrays["syllables"]
        self._syllables[:FIRST_HAN] = 0
        # The words in which a character has another reading than its usual one.
        irregular = pair_keys(*ids(arrays["irregular_words"]).T)
        order = irregular.argsort()
        self._irregular = KeyTable(irregular[order])
        self._irregular_syllables = arrays["irregular_syllables"][order]
        self._relations = arrays["relations"]  # By the syllable meant, then the syllable typed.
        self._costs = arrays["costs"]  # By the relations of a word's two syllables.
        self._redivided_cost = arrays["redivided_cost"]
        self._letters, self._widths = arrays["letters"], arrays["widths"]
        # Row 0 is no word, and neither is one that the alphabet cannot spell.
        words = ids(arrays["words"])
        self.words = words * (words >= FIRST_HAN).all(axis=1, keepdims=True)
        self._options, self._option_costs = arrays["options"], arrays["option_costs"]

    def reading(self, first: Array, second: Array) -> Array:
        """Return the two syllables of each pair of characters, as two rows."""
        syllables = np.array([self._syllables.take(first), self._syllables.take(second)])
        places, rows = self._irregular.find(pair_keys(first, second))
        syllables[:, places] = self._irregular_syllables[rows].T
        return syllables

    def options(self, first: Array, second: Array) -> tuple[Array, Array]:
        """Return the rows of `words` that each pair may stand for, and their costs in tenths."""
        typed = self.reading(first, second)
        cells = typed[0] * len(self._relations) + typed[1]
        return self._options.take(cells, axis=0), self._option_costs.take(cells, axis=0)

    def costs(self, written: Array, meant: Array) -> Array:
        """Return the cost of typing the keys of one word for another's. Each has two rows."""
        both = self.reading(*np.concatenate([written, meant], axis=1))
        typed, wanted = both[:, : written.shape[1]], both[:, written.shape[1] :]
        relations = self._relations[wanted, typed]
        costs = self._costs[relations[0], relations[1]]
        keys = self._letters[both[0]] << self._widths[both[1]] | self._letters[both[1]]
        is_redivided = (keys[: len(costs)] == keys[len(costs) :]) & (relations[0] > 0)
        return np.where(is_redivided, np.minimum(costs, self._redivided_cost), costs)
