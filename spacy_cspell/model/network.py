"""A small network that reads both sides of a place, and says which character suits it better.

It sees further than the n-grams, and knows words as well as characters. It only adds what the
bigram table misses. Weights and activations are whole numbers held in floats. Sums are then exact
in any order, so a text scores the same whatever batch it is in.
"""

from collections.abc import Mapping
from threading import Lock

import numpy as np
from threadpoolctl import ThreadpoolController

from ..text.alphabet import GAP
from ..text.codes import Array
from .key_table import KeyTable, pair_keys

NEAR = 6  # Neighbours on each side that are read in order.
FAR = 16  # Neighbours on each side that are read as a bag, for the topic.
NEAR_COLUMNS = np.array([FAR + step for step in range(-NEAR, NEAR + 1) if step])
FAR_COLUMNS = np.array([FAR + step for step in range(-FAR, FAR + 1) if abs(step) > 1])
# Of the pairs of neighbours that leave out a window's middle, these are also read in order.
NEAR_PAIRS = slice(FAR - 4, FAR + 2)
WORD_BAG_WEIGHT = 0.25
ACTIVATION_STEPS = 16  # Whole numbers for each unit of activation.

_PAIR_STARTS = np.array([start for start in range(2 * FAR) if start not in (FAR - 1, FAR)])
_CHUNK, _FEW = 256, 5
_LN_10 = np.float32(np.log(10))
_BLAS_LOCK = Lock()


class WordNumbers:
    """Numbers the two-character words that the network knows from 1, and all other pairs 0."""

    def __init__(self, keys: Array) -> None:
        self._table = KeyTable(keys)
        self._numbers = np.arange(1, len(keys) + 1, dtype=np.int32)

    def around(self, windows: Array) -> Array:
        """Return the numbers of the pairs on both sides of each window's middle."""
        return self._of(windows.take(_PAIR_STARTS, axis=1), windows.take(_PAIR_STARTS + 1, axis=1))

    def made_by(self, windows: Array, middles: Array) -> Array:
        """Return the numbers of the two pairs that each middle makes. A gap joins its sides."""
        left, right = windows[:, FAR - 1], windows[:, FAR + 1]
        firsts, seconds = np.empty((2, *middles.shape, 2), windows.dtype)
        firsts[..., 0], seconds[..., 1] = left, right
        is_gap = middles == GAP
        firsts[..., 1] = np.where(is_gap, left, middles)
        seconds[..., 0] = np.where(is_gap, right, middles)
        return self._of(firsts, seconds)

    def _of(self, firsts: Array, seconds: Array) -> Array:
        return self._table.get(pair_keys(firsts, seconds), self._numbers)


def opened(windows: Array) -> Array:
    """Return the windows with a gap put in before each middle."""
    result = windows.copy()
    result[:, FAR + 1 :] = windows[:, FAR:-1]
    result[:, FAR] = GAP
    return result


class Network:
    """Compares characters in context."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._words = WordNumbers(arrays["word_keys"])
        self._tables = {name: arrays[name] for name in ("near", "topic", "word", "output")}
        self._weights = {
            name: array.astype(np.float32)
            for name, array in arrays.items()
            if name not in (*self._tables, "word_keys")
        }
        self._blas = ThreadpoolController().select(user_api="blas")

    def preferences(self, windows: Array, rivals: Array) -> Array:
        """Return the log10 odds of each rival against its window's middle, less the bigrams'."""
        # Rivals at one position share a window, and come in a row.
        is_new = np.ones(len(windows), np.bool_)
        is_new[1:] = (windows[1:] != windows[:-1]).any(axis=1)
        distinct = windows.compress(is_new, axis=0)
        chunks = range(0, max(len(distinct), 1), _CHUNK)
        contexts = np.concatenate([self._encode(distinct[at : at + _CHUNK]) for at in chunks])
        contexts = contexts.take(is_new.cumsum() - 1, axis=0)
        scores = self._score(contexts, windows, np.array([rivals, windows[:, FAR]]))
        return (scores[0] - scores[1]) / _LN_10

    def _score(self, contexts: Array, windows: Array, ids: Array) -> Array:
        """Score several rows of ids, each with an id for every window."""
        outputs = self._tables["output"].take(ids, axis=0, mode="clip")
        of_characters, of_words = contexts[:, : outputs.shape[2]], contexts[:, outputs.shape[2] :]
        words = self._tables["word"].take(self._words.made_by(windows, ids), axis=0)
        words = words.reshape(len(ids), *of_words.shape)
        scales = self._weights["output_scale"].take(ids, mode="clip")
        by_words = (of_words * words).sum(axis=2) * self._weights["word_scale"]
        return (of_characters * outputs).sum(axis=2) * scales + by_words

    def _encode(self, windows: Array) -> Array:
        tables, words = self._tables, self._words.around(windows)
        width = tables["near"].shape[1]
        near = tables["near"].take(windows.take(NEAR_COLUMNS, axis=1), axis=0, mode="clip")
        topics = tables["topic"].take(windows.T.take(FAR_COLUMNS, axis=0), axis=0, mode="clip")
        topic = np.rint(topics.sum(axis=0, dtype=np.int16) / np.float32(len(FAR_COLUMNS) ** 0.5))
        near_words = tables["word"].take(words[:, NEAR_PAIRS], axis=0)
        word_bag = tables["word"].take(words.T, axis=0).sum(axis=0, dtype=np.int16)
        parts = near, topic[:, None], near_words, word_bag[:, None] * np.float32(WORD_BAG_WEIGHT)
        inputs = np.concatenate(parts, axis=1)
        inputs = np.rint(inputs.reshape(len(windows), inputs.shape[1] * width))
        # Left to itself, BLAS would take every core from the other worker processes.
        with _BLAS_LOCK, self._blas.limit(limits=1):
            both = self._layer("first", inputs)
            gate, value = both[:, : both.shape[1] // 2], both[:, both.shape[1] // 2 :]
            hidden = np.rint(np.maximum(gate, 0) * value / ACTIVATION_STEPS)
            hidden += np.rint(np.maximum(self._layer("second", hidden), 0))
            return np.rint(self._layer("third", hidden))

    def _layer(self, name: str, inputs: Array) -> Array:
        weights = self._weights[name]
        # For a product of matrices BLAS first copies the weights, which a few rows do not repay.
        outputs = (inputs[:, None] @ weights)[:, 0] if len(inputs) < _FEW else inputs @ weights
        outputs *= self._weights[f"{name}_scale"]
        outputs += self._weights[f"{name}_bias"]
        return outputs
