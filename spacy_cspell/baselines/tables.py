"""The tables that only the baselines need: one file, whose n-grams are in Bloom filters."""

import numpy as np

from ..model.folder import Model
from ..text.codes import Array
from .words import shifted

TABLES_FILE = "baselines.npz"
# Together these make about 1 in 50 unseen n-grams look seen.
_BITS_PER_ENTRY = 8
_PROBES = 5


def baseline_tables(model: Model) -> dict[str, Array]:
    """Read the arrays that training wrote. Ask for it with `Model.derived`."""
    return model.arrays(TABLES_FILE)


class NgramSet:
    """Says whether an n-gram's hash was among those it was built from."""

    def __init__(self, bits: Array) -> None:
        self.bits = bits

    @classmethod
    def of(cls, hashes: Array) -> "NgramSet":
        """Build the set of some distinct hashes."""
        cells = np.zeros(max(len(hashes), 64) * _BITS_PER_ENTRY // 8 * 8, np.bool_)
        cells[_slots(hashes, len(cells))] = True
        return cls(np.packbits(cells, bitorder="little"))

    def holds(self, hashes: Array) -> Array:
        """Return a mask of the hashes in the set."""
        slots = _slots(hashes, 8 * len(self.bits))
        return np.asarray((self.bits[slots >> 3] >> (slots & 7) & 1).all(axis=0))


def ngram_hashes(keys: Array, length: int) -> Array:
    """Hash the n-gram that starts at each word. Keys of 0 follow the last word."""
    hashes = np.zeros(len(keys), np.uint64)
    for step in range(length):
        hashes = _mixed(hashes + shifted(keys, step) + np.uint64(1))
    return hashes


def _slots(hashes: Array, size: int) -> Array:
    probes = np.arange(_PROBES, dtype=np.uint64)[:, None]
    return (_mixed(hashes + probes) % np.uint64(size)).astype(np.int64)


def _mixed(values: Array) -> Array:
    """Apply SplitMix64's finaliser. Stored tables depend on it."""
    values = (values ^ values >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    values = (values ^ values >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return values ^ values >> np.uint64(31)
