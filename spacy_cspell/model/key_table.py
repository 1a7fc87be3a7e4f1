"""Sets of short symbol sequences, packed into integers and looked up an array at a time."""

from bisect import bisect_left

import numpy as np

from ..text.codes import Array

LONGEST_KEY = 4  # Four 16-bit ids fill a key.
# numpy turns a scalar into an array at every use, which costs as much as the operation itself.
ID_BITS = np.array(16, np.uint64)
_SCRAMBLE = np.array(0x9E3779B97F4A7C15, np.uint64)
_WORTH_SORTING = 256


def pack(windows: Array) -> Array:
    """Pack the last axis, of up to four ids, into one key."""
    keys = windows[..., 0].astype(np.uint64)
    for column in range(1, windows.shape[-1]):
        keys <<= ID_BITS
        keys |= windows[..., column]
    return keys


def unpack(keys: Array) -> Array:
    """Return four ids for each key; a shorter sequence has zeros before it."""
    return keys.astype(">u8").view(">u2").reshape(-1, LONGEST_KEY).astype(np.uint16)


def ngram_keys(ids: Array) -> list[Array]:
    """Return the keys of the n-grams along the last axis, for n from 1 to 4."""
    keys = [ids.astype(np.uint64)]
    for length in range(1, LONGEST_KEY):
        keys.append(keys[-1][..., :-1] << ID_BITS | keys[0][..., length:])
    return keys


def pair_keys(firsts: Array, seconds: Array) -> Array:
    """Return the key of each pair of ids."""
    return firsts.astype(np.uint64) << ID_BITS | seconds


def ending_keys(ids: Array) -> Array:
    """Return the keys of the n-grams that end at each place of the first axis, by n - 1.

    One table can then be asked for all of them at once. Where none fits, the key is 0.
    """
    keys = np.zeros((LONGEST_KEY, *ids.shape), np.uint64)
    keys[0] = ids
    for extra in range(1, LONGEST_KEY):
        keys[extra, extra:] = keys[extra - 1, extra - 1 : -1] << ID_BITS | keys[0, extra:]
    return keys


def starts_of_runs(values: Array) -> Array:
    """Mark the values that differ from the one before."""
    is_new = np.empty(len(values), np.bool_)
    is_new[:1] = True
    is_new[1:] = values[1:] != values[:-1]
    return is_new


def search(keys: Array, wanted: Array) -> Array:
    """Return `keys.searchsorted(wanted)`. Many go faster in order, as they share their steps."""
    if wanted.size < _WORTH_SORTING:
        return keys.searchsorted(wanted)
    order, rows = wanted.argsort(axis=None), np.empty(wanted.shape, np.intp)
    rows.put(order, keys.searchsorted(wanted.take(order)))
    return rows


class KeyTable:
    """Sorted keys behind a one-probe filter, which spares most absent keys the binary search."""

    def __init__(self, keys: Array) -> None:
        self.keys = keys
        bits = min(max(len(keys), 16).bit_length() + 3, 23)
        self._shift = np.array(64 - bits, np.uint64)
        self._filter = np.zeros(1 << bits, np.bool_)
        self._filter[self._slots(keys)] = True

    def find(self, keys: Array) -> tuple[Array, Array]:
        """Return the flat indices of the keys that are present, and the first row of each."""
        flat = keys.ravel()
        maybe = self._filter.take(self._slots(flat)).nonzero()[0]
        if not len(maybe):
            return maybe, maybe
        wanted = flat[maybe]
        rows = search(self.keys, wanted)
        present = self.keys.take(rows, mode="clip") == wanted
        return maybe[present], rows[present]

    def row(self, key: int) -> int | None:
        """Find one key, far faster than an array of one."""
        slot = (key * _SCRAMBLE.item() & 0xFFFF_FFFF_FFFF_FFFF) >> self._shift.item()
        if not self._filter.item(slot):
            return None
        row = bisect_left(self.keys.data, key)
        return row if row < len(self.keys) and self.keys.item(row) == key else None

    def get(self, keys: Array, values: Array) -> Array:
        """Return each key's row of `values`, or zeros where it is absent."""
        indices, rows = self.find(keys)
        result = np.zeros((keys.size, *values.shape[1:]), values.dtype)
        result[indices] = values.take(rows, axis=0)
        return result.reshape(keys.shape + values.shape[1:])

    def _slots(self, keys: Array) -> Array:
        return (keys * _SCRAMBLE >> self._shift).view(np.int64)


class KeyIndex:
    """Keys that may repeat, each with its row of some columns. The first `most` of a key stay."""

    def __init__(self, keys: Array, *columns: Array, most: int | None = None) -> None:
        order = keys.argsort(kind="stable" if most else None)
        keys, self._columns = keys[order], [column[order] for column in columns]
        firsts = starts_of_runs(keys).nonzero()[0]
        self._table, self._firsts = KeyTable(keys[firsts]), firsts.astype(np.int32)
        self._counts = np.diff(firsts, append=len(keys)).clip(0, most).astype(np.int32)

    def find(self, keys: Array) -> list[Array]:
        """Return the flat index of each match's key, and then the matches' columns."""
        indices, rows = self._table.find(keys)
        if len(rows):
            counts = self._counts[rows]
            indices, rows = indices.repeat(counts), spread(self._firsts[rows], counts)
        return [indices, *(column[rows] for column in self._columns)]


def spread(starts: Array, counts: Array) -> Array:
    """Concatenate the ranges `start, start + 1, ...` of the given lengths."""
    firsts = (starts - counts.cumsum() + counts).repeat(counts)
    return firsts + np.arange(len(firsts))
