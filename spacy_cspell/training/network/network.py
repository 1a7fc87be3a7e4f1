"""Training the context network: to guess any character, and then on hard negatives."""

from collections.abc import Callable
from fnmatch import fnmatch

import numpy as np

from ...model.key_table import unpack
from ...model.network import FAR, WordNumbers
from ...text.alphabet import FIRST_HAN, line_windows
from ...text.codes import Array
from ..job import Job, progress
from ..vocabulary.characters import training_ids
from .hard_negatives import NegativeSampler
from .layers import (
    Activations,
    Optimizer,
    Weights,
    initial_weights,
    quantise,
    sum_of_rows,
    with_words,
)

_CONTEXT_NOISE = 0.015  # The neighbours of an error are often wrong too.
_WARM_UP_STEPS = 300


class Corpus:
    """The training text, to draw positions from."""

    def __init__(self, job: Job) -> None:
        config = job.config["network"]
        self.random = np.random.default_rng(job.seed)
        names, files = zip(*training_ids(job), strict=True)
        self.ids = np.minimum(np.concatenate(files), config["vocabulary"] - 1)
        self._lengths = np.array([len(file) for file in files])
        self._shares = self._lengths * [_emphasis(name, config["emphasis"]) for name in names]

    def positions(self, count: int) -> Array:
        """Return positions drawn at random, more often from the files that have emphasis."""
        lengths = self._lengths
        chosen = self.random.choice(len(lengths), count, p=self._shares / self._shares.sum())
        return (np.cumsum(lengths) - lengths)[chosen] + self.random.integers(lengths[chosen])

    def add_noise(self, windows: Array, spared: int) -> None:
        """Replace a few characters that stand further than `spared` from the middle."""
        noisy = (self.random.random(windows.shape) < _CONTEXT_NOISE) & (windows >= FIRST_HAN)
        noisy[:, FAR - spared : FAR + spared + 1] = False
        windows[noisy] = self.random.choice(windows[windows >= FIRST_HAN], noisy.sum())


def build_network(job: Job) -> None:
    """Write `network.npz`."""
    corpus = Corpus(job)
    arrays = learn_hard_negatives(job, corpus, learn_to_guess(job, corpus))
    np.savez(job.output / "network.npz", **arrays)  # type: ignore[arg-type]


def learn_to_guess(job: Job, corpus: Corpus) -> Weights:
    """Return weights that guess a character from its context, which teaches them the most."""
    config, ids, random = job.config["network"], corpus.ids, corpus.random
    frequencies = np.bincount(ids[::7], minlength=config["vocabulary"]) + 1.0
    weights = initial_weights(config, frequencies, random)

    def learn() -> tuple[float, Weights]:
        positions = corpus.positions(2 * config["batch"])
        windows = line_windows(ids, positions[ids[positions] >= FIRST_HAN][: config["batch"]], FAR)
        corpus.add_noise(windows, 0)
        passed = Activations(weights, windows)
        loss, gradients, d_contexts = _sampled_softmax(
            weights, passed.contexts, windows[:, FAR], frequencies, random
        )
        return loss, gradients | passed.gradients(d_contexts)

    _descend(learn, Optimizer(weights, config["learning_rate"]), config["steps"], "Guessing")
    return weights


def learn_hard_negatives(job: Job, corpus: Corpus, guesser: Weights) -> Weights:
    """Return the stored network, trained to tell the right reading from a close rival."""
    config, model = job.config["hard_negatives"], job.model()
    size = job.config["network"]["vocabulary"]
    spelt = unpack(model.lexicon.table.keys)
    rows = np.flatnonzero((spelt[:, 1] == 0) & (spelt.max(axis=1) < size - 1))
    commonest = rows[np.argsort(model.lexicon.counts[rows], kind="stable")[-config["words"] :]]
    keys = model.lexicon.table.keys[np.sort(commonest)]
    words, rivals = WordNumbers(keys), NegativeSampler(model, size, corpus.random)
    weights = with_words(guesser, len(keys), corpus.random)

    def learn() -> tuple[float, Weights]:
        parts = [
            rivals.replacements(corpus.ids, corpus.positions(config["positions"])),
            rivals.deletions(corpus.ids, corpus.positions(config["length_positions"])),
            rivals.insertions(corpus.ids, corpus.positions(config["length_positions"])),
        ]
        windows, others = map(np.concatenate, zip(*parts, strict=True))
        # The bigrams drew the negative by the two nearest neighbours.
        corpus.add_noise(windows, 1)
        return pairwise_gradients(weights, words, windows, others)

    optimizer = Optimizer(weights, config["learning_rate"], config["word_learning_rate"])
    _descend(learn, optimizer, config["steps"], "Learning from hard negatives")
    return {**quantise(weights), "word_keys": keys}


def pairwise_gradients(
    weights: Weights, words: WordNumbers, windows: Array, rivals: Array
) -> tuple[float, Weights]:
    """Return the mean logistic loss of the middles against their rivals, and its sum's slopes."""
    passed, sides = Activations(weights, windows, words.around(windows)), (windows[:, FAR], rivals)
    size, width = weights["output"].shape
    right, wrong = (sum_of_rows(ids[:, None], size) for ids in sides)
    made = (words.made_by(windows, ids).reshape(-1, 1) for ids in sides)
    right_words, wrong_words = (sum_of_rows(ids, len(weights["word"])) for ids in made)
    by_character, by_word = right - wrong, right_words - wrong_words
    differences = np.hstack(
        [by_character @ weights["output"], (by_word @ weights["word"]).reshape(len(windows), -1)]
    )
    leads = np.einsum("ij,ij->i", passed.contexts, differences)
    d_leads = -1 / (1 + np.exp(leads.clip(-20, 20)))[:, None]
    gradients, d_differences = passed.gradients(d_leads * differences), d_leads * passed.contexts
    gradients["output"] = by_character.T @ d_differences[:, :width]
    gradients["word"] += by_word.T @ d_differences[:, width:].reshape(2 * len(windows), -1)
    return float(np.logaddexp(0, -leads).mean()), gradients


def _descend(
    learn: Callable[[], tuple[float, Weights]], optimizer: Optimizer, steps: int, task: str
) -> None:
    losses = []
    for step in progress(range(steps), task):
        loss, gradients = learn()
        optimizer.step(gradients, min((step + 1) / _WARM_UP_STEPS, 1, 1.6 * (1 - step / steps)))
        losses.append(loss)
        if (step + 1) % max(steps // 10, 1) == 0:
            print(f"{task}, step {step + 1}: loss {np.mean(losses[-200:]):.3f}", flush=True)


def _emphasis(name: str, patterns: dict[str, float]) -> float:
    return next((value for pattern, value in patterns.items() if fnmatch(name, pattern)), 1.0)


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
