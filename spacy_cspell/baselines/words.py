"""A text's words by backward longest match, which stands in for each paper's segmenter."""

from functools import cached_property

import numpy as np

from ..model.key_table import LONGEST_KEY
from ..model.lexicon import Lexicon, backward_longest_match
from ..text.alphabet import FIRST_HAN
from ..text.codes import Array


class Segmentation:
    """One entry for each word of an array of symbol ids. A mark is a word too."""

    def __init__(self, ids: Array, lexicon: Lexicon) -> None:
        self._ids = ids
        self.ends = backward_longest_match(lexicon.longest_words(ids))
        self.lengths = np.diff(self.ends, prepend=0)
        self.starts = self.ends - self.lengths
        self.is_han = ids[self.starts] >= FIRST_HAN
        self.is_single = self.is_han & (self.lengths == 1)

    @cached_property
    def keys(self) -> Array:
        """Each word's key, as in the lexicon. Every mark has the key 0."""
        keys = np.zeros(len(self.ends), np.uint64)
        for back in range(LONGEST_KEY):
            symbols = self._ids.take(self.ends - 1 - back, mode="clip") * (self.lengths > back)
            keys |= symbols.astype(np.uint64) << np.uint64(16 * back)
        return keys * self.is_han

    @cached_property
    def sparse(self) -> Array:
        """A mask of the characters in a run of two or more one-character words."""
        single = self.is_single
        return self.per_character(single & (shifted(single, 1) | shifted(single, -1)))

    def per_character(self, values: Array) -> Array:
        """Give each character its word's value."""
        return np.repeat(values, self.lengths)


def shifted(values: Array, by: int) -> Array:
    """Return what lies `by` places further on, or zero beyond either end."""
    padded = np.pad(values, abs(by))
    return padded[abs(by) + by :][: len(values)]


def windows(ids: Array, positions: Array, symbols: Array, reach: int) -> Array:
    """Return a row for each position: `reach` ids either side, with a symbol put between them."""
    rows = ids.take(positions[:, None] + np.arange(-reach, reach + 1), mode="clip")
    rows[:, reach] = symbols
    return rows
