"""The Latin words that are spelt right, and how common the ordinary English ones are."""

from collections.abc import Mapping, Sequence
from os.path import commonprefix

import numpy as np

from ..text.codes import Array

SHORTEST_WORD = 3
LONGEST_WORD = 18


class EnglishWords:
    """Lower-case words in sorted order, each with its Zipf frequency.

    That is log10 of a word's uses in a billion; names and jargon, never suggested, have 0.
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        shared, tails = arrays["shared"], arrays["tails"]
        self.pinyin_syllables: list[str] = arrays["pinyin"].astype(str).tolist()
        self._tenths = arrays["tenths"]
        # One more column than the longest word, so that a longer string matches nothing.
        letters = np.zeros((len(shared), LONGEST_WORD + 1), np.uint8)
        ends = np.flatnonzero(tails == 0)
        origins = np.append(0, ends[:-1] + 1) - shared
        for column in range(LONGEST_WORD):
            fresh = np.flatnonzero(shared <= column)
            values = tails[np.minimum(origins[fresh] + column, ends[fresh])]
            letters[:, column] = np.repeat(values, np.diff(fresh, append=len(shared)))
        self._words = letters.view(f"S{LONGEST_WORD + 1}").ravel()

    def __contains__(self, word: str) -> bool:
        key = word.encode()
        row = self._words.searchsorted(key)
        return bool(row < len(self._words) and self._words[row] == key)

    def frequencies(self, words: Sequence[str]) -> dict[str, float]:
        """Return the Zipf frequencies of those of the words that are ordinary English."""
        keys = np.array(words, self._words.dtype)
        rows = np.minimum(self._words.searchsorted(keys), len(self._words) - 1)
        found = np.flatnonzero((self._words[rows] == keys) & (self._tenths[rows] > 0)).tolist()
        return {words[index]: int(self._tenths[rows[index]]) / 10 for index in found}


def pack_words(frequencies: Mapping[str, float], pinyin: Sequence[str]) -> dict[str, Array]:
    """Return what `EnglishWords` reads. Each word omits the start it shares with the last."""
    words = sorted(word for word in frequencies if SHORTEST_WORD <= len(word) <= LONGEST_WORD)
    shared = [len(commonprefix(pair)) for pair in zip(["", *words], words, strict=False)]
    tails = "".join(f"{word[skip:]}\0" for word, skip in zip(words, shared, strict=True))
    return {
        "shared": np.array(shared, np.uint8),
        "tails": np.frombuffer(tails.encode("ascii"), np.uint8),
        "tenths": np.array([round(10 * frequencies[word]) for word in words], np.uint8),
        "pinyin": np.array(sorted(pinyin), "S"),
    }
