"""BERT's own edits: the noisy channel, with its guesses for the language model.

Places are read twice: all of them cheaply, and those still in doubt with more of the sentence.
"""

from dataclasses import replace

import numpy as np

from ...text.alphabet import FIRST_HAN, GAP
from ...text.codes import Array
from ..proposals.batch import Batch
from ..proposals.edits import BERT, Edits, best_per_position
from ..proposals.pruning import Shortlists
from ..proposals.wrong_words import words_typed_like
from .masking import NARROW, WIDE, Predictions, predict

# In log10. Outside these, a second pass would seldom change the verdict.
_UNLIKELY, _LIKELY = -1.3, 0.6
_LIKELIEST = 12
_KEPT = 2


def read_places(batch: Batch, suspects: Edits) -> tuple[Edits, Predictions]:
    """Return the suspects with BERT's own edits, and its last prediction for each place."""
    predictions = predict(batch, suspects, NARROW)
    edits = _with_guesses(batch, suspects, predictions)
    best, scores = _best_replacements(batch, edits, predictions)
    in_doubt = best[(scores > _UNLIKELY) & (scores < _LIKELY)]
    if not len(in_doubt):
        return edits, predictions
    likely = best[(scores >= _LIKELY) & _beat_neighbours(batch, best, scores)]
    # Other errors would mislead BERT, so it reads the sentence with the likely ones mended.
    mended = batch.with_symbols(*likely.replacements()) if len(likely) else batch
    predictions.guesses[predictions.rows(in_doubt)] = predict(mended, in_doubt, WIDE).guesses
    return _with_guesses(batch, suspects, predictions), predictions


def _best_replacements(batch: Batch, edits: Edits, predictions: Predictions) -> tuple[Edits, Array]:
    """Return the best edit that keeps the length at each place, in order, and its margin."""
    edits = edits[edits.removed == edits.added]
    gains = 0.6 * (predictions.of_new(edits) - predictions.of_old(batch, edits)) + 0.4 * edits.gains
    scores = gains - edits.costs(batch)
    rows = best_per_position(edits.places, scores, 1)
    return edits[rows], scores[rows]


def _beat_neighbours(batch: Batch, edits: Edits, scores: Array) -> Array:
    best = np.full(len(batch.ids), -np.inf)
    np.maximum.at(best, edits.positions, scores)
    return np.asarray(scores >= batch.around(best, edits.positions, -2, 2).max(axis=1))


def _with_guesses(batch: Batch, suspects: Edits, predictions: Predictions) -> Edits:
    """Return the suspects, and the edits that BERT favours at their places."""
    single, pair, gap = (np.flatnonzero(predictions.removed == removed) for removed in (1, 2, 0))
    positions = predictions.positions[single]
    lists = batch.model.derived(Shortlists)
    confusable = lists.meant[lists.rows(batch.ids[positions], batch.scripts[positions])]
    options = np.hstack([_likeliest(predictions, single, _LIKELIEST), confusable])
    characters = Edits.of(np.repeat(positions, options.shape[1]), options.ravel())

    pairs = words_typed_like(batch, predictions.positions[pair])

    fillers = _likeliest(predictions, gap, _KEPT).ravel()
    insertions = Edits.of(np.repeat(predictions.positions[gap], _KEPT), fillers, removed=0)
    # Of two that are the same, the last has been proposed already.
    beside = batch.around(batch.ids, positions, -1, 1)
    alone = positions[(beside[:, ::2] != beside[:, 1:2]).all(axis=1)]
    parts = [_best(batch, Edits.merged([characters, pairs]), predictions), insertions[fillers > 0]]
    edits = Edits.merged([suspects, *parts, Edits.of(alone, GAP, removed=1)]).scored(batch)
    return replace(edits, sources=edits.sources | BERT)


def _likeliest(predictions: Predictions, rows: Array, count: int) -> Array:
    """Return the characters that BERT most expects at some masks, padded with gaps."""
    vocabulary = predictions.vocabulary
    usable = np.flatnonzero(vocabulary.is_folded & (vocabulary.symbols >= FIRST_HAN))
    surprises = predictions.guesses["surprise"][rows, 0][:, usable]
    symbols = vocabulary.symbols[usable[np.argsort(surprises, axis=1, kind="stable")[:, :count]]]
    return np.pad(symbols, ((0, 0), (0, count - symbols.shape[1])))


def _best(batch: Batch, edits: Edits, predictions: Predictions) -> Edits:
    old = batch.around(batch.ids, edits.positions, 0, 1)
    edits = edits[(edits.new[:, 0] != GAP) & (edits.new != old).all(axis=1)]
    scores = predictions.of_new(edits) - edits.costs(batch)
    return edits[best_per_position(edits.places, scores, _KEPT)]
