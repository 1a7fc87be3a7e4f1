"""Reading places twice: all of them cheaply, and those still in doubt with more of the sentence."""

import numpy as np

from ...text.codes import Array
from ..proposals.batch import Batch
from ..proposals.edits import Edits, best_per_position
from .masking import NARROW, WIDE, Predictions, predict
from .proposals import with_guesses

# In log10. Outside these, a second pass would seldom change the verdict.
_UNLIKELY, _LIKELY = -1.3, 0.6


def read_places(batch: Batch, suspects: Edits) -> tuple[Edits, Predictions]:
    """Return the suspects with BERT's own edits, and its last prediction for each place."""
    predictions = predict(batch, suspects, NARROW)
    edits = with_guesses(batch, suspects, predictions)
    best, scores = _best_replacements(batch, edits, predictions)
    in_doubt = best[(scores > _UNLIKELY) & (scores < _LIKELY)]
    if not len(in_doubt):
        return edits, predictions
    likely = best[(scores >= _LIKELY) & _beat_neighbours(batch, best, scores)]
    # Other errors would mislead BERT, so it reads the sentence with the likely ones mended.
    mended = batch.with_symbols(*likely.replacements()) if len(likely) else batch
    predictions.guesses[predictions.rows(in_doubt)] = predict(mended, in_doubt, WIDE).guesses
    return with_guesses(batch, suspects, predictions), predictions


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
