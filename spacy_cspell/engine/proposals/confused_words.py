"""The words of `confused.tsv`, which writers mix up for their meaning and not for their keys."""

from functools import cache
from itertools import permutations

import numpy as np

from ...model.folder import Model
from ...model.key_table import KeyTable, pack
from ...resources import rule_rows
from ...text.codes import Array


@cache
def differences() -> dict[tuple[str, str], tuple[str, str]]:
    """Return the line on how two folded words differ, in both scripts."""
    return {
        (written, meant): (simplified, traditional)
        for words, simplified, traditional in rule_rows("confused.tsv")
        for written, meant in permutations(words.split(), 2)
    }


class ConfusedWords:
    """Each listed pair as one key: the word written, then the word meant. A gap pads a word."""

    def __init__(self, model: Model) -> None:
        spelt = "".join(word.ljust(2, "\n") for pair in differences() for word in pair)
        self.pairs = model.alphabet.ids(spelt).reshape(-1, 4)
        self._table = KeyTable(np.sort(pack(self.pairs)))

    def has(self, pairs: Array) -> Array:
        """Mark the rows of four symbols that are listed."""
        keys = pack(pairs)
        return self._table.get(keys, np.ones(len(self.pairs), np.bool_))
