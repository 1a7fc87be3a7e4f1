"""The network's weights and gradients, in numpy: it is too small to be worth a framework."""

from collections.abc import Mapping

import numpy as np
from scipy.sparse import csr_matrix

from ...model.network import (
    ACTIVATION_STEPS,
    FAR_COLUMNS,
    NEAR,
    NEAR_COLUMNS,
    NEAR_PAIRS,
    WORD_BAG_WEIGHT,
)
from ...text.codes import Array

Weights = dict[str, Array]

_LAYERS = ("first", "second", "third")
_WORD_INPUTS = NEAR_PAIRS.stop - NEAR_PAIRS.start + 1
_EMBEDDING_SPEED_UP = 5
_KEPT_OF_GUESSES = 0.4  # The bigrams already say the rest.


def initial_weights(
    config: Mapping[str, int], frequencies: Array, random: np.random.Generator
) -> Weights:
    """Return the weights of a network that reads characters only."""
    size, width, hidden = config["vocabulary"], config["width"], config["hidden"]
    shapes = (
        ((2 * NEAR + 1) * width, 2 * hidden),
        (hidden, hidden),
        (hidden, config["output_width"]),
    )
    weights = {
        "near": random.normal(0, 0.3, (size, width)),
        "topic": random.normal(0, 0.1, (size, width)),
        "output": random.normal(0, 0.05, (size, config["output_width"])),
        "output_bias": np.log(frequencies / frequencies.sum()),
    }
    for name, shape in zip(_LAYERS, shapes, strict=True):
        weights[name] = random.normal(0, shape[0] ** -0.5, shape)
        weights[f"{name}_bias"] = np.zeros(shape[1])
    return {name: array.astype(np.float32) for name, array in weights.items()}


def with_words(guesser: Weights, count: int, random: np.random.Generator) -> Weights:
    """Return a network that also reads and scores words, starting from one that does not."""
    weights = {name: array for name, array in guesser.items() if name != "output_bias"}
    width, (hidden, _) = weights["near"].shape[1], weights["third"].shape
    weights["word"] = random.normal(0, 0.03, (count + 1, width))
    weights["word"][0] = 0
    reading = random.normal(0, 0.01, (_WORD_INPUTS * width, 2 * hidden))
    scoring = random.normal(0, 0.02, (hidden, 2 * width))
    weights["first"] = np.vstack([weights["first"], reading])
    weights["third"] = np.hstack([weights["third"] * _KEPT_OF_GUESSES, scoring])
    weights["third_bias"] = np.pad(weights["third_bias"] * _KEPT_OF_GUESSES, (0, 2 * width))
    return {name: array.astype(np.float32) for name, array in weights.items()}


class Activations:
    """One batch's way through the layers. `words` is None for a network that has none yet."""

    def __init__(self, weights: Weights, windows: Array, words: Array | None = None) -> None:
        self._weights = weights
        self._readers = {
            "near": sum_of_rows(windows[:, NEAR_COLUMNS].reshape(-1, 1), len(weights["near"])),
            "topic": sum_of_rows(windows[:, FAR_COLUMNS], len(weights["topic"]))
            * np.float32(len(FAR_COLUMNS) ** -0.5),
        }
        if words is not None:
            self._readers["word"] = _word_reader(words, len(weights["word"]))
        parts = [(rows @ weights[n]).reshape(len(windows), -1) for n, rows in self._readers.items()]
        self._ends = np.cumsum([part.shape[1] for part in parts])
        self._inputs = np.hstack(parts)
        gate, self._value = np.hsplit(self._layer("first", self._inputs), 2)
        self._gate = np.maximum(gate, 0)
        self._hidden = self._gate * self._value
        self._second = np.maximum(self._layer("second", self._hidden), 0)
        self._summed = self._hidden + self._second
        self.contexts = self._layer("third", self._summed)

    def gradients(self, d_contexts: Array) -> Weights:
        """Return the gradients of all that lies before the contexts."""
        weights, gate = self._weights, self._gate
        d_summed = d_contexts @ weights["third"].T
        d_second = d_summed * (self._second > 0)
        d_hidden = d_summed + d_second @ weights["second"].T
        d_first = np.hstack([d_hidden * self._value * (gate > 0), d_hidden * gate])
        gradients = {}
        ends = (self._inputs, d_first), (self._hidden, d_second), (self._summed, d_contexts)
        for name, (inputs, d_outputs) in zip(_LAYERS, ends, strict=True):
            gradients[name] = inputs.T @ d_outputs
            gradients[f"{name}_bias"] = d_outputs.sum(axis=0)
        blocks = np.vsplit(weights["first"], self._ends[:-1])
        for (name, rows), block in zip(self._readers.items(), blocks, strict=True):
            gradients[name] = rows.T @ (d_first @ block.T).reshape(rows.shape[0], -1)
        return gradients

    def _layer(self, name: str, inputs: Array) -> Array:
        outputs = inputs @ self._weights[name]
        outputs += self._weights[f"{name}_bias"]
        return outputs


