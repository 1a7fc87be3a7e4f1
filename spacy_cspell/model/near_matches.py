"""The index of near misses: entries of up to four symbols, found by all of them but one."""

from collections.abc import Iterable

import numpy as np

from ..text.codes import Array, to_codes
from .key_table import LONGEST_KEY, KeyIndex, pack

BLANK = 0xFFFF
# By how many symbols of a key follow the one that is blanked.
SHIFTS = np.arange(0, 64, 16, dtype=np.uint64)
BLANKS = np.uint64(BLANK) << SHIFTS


class NearMatches:
    """Holds each key under every way of blanking one of its last `width` symbols."""

    def __init__(self, keys: Array, width: int = LONGEST_KEY, most: int | None = None) -> None:
        fillers = (keys >> SHIFTS[:width, None]).astype(np.uint16).ravel()
        cells = np.flatnonzero(fillers)  # A shorter entry's padding is not blanked.
        entries = (cells % max(len(keys), 1)).astype(np.int32)
        blanked = (keys | BLANKS[:width, None]).take(cells)
        self._index = KeyIndex(blanked, entries, fillers[cells], most=most)

    @classmethod
    def of(cls, phrases: Iterable[str]) -> "NearMatches":
        """Index the first four characters of some phrases, by their code points."""
        openings = to_codes("".join(phrase[:LONGEST_KEY] for phrase in phrases))
        return cls(pack(openings.reshape(-1, LONGEST_KEY)))

    def filling(self, blanked: Array) -> list[Array]:
        """Return each match's flat index in some keys, its entry, and its symbol for the blank."""
        return self._index.find(blanked)

    def find(self, text: str) -> Iterable[tuple[int, int]]:
        """Return each start in a text with an entry of four code points, exact matches included."""
        starts = len(text) - LONGEST_KEY + 1
        if starts < 1:
            return ()
        # Windows that overlap in memory. A code beyond the BMP is cut short: callers compare.
        windows: Array = np.ndarray(starts, ">u8", to_codes(text).astype(">u2"), strides=(2,))
        cells, entries, _ = self.filling(windows.astype(np.uint64) | BLANKS[:, None])
        return zip((cells % starts).tolist(), entries.tolist(), strict=True) if len(cells) else ()
