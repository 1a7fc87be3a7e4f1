"""Sets of short symbol sequences, packed into integers and looked up an array at a time."""

import numpy as np

from ..text.codes import Array

LONGEST_KEY = 4  # Four 16-bit ids fill a key.
_SCRAMBLE = np.uint64(0x9E3779B97F4A7C15)


def pack(windows: Array) -> Array:
    """Pack the last axis, of up to four ids, into one key."""
    keys = windows[..., 0].astype(np.uint64)
    for column in range(1, windows.shape[-1]):
        keys <<= np.uint64(16)
        keys |= windows[..., column]
    return keys


def unpack(keys: Array) -> Array:
    """Return four ids for each key; a shorter sequence has zeros before it."""
    return keys.astype(">u8").view(">u2").reshape(-1, LONGEST_KEY).astype(np.uint16)


def ngram_keys(ids: Array) -> list[Array]:
    """Return the keys of the n-grams along the last axis, for n from 1 to 4."""
    keys = [ids.astype(np.uint64)]
    for length in range(1, LONGEST_KEY):
        keys.append(keys[-1][..., :-1] << np.uint64(16) | ids[..., length:])
    return keys


class KeyTable:
    """Sorted keys behind a one-probe filter, which spares most absent keys the binary search."""

    def __init__(self, keys: Array) -> None:
        self.keys = keys
        bits = min(max(len(keys), 16).bit_length() + 3, 23)
        self._shift = np.uint64(64 - bits)
        self._filter = np.zeros(1 << bits, np.bool_)
        self._filter[self._slots(keys)] = True

    def find(self, keys: Array) -> tuple[Array, Array]:
        """Return the flat indices of the keys that are present, and the first row of each."""
        flat = keys.ravel()
        maybe = np.flatnonzero(self._filter.take(self._slots(flat)))
        if not len(maybe):
            return maybe, maybe
        wanted = flat.take(maybe)
        rows = self.keys.searchsorted(wanted)
        present = self.keys.take(rows, mode="clip") == wanted
        return maybe[present], rows[present]

    def find_all(self, keys: Array) -> tuple[Array, Array]:
        """Like `find`, with one result for every row of a key that repeats."""
        indices, first = self.find(keys)
        counts = self.keys.searchsorted(self.keys[first], side="right") - first
        return np.repeat(indices, counts), spread(first, counts)

    def get(self, keys: Array, values: Array) -> Array:
        """Return each key's row of `values`, or zeros where it is absent."""
        indices, rows = self.find(keys)
        result = np.zeros((keys.size, *values.shape[1:]), values.dtype)
        result[indices] = values[rows]
        return result.reshape(*keys.shape, *values.shape[1:])

    def _slots(self, keys: Array) -> Array:
        return (keys * _SCRAMBLE >> self._shift).view(np.int64)


def spread(starts: Array, counts: Array) -> Array:
    """Concatenate the ranges `start, start + 1, ...` of the given lengths."""
    ends = np.cumsum(counts)
    return np.repeat(starts - ends + counts, counts) + np.arange(counts.sum())
