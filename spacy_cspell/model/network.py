"""A small network that guesses a character from both sides. It sees further than the n-grams.

Weights and activations are whole numbers held in floats. Sums are then exact in any order, so a
text scores the same whatever batch it is in.
"""

from collections.abc import Mapping
from threading import Lock

import numpy as np
from threadpoolctl import ThreadpoolController

from ..text.alphabet import FIRST_HAN
from ..text.codes import Array

NEAR = 6  # Neighbours on each side that are read in order.
FAR = 16  # Neighbours on each side that are read as a bag, for the topic.
NEAR_COLUMNS = np.array([FAR + step for step in range(-NEAR, NEAR + 1) if step])
FAR_COLUMNS = np.array([FAR + step for step in range(-FAR, FAR + 1) if abs(step) > 1])
ACTIVATION_STEPS = 16  # Whole numbers for each unit of activation.

_CHUNK = 512
_COMMON = 1200
_BLAS_LOCK = Lock()


class Network:
    """Scores characters in context."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._weights = {name: array.astype(np.float32) for name, array in arrays.items()}
        self._topic = arrays["topic"]
        self._blas = ThreadpoolController().select(user_api="blas")

    def contexts(self, windows: Array) -> Array:
        """Return a vector for the middle of each window of `2 * FAR + 1` ids."""
        chunks = range(0, len(windows), _CHUNK)
        return np.concatenate([self._encode(windows[start : start + _CHUNK]) for start in chunks])

    def score(self, contexts: Array, ids: Array) -> Array:
        """Return each character's log odds in its context, up to a constant of the context."""
        weights = self._weights
        rows = np.minimum(ids, len(weights["output"]) - 1)
        products = np.einsum("ij,ij->i", contexts, weights["output"][rows])
        return products * weights["output_scale"][rows] + weights["output_bias"][rows]

    def normalisers(self, contexts: Array) -> Array:
        """Return the log of each context's summed odds, over the commonest characters."""
        weights, common = self._weights, slice(FIRST_HAN, _COMMON)
        totals = []
        for start in range(0, len(contexts), _CHUNK):
            odds = self._multiply(contexts[start : start + _CHUNK], weights["output"][common].T)
            odds *= weights["output_scale"][common]
            odds += weights["output_bias"][common]
            totals.append(np.exp(odds.clip(-60, 60, out=odds), out=odds).sum(axis=1))
        return np.log(np.concatenate(totals))

    def _encode(self, windows: Array) -> Array:
        near = self._weights["near"].take(windows[:, NEAR_COLUMNS], axis=0, mode="clip")
        topics = self._topic.take(windows[:, FAR_COLUMNS].T, axis=0, mode="clip")
        topic = np.rint(topics.sum(axis=0, dtype=np.int16) / np.float32(len(FAR_COLUMNS) ** 0.5))
        inputs = np.hstack([near.reshape(len(windows), 2 * NEAR * near.shape[2]), topic])
        gate, value = np.hsplit(self._layer("first", inputs), 2)
        hidden = np.rint(np.maximum(gate, 0) * value / ACTIVATION_STEPS)
        hidden += np.rint(np.maximum(self._layer("second", hidden), 0))
        return np.rint(self._layer("third", hidden))

    def _layer(self, name: str, inputs: Array) -> Array:
        outputs = self._multiply(inputs, self._weights[name])
        outputs *= self._weights[f"{name}_scale"]
        outputs += self._weights[f"{name}_bias"]
        return outputs

    def _multiply(self, left: Array, right: Array) -> Array:
        # Left to itself, BLAS would take every core from the other worker processes.
        with _BLAS_LOCK, self._blas.limit(limits=1):
            return left @ right
