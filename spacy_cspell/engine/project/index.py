"""Trigrams in order, so that the uses of a character, a pair or a trigram are one range."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...model.deriving import Deriving
from ...model.key_table import search
from ...text.codes import Array
from .sentences import Sentences
from .trigrams import Trigrams


@dataclass(frozen=True, eq=False)
class Index(Deriving):
    """`users` has the fingerprint's number of each key's sentence. A key may name an owner too."""

    keys: Array
    users: Array
    fingerprints: Array  # In order.

    @classmethod
    def of(cls, keys: Array, sentences: Array, fingerprints: Array) -> "Index":
        """Sort trigrams, given each one's sentence and each sentence's fingerprint."""
        order = keys.argsort()
        distinct, numbers = np.unique(fingerprints, return_inverse=True)
        return cls(keys[order], numbers.astype(np.int32)[sentences[order]], distinct)

    def ranges(self, keys: Array, widths: Array) -> tuple[Array, Array]:
        """Return where the keys from each key up to so many more start, and how many they are."""
        starts = search(self.keys, keys)
        return starts, search(self.keys, keys + widths) - starts

    def numbers(self, fingerprints: Array) -> Array:
        """Return the numbers of some sentences, or -1 for those that are not here."""
        if not len(self.fingerprints):
            return np.full(len(fingerprints), -1)
        rows = self.fingerprints[:-1].searchsorted(fingerprints)
        return np.where(self.fingerprints[rows] == fingerprints, rows, -1)


@dataclass(frozen=True, eq=False)
class Project:
    """The texts of `context`, ready to be counted in."""

    sentences: Sentences
    index: Index

    @classmethod
    def of(cls, sentences: Sentences) -> "Project":
        """Index some sentences."""
        trigrams = Trigrams.of(sentences.ids)
        return cls(sentences, Index.of(trigrams.keys, trigrams.sentences, trigrams.fingerprints()))

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> "Project":
        """Undo `arrays`. They may be mapped from a file."""
        keys, users, fingerprints = (np.asarray(arrays[name]) for name in _INDEX_ARRAYS)
        return cls(Sentences.from_arrays(arrays), Index(keys, users, fingerprints))

    def arrays(self) -> dict[str, Array]:
        """Return plain arrays, which only a model with the same alphabet can read."""
        return self.sentences.arrays() | {name: getattr(self.index, name) for name in _INDEX_ARRAYS}


_INDEX_ARRAYS = ("keys", "users", "fingerprints")
