"""Confusion sets: for each character as written, the characters that may have been meant."""

from collections.abc import Mapping

import numpy as np

from ...text.alphabet import Alphabet
from ...text.codes import Array
from ..key_table import search

# A pair's relations are bits, in this order.
RELATIONS = (
    "cangjie1",
    "cangjie2",
    "phonetic",
    "components",
    "same_tone",
    "other_tone",
    "near_sound",
    "cantonese",
    "usual_reading",  # The likeness of sound holds for the commonest reading of both.
    "loose_sound",  # The pinyin differs by one letter.
    "same_initial",
    "same_final",
)
BIT = {name: 1 << place for place, name in enumerate(RELATIONS)}


class Confusions:
    """The pairs, sorted by written and then meant id, so that each set has the commonest first."""

    def __init__(self, arrays: Mapping[str, Array], alphabet: Alphabet) -> None:
        self._alphabet = alphabet
        self.sizes = arrays["sizes"].astype(np.intp)
        self.starts = np.cumsum(self.sizes) - self.sizes
        self.meant = arrays["meant"]
        self.relations = arrays["relations"]
        self.shape = arrays["shape"]  # Likeness of shape, from 0 to 15.
        self.syllables = arrays["syllables"]  # Each symbol's commonest reading, without its tone.
        self.keys = np.repeat(np.arange(len(self.sizes), dtype=np.uint32) << 16, self.sizes)
        self.keys |= self.meant

    def rows(self, written: Array, meant: Array) -> tuple[Array, Array]:
        """Return each pair's row, and whether it has one."""
        keys = written.astype(np.uint32) << 16 | meant
        rows = search(self.keys[:-1], keys)
        return rows, self.keys[rows] == keys

    def similar(self, char: str, relation: str, top_k: int | None = None) -> str:
        """Return the folded characters that stand in one relation to this one, commonest first."""
        written = self._alphabet.ids(char)[0]
        rows = slice(self.starts[written], self.starts[written] + self.sizes[written])
        related = self.meant[rows][self.relations[rows] & BIT[relation] > 0]
        return self._alphabet.spell(related[:top_k])
