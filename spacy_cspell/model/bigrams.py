"""A dense table of Kneser-Ney bigrams: the cheap first look at a candidate."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from ..text.codes import Array

STEPS = 16  # Table units for each unit of log10.


class Bigrams:
    """Holds log P(b | a) as backoff[a] + continuation[b] + bond[a, b].

    The bond is 0 for a pair that the corpus lacks. Rare symbols share the last row and column.
    """

    def __init__(self, bonds: Array, margins: Mapping[str, Array]) -> None:
        self.size = len(bonds)
        self._width, self._last = np.array(self.size), np.array(self.size - 1, np.uint16)
        self._bonds = np.asarray(bonds).ravel()
        self.backoff = margins["backoff"]
        self.continuation = margins["continuation"]
        # For each row, the characters that most often come after it, and before it.
        self.followers = margins["followers"]
        self.forerunners = margins["forerunners"]
        # What a symbol adds to the two bigrams around it, whatever its neighbours.
        self.presence = np.rint((self.backoff + self.continuation) * STEPS).astype(np.int16)

    @cached_property
    def strongest_before(self) -> Array:
        """For each column, the strongest bond that any symbol before it has."""
        return np.asarray(self._bonds.reshape(self.size, self.size).max(axis=0))

    def rows(self, ids: Array) -> Array:
        """Return the symbols' rows, which are also their columns."""
        return np.minimum(ids, self._last).astype(np.intp)

    def bond(self, left_rows: Array, right_rows: Array) -> Array:
        """Return how much likelier than chance each pair is, in table units."""
        return self._bonds.take(left_rows * self._width + right_rows, mode="clip")

    def log_probability(self, previous: Array, following: Array) -> Array:
        """Return log10 P(following | previous) for arrays of ids."""
        bonds = self.bond(self.rows(previous), self.rows(following))
        unbound = self.backoff.take(previous) + self.continuation.take(following)
        return unbound + bonds / np.float32(STEPS)

    def fit_between(self, left: Array, middles: Array, right: Array) -> Array:
        """Return how well symbols fit between two others, in table units. The arrays broadcast."""
        rows = self.rows(middles)
        fits = self.presence.take(middles) + self.bond(self.rows(left), rows)
        return fits + self.bond(rows, self.rows(right))

    def fit(self, windows: Array) -> Array:
        """Return how well each column's inner symbols fit between its ends, in table units."""
        rows = self.rows(windows)
        parts = self.presence.take(windows[1:])
        parts[-1] = 0
        parts += self.bond(rows[:-1], rows[1:])
        return np.add.reduce(parts, axis=0, dtype=np.int16)
