"""A character or a word too many: doubled, repeated at a distance, or simply out of place."""

import numpy as np

from ...text.alphabet import FIRST_HAN, GAP, LATIN
from ...text.codes import Array
from .batch import Batch
from .edits import NO_EDITS, Edits
from .pruning import rough_gains, surprising

# Any text gets likelier as it gets shorter, so a stray character must gain a great deal.
_LEAST_ROUGH_GAIN = 4.2
_LEAST_GAIN = 4.8
_LEAST_DOUBLING_GAIN = 0.5
_LEAST_ROUGH_REPEAT_GAIN, _LEAST_REPEAT_GAIN = 1.4, 3.0
# How far a word's copy may start from it. Moving a word leaves one no further off.
COPY_REACH = 8
_STEPS = np.array([sign * step for step in range(1, COPY_REACH + 1) for sign in (-1, 1)])


def extra_edits(batch: Batch, slack: float = 0) -> Edits:
    """Return the deletions of one or two characters that are worth judging."""
    found = [find(batch, length, slack) for length in (1, 2) for find in (_doublings, _repeats)]
    return Edits.merged([*found, _strays(batch, slack)])


def copy_distances(batch: Batch, positions: Array, lengths: Array | int) -> Array:
    """Return how far off the nearest copy of some words starts within their clauses, or 0."""
    near = batch.beside(batch.ids, positions, -COPY_REACH, COPY_REACH + 1)
    is_inside = (near[:-1] >= FIRST_HAN) | ((near[:-1] <= LATIN) & (near[:-1] != GAP))
    for side in (is_inside[COPY_REACH:], is_inside[COPY_REACH::-1]):
        np.logical_and.accumulate(side, axis=0, out=side)
    is_copy = is_inside & (near[:-1] == near[COPY_REACH])
    is_copy &= (near[1:] == near[COPY_REACH + 1]) | (lengths == 1)
    nearest_first = is_copy.take(COPY_REACH + _STEPS, axis=0)
    return np.asarray(_STEPS[nearest_first.argmax(axis=0)] * nearest_first.any(axis=0))


def _doublings(batch: Batch, length: int, slack: float) -> Edits:
    """Propose the last copy of a doubled word. In a longer loop it stands for the others."""
    keys, positions = batch.keys[length - 1], batch.han_positions
    positions = positions[keys[positions - 1] == keys[length - 1 :][positions]]
    if not len(positions):
        return NO_EDITS
    near = batch.beside(batch.ids, positions, 0, length)
    goes_on = (near[length] == near[0]) | (near[1] == near[0])
    # One character four times over is laughter or assent, and no word that loops.
    is_cry = (batch.beside(batch.ids, positions, -3, -1) == near[0]).all(axis=0)
    positions = positions[(near[length - 1] >= FIRST_HAN) & ~goes_on & ~is_cry]
    edits = Edits.of(positions, GAP, removed=length).scored(batch)
    return edits[edits.gains > _LEAST_DOUBLING_GAIN - slack]


def _repeats(batch: Batch, length: int, slack: float) -> Edits:
    """Propose a word that its clause has again, as an edit leaves one behind: 都每天都."""
    keys, has_copy = batch.keys[length - 1, length - 1 :], np.zeros(len(batch.ids), np.bool_)
    for distance in range(length + 1, COPY_REACH + 1):
        is_same = keys[distance:] == keys[:-distance]
        has_copy[: len(is_same)] |= is_same
        has_copy[distance : len(keys)] |= is_same
    positions = batch.han_positions[has_copy[batch.han_positions]]
    if not len(positions):
        return NO_EDITS
    old = batch.beside(batch.ids, positions, -1, length)
    is_odd = rough_gains(batch, positions, old, old[:: length + 1]) > _LEAST_ROUGH_REPEAT_GAIN
    positions = positions[is_odd & (old[length] >= FIRST_HAN)]
    if not len(positions):
        return NO_EDITS
    distances = copy_distances(batch, positions, length)
    # Where a neighbour is repeated with it, the word is only part of what was left behind.
    sides = np.array([positions - 1, positions + length])
    is_part = (batch.ids[sides] == batch.ids.take(sides + distances, mode="clip")).any(axis=0)
    positions = positions[(abs(distances) > length) & ~is_part]
    edits = Edits.of(positions, GAP, removed=length).scored(batch)
    return edits[edits.gains > _LEAST_REPEAT_GAIN - slack / 2]


def _strays(batch: Batch, slack: float) -> Edits:
    positions = surprising(batch.pair_totals, batch.han_positions, 6.0 - slack)
    old = batch.beside(batch.ids, positions, -1, 1)
    is_stray = rough_gains(batch, positions, old, old[::2]) > _LEAST_ROUGH_GAIN - slack
    if not np.count_nonzero(is_stray):
        return NO_EDITS
    is_stray &= (old[1] != old[2]) & (np.maximum(old[0], old[2]) >= FIRST_HAN)
    edits = Edits.of(positions[is_stray], GAP, removed=1).scored(batch)
    return edits[edits.gains > _LEAST_GAIN - slack]
