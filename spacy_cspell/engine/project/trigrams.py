"""Symbols as the trigrams of their sentences, which is all that a project's counts know."""

from dataclasses import dataclass

import numpy as np

from ...model.key_table import ID_BITS, starts_of_runs
from ...text.alphabet import FIRST_HAN, GAP, MARKS
from ...text.codes import Array

MIX = np.array(0x9E3779B97F4A7C15, np.uint64)
_ENDS_SENTENCE = np.isin(np.arange(FIRST_HAN + 1), [MARKS.index(mark) for mark in "\n。？！"])
_HALF = np.array(32, np.uint64)


@dataclass(frozen=True)
class Trigrams:
    """The trigram from each Han character on. A key has gaps from the first other symbol on.

    Sentences are numbered from 0, and those with no Han character are not counted.
    """

    positions: Array
    keys: Array
    sentences: Array
    firsts: Array  # Each sentence's first trigram.

    @classmethod
    def of(cls, ids: Array) -> "Trigrams":
        """Read encoded text, which ends in a gap."""
        positions = (ids >= FIRST_HAN).nonzero()[0]
        opens = starts_of_runs(sentence_ends(ids).cumsum(dtype=np.int32)[positions])
        symbols = [ids.take(positions + step, mode="clip") for step in range(3)]
        sentences = opens.cumsum(dtype=np.int32) - 1
        return cls(positions, trigram_keys(*symbols), sentences, opens.nonzero()[0])

    @property
    def sizes(self) -> Array:
        """How many trigrams each sentence has."""
        return np.diff(self.firsts, append=len(self.keys))

    def fingerprints(self) -> Array:
        """Return a number for each sentence, which only its copies share."""
        mixed = self.keys * MIX
        mixed ^= mixed >> _HALF
        return np.add.reduceat(mixed * MIX, self.firsts) if len(mixed) else mixed


def sentence_ends(ids: Array) -> Array:
    """Mark the symbols that end a sentence."""
    return _ENDS_SENTENCE.take(ids, mode="clip")


def fingerprints_by_number(ids: Array) -> Array:
    """Return each sentence's fingerprint. Those with no Han character, and one more, have 0."""
    trigrams, numbers = Trigrams.of(ids), sentence_ends(ids).cumsum()
    fingerprints = np.zeros(numbers.max(initial=0) + 1, np.uint64)
    fingerprints[numbers[trigrams.positions[trigrams.firsts]]] = trigrams.fingerprints()
    return fingerprints


def trigram_keys(first: Array, second: Array, third: Array) -> Array:
    """Pack three symbols as `Trigrams` does."""
    goes_on = second >= FIRST_HAN
    keys = first.astype(np.uint64) << ID_BITS
    keys |= np.where(goes_on, second, np.uint16(GAP))
    keys <<= ID_BITS
    keys |= np.where(goes_on & (third >= FIRST_HAN), third, np.uint16(GAP))
    return keys
