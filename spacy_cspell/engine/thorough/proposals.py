"""BERT's own edits: the noisy channel, with its guesses for the language model."""

from dataclasses import replace

import numpy as np

from ...text.alphabet import FIRST_HAN, GAP
from ...text.codes import Array
from ..proposals.batch import Batch
from ..proposals.edits import BERT, Edits, best_per_position
from ..proposals.pruning import Shortlists
from ..proposals.wrong_words import words_typed_like
from .masking import Predictions

_LIKELIEST = 12
_KEPT = 2


def with_guesses(batch: Batch, suspects: Edits, predictions: Predictions) -> Edits:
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
