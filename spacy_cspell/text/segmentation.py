"""Backward longest-match segmentation."""

import numpy as np

from .codes import Array


def backward_longest_match(longest: Array) -> Array:
    """Return the end of each word, given the longest word's length that ends at each position."""
    lengths = longest.tolist()
    ends = []
    end = len(lengths)
    while end > 0:
        ends.append(end)
        end -= lengths[end - 1]
    return np.array(ends[::-1], np.intp)
