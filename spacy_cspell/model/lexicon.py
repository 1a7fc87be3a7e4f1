"""The words of two to four characters, with their frequencies."""

from collections.abc import Iterator, Mapping

import numpy as np

from ..text.alphabet import Alphabet
from ..text.codes import Array
from .key_table import LONGEST_KEY, KeyTable, ending_keys, unpack

# The bits of a word's flags.
IN_DICTIONARY, IDIOM, PERSON, PLACE, FIELD_TERM = (1 << bit for bit in range(5))


class Lexicon:
    """Words in folded form. A count is of a word's uses in the corpus, plus one."""

    def __init__(self, arrays: Mapping[str, Array], alphabet: Alphabet) -> None:
        self._alphabet = alphabet
        self.table = KeyTable(arrays["keys"])
        self.counts = arrays["counts"]
        self.flags = arrays["flags"]
        # How often each symbol stands as a word of its own.
        self.single_counts = arrays["single_counts"]
        self.total = float(self.counts.sum() + self.single_counts.sum())

    def count(self, word: str) -> int:
        """Return a folded word's count, or 0 if it is not in the lexicon."""
        row = self._row(word)
        return 0 if row is None else int(self.counts[row])

    def is_idiom(self, word: str) -> bool:
        """Say whether the dictionary tags a folded word as one."""
        row = self._row(word)
        return row is not None and bool(self.flags[row] & IDIOM)

    def fillers(self, left: str, chars: str, right: str, least: int) -> str:
        """Return those of some characters that make a word of so many uses between two texts."""
        # A line end is symbol 0, so it leaves a hole in the key.
        window, width = self._alphabet.key(f"{left}\n{right}"), len(right)
        frames = [
            (window >> 16 * (width - after) & (1 << 16 * length) - 1, 16 * after)
            for after in range(width + 1)
            for length in range(max(after + 1, 2), min(after + 1 + len(left), LONGEST_KEY) + 1)
        ]
        holes, shifts = np.array(frames, np.uint64).reshape(-1, 2).T[..., None]
        cells, rows = self.table.find(holes | self._alphabet.ids(chars) << shifts)
        found = cells[self.counts[rows] >= least] % len(chars)
        return "".join(chars[at] for at in sorted(set(found.tolist())))

    def _row(self, word: str) -> int | None:
        fits = 2 <= len(word) <= LONGEST_KEY and "\n" not in word
        return self.table.row(self._alphabet.key(word)) if fits else None

    def words(self) -> Iterator[tuple[str, int, int]]:
        """Yield every word with its count and flags."""
        spelt = self._alphabet.spell(unpack(self.table.keys).ravel())
        for row, entry in enumerate(zip(self.counts.tolist(), self.flags.tolist(), strict=True)):
            yield spelt[row * LONGEST_KEY : (row + 1) * LONGEST_KEY].lstrip("\n"), *entry

    def longest_words(self, ids: Array) -> Array:
        """Return the length of the longest word that ends at each position, at least 1."""
        return self.longest_by_keys(ending_keys(ids))

    def longest_by_keys(self, keys: Array) -> Array:
        """Like `longest_words`, given the `ending_keys` of the ids."""
        lengths = np.ones(keys.shape[1], np.uint8)
        extras, ends = np.divmod(self.table.find(keys[1:])[0], len(lengths))
        lengths[ends] = extras + 2  # The longest comes last, and stays.
        return lengths

    def segment(self, folded: str) -> list[tuple[int, int]]:
        """Return the spans of a folded text's words, by backward longest match."""
        ends = backward_longest_match(self.longest_words(self._alphabet.ids(folded))).tolist()
        return list(zip([0, *ends], ends, strict=False))


def backward_longest_match(longest: Array) -> Array:
    """Return the end of each word, given the longest word's length that ends at each position."""
    lengths, ends, end = longest.tolist(), [], len(longest)
    while end:
        ends.append(end)
        end -= lengths[end - 1]
    return np.fromiter(reversed(ends), np.intp, len(ends))
