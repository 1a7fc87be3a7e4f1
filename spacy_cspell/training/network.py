"""Training the context network, in numpy: it is too small to be worth a framework."""

from fnmatch import fnmatch

import numpy as np
from scipy.sparse import csr_matrix

from ..model.network import ACTIVATION_STEPS, FAR, FAR_COLUMNS, NEAR, NEAR_COLUMNS
from ..text.alphabet import FIRST_HAN, line_windows
from ..text.codes import Array
from .characters import training_ids
from .job import Job, progress

Weights = dict[str, Array]

_CONTEXT_NOISE = 0.015  # The neighbours of an error are often wrong too.
_WARM_UP_STEPS = 300
_EMBEDDING_SPEED_UP = 5


def build_network(job: Job) -> None:
    """Write `network.npz`."""
    config = job.config["network"]
    random = np.random.default_rng(job.seed)
    names, files = zip(*training_ids(job), strict=True)
    size = config["vocabulary"]
    ids = np.minimum(np.concatenate(files), size - 1)
    lengths = np.array([len(file) for file in files])
    starts = np.cumsum(lengths) - lengths
    shares = lengths * [_emphasis(name, config["emphasis"]) for name in names]
    del files
    frequencies = np.bincount(ids[::7], minlength=size) + 1.0
    weights = _initial_weights(config, frequencies, random)
    optimizer = _Adam(weights)
    steps, batch, losses = config["steps"], config["batch"], []
    for step in progress(range(steps), "Training the network"):
        chosen = random.choice(len(lengths), 2 * batch, p=shares / shares.sum())
        positions = starts[chosen] + random.integers(lengths[chosen])
        windows = line_windows(ids, positions[ids[positions] >= FIRST_HAN][:batch], FAR)
        targets = windows[:, FAR].copy()
        noisy = (random.random(windows.shape) < _CONTEXT_NOISE) & (windows >= FIRST_HAN)
        windows[noisy] = random.choice(targets, noisy.sum())
        loss, gradients = _gradients(weights, windows, targets, frequencies, random)
        rate = config["learning_rate"] * min(
            (step + 1) / _WARM_UP_STEPS, 1, 1.6 * (1 - step / steps)
        )
        optimizer.step(gradients, rate)
        losses.append(loss)
        if (step + 1) % max(steps // 20, 1) == 0:
            print(f"Step {step + 1}: loss {np.mean(losses[-200:]):.3f}", flush=True)
            np.savez(job.work / "network.npz", **weights)  # type: ignore[arg-type]
    np.savez(job.output / "network.npz", **quantise(weights))  # type: ignore[arg-type]


def quantise(weights: Weights) -> Weights:
    """Turn the weights into bytes, and scales that keep every activation a whole number."""
    arrays: Weights = {}
    input_scales = []
    for name, copies in (("near", 2 * NEAR), ("topic", 1)):
        arrays[name], scale = _to_bytes(weights[name])
        input_scales.append(np.tile(scale, copies))
    first = weights["first"] * np.concatenate(input_scales)[:, None] * ACTIVATION_STEPS
    for name, matrix in {"first": first, **{n: weights[n] for n in ("second", "third")}}.items():
        arrays[name], arrays[f"{name}_scale"] = _to_bytes(matrix)
        arrays[f"{name}_bias"] = weights[f"{name}_bias"] * ACTIVATION_STEPS
    output, arrays["output_scale"] = _to_bytes(weights["output"].T / ACTIVATION_STEPS)
    return {**arrays, "output": output.T.copy(), "output_bias": weights["output_bias"]}


def _to_bytes(matrix: Array) -> tuple[Array, Array]:
    scale = (np.abs(matrix).max(axis=0) / 127 + 1e-12).astype(np.float32)
    return np.rint(matrix / scale).astype(np.int8), scale


def _emphasis(name: str, patterns: dict[str, float]) -> float:
    return next((value for pattern, value in patterns.items() if fnmatch(name, pattern)), 1.0)


def _initial_weights(
    config: dict[str, int], frequencies: Array, random: np.random.Generator
) -> Weights:
    size, width, hidden = config["vocabulary"], config["width"], config["hidden"]
    layers = {
        "first": ((2 * NEAR + 1) * width, 2 * hidden),
        "second": (hidden, hidden),
        "third": (hidden, config["output_width"]),
    }
    weights = {
        "near": random.normal(0, 0.3, (size, width)),
        "topic": random.normal(0, 0.1, (size, width)),
        "output": random.normal(0, 0.05, (size, config["output_width"])),
        "output_bias": np.log(frequencies / frequencies.sum()),
    }
    for name, shape in layers.items():
        weights[name] = random.normal(0, shape[0] ** -0.5, shape)
        weights[f"{name}_bias"] = np.zeros(shape[1])
    return {name: array.astype(np.float32) for name, array in weights.items()}


def _gradients(
    weights: Weights,
    windows: Array,
    targets: Array,
    frequencies: Array,
    random: np.random.Generator,
) -> tuple[float, Weights]:
    count, (size, width) = len(windows), weights["near"].shape
    near_ids = windows[:, NEAR_COLUMNS]
    bag = _sum_of_rows(windows[:, FAR_COLUMNS], size) * np.float32(len(FAR_COLUMNS) ** -0.5)
    near = weights["near"].take(near_ids, axis=0).reshape(count, -1)
    inputs = np.hstack([near, bag @ weights["topic"]])
    first = inputs @ weights["first"]
    first += weights["first_bias"]
    gate, value = np.hsplit(first, 2)
    gate = np.maximum(gate, 0)
    hidden = gate * value
    second = np.maximum(hidden @ weights["second"] + weights["second_bias"], 0)
    summed = hidden + second
    contexts = summed @ weights["third"] + weights["third_bias"]
    loss, gradients, d_contexts = _sampled_softmax(weights, contexts, targets, frequencies, random)

    d_summed = d_contexts @ weights["third"].T
    d_second = d_summed * (second > 0)
    d_hidden = d_summed + d_second @ weights["second"].T
    d_first = np.hstack([d_hidden * value * (gate > 0), d_hidden * gate])
    d_inputs = d_first @ weights["first"].T
    layers = ("first", inputs, d_first), ("second", hidden, d_second), ("third", summed, d_contexts)
    for name, layer_inputs, d_outputs in layers:
        gradients[name] = layer_inputs.T @ d_outputs
        gradients[f"{name}_bias"] = d_outputs.sum(axis=0)
    d_near = d_inputs[:, :-width].reshape(-1, width)
    gradients["near"] = _sum_of_rows(near_ids.reshape(-1, 1), size).T @ d_near
    gradients["topic"] = bag.T @ d_inputs[:, -width:]
    return loss, gradients


def _sampled_softmax(
    weights: Weights,
    contexts: Array,
    targets: Array,
    frequencies: Array,
    random: np.random.Generator,
) -> tuple[float, Weights, Array]:
    """Compare each target with the batch's other targets and a few more, not every character."""
    shares = frequencies / frequencies[FIRST_HAN:].sum()
    by_chance = 0.03
    in_sample = random.random(len(shares)) < by_chance
    in_sample[:FIRST_HAN] = False
    in_sample[targets] = True
    sample = np.flatnonzero(in_sample)
    inclusion = 1 - (1 - by_chance) * np.exp(-len(targets) * shares[sample])
    outputs = weights["output"][sample]
    d_logits = contexts @ outputs.T
    d_logits += (weights["output_bias"][sample] - np.log(inclusion)).astype(np.float32)
    d_logits -= d_logits.max(axis=1, keepdims=True)
    # The floor keeps denormal numbers, which are very slow, out of the products.
    np.exp(np.maximum(d_logits, -25, out=d_logits), out=d_logits)
    d_logits /= d_logits.sum(axis=1, keepdims=True)
    right = np.arange(len(targets)), sample.searchsorted(targets)
    loss = -float(np.log(d_logits[right]).mean())
    d_logits[right] -= 1
    gradients = {name: np.zeros_like(weights[name]) for name in ("output", "output_bias")}
    gradients["output"][sample] = d_logits.T @ contexts
    gradients["output_bias"][sample] = d_logits.sum(axis=0)
    return loss, gradients, d_logits @ outputs


def _sum_of_rows(ids: Array, size: int) -> csr_matrix:
    """Return the sparse matrix that adds up an embedding table's rows for each row of ids."""
    starts = np.arange(0, ids.size + 1, ids.shape[1])
    return csr_matrix((np.ones(ids.size, np.float32), ids.ravel(), starts), (len(ids), size))


class _Adam:
    def __init__(self, weights: Weights) -> None:
        self._weights = weights
        self._means = {name: np.zeros_like(array) for name, array in weights.items()}
        self._squares = {name: np.zeros_like(array) for name, array in weights.items()}
        self._steps = 0

    def step(self, gradients: Weights, rate: float) -> None:
        self._steps += 1
        rate *= (1 - 0.995**self._steps) ** 0.5 / (1 - 0.9**self._steps)
        for name, gradient in gradients.items():
            mean, square = self._means[name], self._squares[name]
            gradient += 1e-12  # Keeps the averages of unused rows from going denormal.
            mean += 0.1 * (gradient - mean)
            square += 0.005 * (gradient * gradient - square)
            speed = _EMBEDDING_SPEED_UP if name in ("near", "topic") else 1
            self._weights[name] *= 1 - 0.02 * rate
            self._weights[name] -= rate * speed * mean / (np.sqrt(square) + 1e-4)
