"""Backward longest-match segmentation."""

import numpy as np

from .codes import Array


def backward_longest_match(longest: Array) -> Array:
    """Return the end of each word, given the longest word's length that ends at each position."""
    # Only the words of two characters or more need a step each: single characters fill the rest.
    places = np.arange(1, len(longest) + 1)
    last_long_end = np.maximum.accumulate(np.append(0, places * (longest > 1)))
    next_long_end = last_long_end[np.append(0, places - longest)].tolist()
    ends, end = [], int(last_long_end[-1])
    while end:
        ends.append(end)
        end = next_long_end[end]
    long_ends = np.array(ends, np.intp)
    inside = np.zeros(len(longest) + 1, np.int8)
    inside[long_ends - longest[long_ends - 1] + 1] = 1
    inside[long_ends] -= 1
    return places[np.cumsum(inside)[1:] == 0]
