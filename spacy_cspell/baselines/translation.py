"""The translation module of Wu et al. 2010: a noisy channel over the runs of single characters.

Its perplexity falls as the probability rises, the length being fixed, so the Viterbi path is the
replacement of lowest perplexity.
"""

import numpy as np

from ..model.folder import Model
from ..model.key_table import spread
from ..text.codes import Array
from .batch import SegmentedBatch, stretches
from .replacements import Replacements, Scored, bigram


def translate(batch: SegmentedBatch) -> tuple[Array, Array]:
    """Return the positions and the symbols at which the likeliest text differs from the written."""
    model = batch.model
    seen = model.derived(_seen_errors)
    places, rows = seen.rows(batch.ids, np.flatnonzero(batch.words.sparse))
    costs = model.derived(_costs)[batch.scripts[places], rows]
    return best_path(model, batch.ids, Scored(places, seen.meant[rows], -costs))


def best_path(model: Model, ids: Array, options: Scored) -> tuple[Array, Array]:
    """Choose the options that maximise their scores plus the text's bigram log probability.

    What was written scores 0. All the stretches with options are walked side by side.
    """
    positions = np.concatenate([np.arange(len(ids)), options.positions])
    order = positions.argsort(kind="stable")
    symbols = np.concatenate([ids, options.symbols])[order]
    scores = np.concatenate([np.zeros(len(ids)), options.scores])[order]
    counts = np.bincount(positions)
    first = np.cumsum(counts) - counts
    came_from = np.zeros(len(symbols), np.intp)
    starts, ends = stretches(counts > 1)

    current = starts
    while len(current):
        nodes = spread(first[current], counts[current])
        previous = np.repeat(current - 1, counts[current])
        fans = counts[previous]
        origins = spread(first[previous], fans)
        totals = bigram(model, symbols[origins], np.repeat(symbols[nodes], fans)) + scores[origins]
        fan_starts = np.cumsum(fans) - fans
        best = np.maximum.reduceat(totals, fan_starts)
        winners = np.flatnonzero(totals == np.repeat(best, fans))
        came_from[nodes] = origins[winners[winners.searchsorted(fan_starts)]]
        # The character after a stretch may come before the next, which must start from 0.
        scores[nodes] += best * np.repeat(counts[current] > 1, counts[current])
        current = current[counts[current] > 1] + 1

    corrected = ids.copy()
    current, nodes = ends - 1, came_from[first[ends]]
    while len(current):
        corrected[current] = symbols[nodes]
        more = counts[current - 1] > 1
        current, nodes = current[more] - 1, came_from[nodes[more]]
    changed = np.flatnonzero(corrected != ids)
    return changed, corrected[changed]


def _seen_errors(model: Model) -> Replacements:
    """Return the errors that were counted in training: the paper tries no others."""
    written, meant, _ = model.error_model.pairs
    return Replacements(written, meant, len(model.alphabet))


def _costs(model: Model) -> Array:
    """Return -log10 P(written | meant) for each seen error, in each of the two scripts."""
    seen = model.derived(_seen_errors)
    scripts = (np.full(len(seen.meant), script) for script in range(2))
    return np.array([model.error_model.costs(seen.written, seen.meant, s) for s in scripts])
