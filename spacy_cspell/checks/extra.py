"""A character or a word too many."""

import numpy as np

from ..text.alphabet import FIRST_HAN, GAP
from ..text.codes import Array
from .batch import Batch
from .edits import Edits
from .slips import rough_gains, surprising

# Any text gets likelier as it gets shorter, so a stray character must gain a great deal.
_LEAST_ROUGH_GAIN = 3.5
_LEAST_GAIN = 4.2
_LEAST_DOUBLING_GAIN = 0.5


def extra_edits(batch: Batch) -> Edits:
    """Return the deletions of doubled characters and words, and of characters that fit nowhere."""
    parts = []
    for length in (1, 2):
        windows = batch.around(batch.ids, batch.han_positions, -length, length - 1)
        doubled = is_doubling(windows) & (windows[:, -1] >= FIRST_HAN)
        edits = Edits.of(batch.han_positions[doubled], GAP, removed=length).scored(batch)
        parts.append(edits[edits.gains > _LEAST_DOUBLING_GAIN])
    positions = surprising(batch, batch.han_positions, 2, 5.0)
    old = batch.around(batch.ids, positions, -1, 1)
    is_stray = rough_gains(batch, positions, old, old[:, ::2]) > _LEAST_ROUGH_GAIN
    is_stray &= (old[:, 1] != old[:, 2]) & (old[:, ::2].max(axis=1) >= FIRST_HAN)
    strays = Edits.of(positions[is_stray], GAP, removed=1).scored(batch)
    return Edits.merged([*parts, strays[strays.gains > _LEAST_GAIN]])


def is_doubling(windows: Array) -> Array:
    """Say whether each window's second half repeats its first."""
    first, second = np.hsplit(windows, 2)
    return (first == second).all(axis=1)
