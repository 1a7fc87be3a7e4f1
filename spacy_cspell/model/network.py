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
from .key_table import KeyTable

NEAR = 6  # Neighbours on each side that are read in order.
FAR = 16  # Neighbours on each side that are read as a bag, for the topic.
NEAR_COLUMNS = np.array([FAR + step for step in range(-NEAR, NEAR + 1) if step])
FAR_COLUMNS = np.array([FAR + step for step in range(-FAR, FAR + 1) if abs(step) > 1])
# Of the pairs of neighbours that leave out a window's middle, these are also read in order.
NEAR_PAIRS = slice(FAR - 4, FAR + 2)
WORD_BAG_WEIGHT = 0.25
ACTIVATION_STEPS = 16  # Whole numbers for each unit of activation.

_PAIR_STARTS = np.array([start for start in range(2 * FAR) if start not in (FAR - 1, FAR)])
_CHUNK = 256
_BLAS_LOCK = Lock()


class Words:
    """Numbers the two-character words that the network knows from 1, and all other pairs 0."""

    def __init__(self, keys: Array) -> None:
        self._table = KeyTable(keys)
        self._numbers = np.arange(1, len(keys) + 1, dtype=np.int32)

    def around(self, windows: Array) -> Array:
        """Return the numbers of the pairs on both sides of each window's middle."""
        return self._of(windows[:, _PAIR_STARTS], windows[:, _PAIR_STARTS + 1])

    def made_by(self, windows: Array, middles: Array) -> Array:
        """Return the numbers of the two pairs that each middle makes. A gap joins its sides."""
        left, right = windows[:, FAR - 1], windows[:, FAR + 1]
        firsts = np.column_stack([left, np.where(middles == GAP, left, middles)])
        return self._of(firsts, np.column_stack([np.where(middles == GAP, right, middles), right]))

    def _of(self, firsts: Array, seconds: Array) -> Array:
        return self._table.get(firsts.astype(np.uint64) << np.uint64(16) | seconds, self._numbers)


def opened(windows: Array) -> Array:
    """Return the windows with a gap put in before each middle."""
    result = windows.copy()
    result[:, FAR + 1 :] = windows[:, FAR:-1]
    result[:, FAR] = GAP
    return result


class Network:
    """Compares characters in context."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._words = Words(arrays["word_keys"])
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
        distinct = windows[is_new]
        chunks = range(0, max(len(distinct), 1), _CHUNK)
        contexts = np.vstack([self._encode(distinct[start : start + _CHUNK]) for start in chunks])
        contexts = contexts[np.cumsum(is_new) - 1]
        new, old = (self._score(contexts, windows, ids) for ids in (rivals, windows[:, FAR]))
        return (new - old) / np.float32(np.log(10))

    def _score(self, contexts: Array, windows: Array, ids: Array) -> Array:
        outputs = self._tables["output"].take(ids, axis=0, mode="clip")
        of_characters, of_words = np.hsplit(contexts, [outputs.shape[1]])
        words = self._tables["word"][self._words.made_by(windows, ids)].reshape(of_words.shape)
        scales = self._weights["output_scale"].take(ids, mode="clip")
        by_words = np.einsum("ij,ij->i", of_words, words) * self._weights["word_scale"]
        return np.einsum("ij,ij->i", of_characters, outputs) * scales + by_words

    def _encode(self, windows: Array) -> Array:
        tables, words = self._tables, self._words.around(windows)
        width = tables["near"].shape[1]
        near = tables["near"].take(windows[:, NEAR_COLUMNS], axis=0, mode="clip")
        topics = tables["topic"].take(windows[:, FAR_COLUMNS].T, axis=0, mode="clip")
        topic = np.rint(topics.sum(axis=0, dtype=np.int16) / np.float32(len(FAR_COLUMNS) ** 0.5))
        near_words = tables["word"].take(words[:, NEAR_PAIRS], axis=0)
        word_bag = tables["word"].take(words.T, axis=0).sum(axis=0, dtype=np.int16)
        parts = near, topic[:, None], near_words, word_bag[:, None] * np.float32(WORD_BAG_WEIGHT)
        inputs = np.concatenate(parts, axis=1)
        inputs = np.rint(inputs.reshape(len(windows), inputs.shape[1] * width))
        # Left to itself, BLAS would take every core from the other worker processes.
        with _BLAS_LOCK, self._blas.limit(limits=1):
            gate, value = np.hsplit(self._layer("first", inputs), 2)
            hidden = np.rint(np.maximum(gate, 0) * value / ACTIVATION_STEPS)
            hidden += np.rint(np.maximum(self._layer("second", hidden), 0))
            return np.rint(self._layer("third", hidden))

    def _layer(self, name: str, inputs: Array) -> Array:
        outputs = inputs @ self._weights[name]
        outputs *= self._weights[f"{name}_scale"]
        outputs += self._weights[f"{name}_bias"]
        return outputs