def sum_of_rows(ids: Array, size: int) -> csr_matrix:
    """Return the sparse matrix that adds up an embedding table's rows for each row of ids."""
    starts = np.arange(0, ids.size + 1, ids.shape[1])
    return csr_matrix((np.ones(ids.size, np.float32), ids.ravel(), starts), (len(ids), size))


def _word_reader(words: Array, size: int) -> csr_matrix:
    """Return the sparse matrix that gives each window's near words, and then its bag of words."""
    ids = np.hstack([words[:, NEAR_PAIRS], words])
    slots = np.minimum(np.arange(ids.shape[1]), _WORD_INPUTS - 1)
    places, columns = np.nonzero(ids)
    values = np.where(slots == _WORD_INPUTS - 1, WORD_BAG_WEIGHT, 1).astype(np.float32)[columns]
    cells = places * _WORD_INPUTS + slots[columns], ids[places, columns]
    return csr_matrix((values, cells), (len(words) * _WORD_INPUTS, size))


class Optimizer:
    """Adam, and for the large table of words Adagrad on the rows that a batch touches."""

    def __init__(self, weights: Weights, rate: float, word_rate: float = 0) -> None:
        self._weights, self._rate, self._word_rate = weights, rate, word_rate
        dense = {name: array for name, array in weights.items() if name != "word"}
        self._means = {name: np.zeros_like(array) for name, array in dense.items()}
        self._squares = {name: np.zeros_like(array) for name, array in dense.items()}
        self._word_squares = np.full(len(weights.get("word", ())), 0.01, np.float32)
        self._steps = 0

    def step(self, gradients: Weights, pace: float) -> None:
        """Move the weights, at a share of the full learning rates."""
        self._steps += 1
        rate = pace * self._rate * (1 - 0.995**self._steps) ** 0.5 / (1 - 0.9**self._steps)
        for name, mean in self._means.items():
            gradient, square = gradients[name], self._squares[name]
            gradient += 1e-12  # Keeps the averages of unused rows from going denormal.
            mean += 0.1 * (gradient - mean)
            square += 0.005 * (gradient * gradient - square)
            speed = _EMBEDDING_SPEED_UP if name in ("near", "topic") else 1
            self._weights[name] *= 1 - 0.02 * rate
            self._weights[name] -= rate * speed * mean / (np.sqrt(square) + 1e-4)
        if "word" in gradients:
            gradient = gradients["word"]
            squares = np.einsum("ij,ij->i", gradient, gradient) / gradient.shape[1]
            rows = np.flatnonzero(squares[1:]) + 1  # Row 0 is no word, and stays zero.
            self._word_squares[rows] += squares[rows]
            rates = pace * self._word_rate / np.sqrt(self._word_squares[rows, None])
            self._weights["word"][rows] -= rates * gradient[rows]


def quantise(weights: Weights) -> Weights:
    """Turn the weights into bytes, and scales that keep every activation a whole number."""
    arrays: Weights = {}
    input_scales = []
    for name, copies in (("near", 2 * NEAR), ("topic", 1)):
        arrays[name], scale = _to_bytes(weights[name])
        input_scales.append(np.tile(scale, copies))
    # Words are scored as well as read, so their columns share one scale.
    words, word_scale = _to_bytes(weights["word"].ravel())
    arrays["word"] = words.reshape(weights["word"].shape)
    arrays["word_scale"] = word_scale / np.float32(ACTIVATION_STEPS)
    input_scales.append(np.full(_WORD_INPUTS * weights["word"].shape[1], word_scale))
    first = weights["first"] * np.concatenate(input_scales)[:, None] * ACTIVATION_STEPS
    for name in _LAYERS:
        arrays[name], arrays[f"{name}_scale"] = _to_bytes({**weights, "first": first}[name])
        arrays[f"{name}_bias"] = weights[f"{name}_bias"] * ACTIVATION_STEPS
    output, arrays["output_scale"] = _to_bytes(weights["output"].T / ACTIVATION_STEPS)
    return {**arrays, "output": output.T.copy()}


def _to_bytes(matrix: Array) -> tuple[Array, Array]:
    scale = (np.abs(matrix).max(axis=0) / 127 + 1e-12).astype(np.float32)
    return np.rint(matrix / scale).astype(np.int8), scale
