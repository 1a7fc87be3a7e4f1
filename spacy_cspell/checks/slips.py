"""What the checks for missing, extra and swapped characters share."""

import numpy as np

from ..model.bigrams import STEPS
from ..text.codes import Array
from .batch import Batch
from .sieve import longer_support


def rough_gains(batch: Batch, positions: Array, old: Array, new: Array) -> Array:
    """Estimate from bigrams the log10 gain of turning windows into others with the same ends."""
    fit = batch.model.bigrams.fit
    return (fit(new) - fit(old)) / np.float32(STEPS) - longer_support(batch, positions)
