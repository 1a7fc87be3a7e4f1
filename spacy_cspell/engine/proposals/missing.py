"""A character that was dropped."""

import numpy as np

from ...model.bigrams import STEPS
from ...text.alphabet import FIRST_HAN, GAP
from ...text.codes import Array
from .batch import Batch
from .edits import NO_EDITS, Edits, best_per_position
from .pruning import surprising
from .templates import completed_phrases

_LEAST_GAIN = 1.4


def missing_edits(batch: Batch, slack: float = 0) -> Edits:
    """Return the insertions that make the text likelier, though they make it longer."""
    left, right = batch.ids[:-1], batch.ids[1:]
    beside_han = (np.maximum(left, right) >= FIRST_HAN) & (np.minimum(left, right) != GAP)
    first = max(batch.own.start, 1)
    positions = beside_han[first - 1 : batch.own.stop - 1].nonzero()[0] + first
    positions = surprising(batch.pair_totals, positions, 4.8 - slack)
    edits = Edits.merged(
        [_by_bigrams(batch, positions, slack), completed_phrases(batch, positions)]
    )
    if not len(edits):
        return edits
    edits = edits.scored(batch)
    kept = (edits.gains > _LEAST_GAIN - slack).nonzero()[0]
    return edits[kept[best_per_position(edits.positions[kept], edits.gains[kept], 2)]]


def _by_bigrams(batch: Batch, positions: Array, slack: float) -> Edits:
    bigrams = batch.model.bigrams
    before, after = bigrams.rows(batch.ids[positions - 1]), bigrams.rows(batch.ids[positions])
    sides = bigrams.followers.take(before, axis=0), bigrams.forerunners.take(after, axis=0)
    options = np.concatenate(sides, axis=1)
    scores = bigrams.fit_between(before[:, None], options, after[:, None])
    # An insertion leaves the words after it whole, so their backing does not count against it.
    support = np.minimum(batch.beyond_bigrams[positions] / 2, batch.support[positions])
    needed = bigrams.bond(before, after) + (support - slack / 2) * STEPS
    cells = ((scores > needed[:, None]) & (options >= FIRST_HAN)).ravel().nonzero()[0]
    if not len(cells):
        return NO_EDITS
    places = cells // options.shape[1]
    kept = best_per_position(places, scores.take(cells), 3)
    return Edits.of(positions[places[kept]], options.take(cells[kept]), removed=0)
