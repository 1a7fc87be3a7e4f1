"""Two neighbours that were swapped."""

import numpy as np

from ...text.alphabet import FIRST_HAN
from .batch import Batch
from .edits import NO_EDITS, Edits
from .pruning import rough_gains, surprising

_LEAST_ROUGH_GAIN = 1.3
_LEAST_GAIN = 2.0
_SWAPPED = np.array([0, 2, 1, 3])


def order_edits(batch: Batch, slack: float = 0) -> Edits:
    """Return the swaps that make the text much likelier."""
    positions = surprising(batch.triple_totals, batch.han_positions, 6.5 - slack)
    old = batch.beside(batch.ids, positions, -1, 2)
    gains = rough_gains(batch, positions, old, old.take(_SWAPPED, axis=0))
    first, second = old[1], old[2]
    kept = (gains > _LEAST_ROUGH_GAIN - slack) & (second >= FIRST_HAN) & (first != second)
    if not np.count_nonzero(kept):
        return NO_EDITS
    edits = Edits.of(positions[kept], second[kept], first[kept]).scored(batch)
    return edits[edits.gains > _LEAST_GAIN - slack]
