"""How the very same change was judged elsewhere. Some, such as 阿 to 啊, are a matter of taste."""

from collections.abc import Iterable, Mapping
from zlib import crc32

import numpy as np

from ...finding import Finding
from ...text.codes import Array
from ..evidence.table import Columns

# Coarse steps, or the trees could tell a row's own verdict from the counts that leave it out.
_TIMES, _SHARE_STEPS = (1, 3, 8, 25), 6


def change_keys(findings: Iterable[Finding]) -> Array:
    """Return a number for what each finding writes in place of what."""
    changes = (f"{f.text}>{''.join(f.suggestions[:1])}" for f in findings)
    return np.array([crc32(change.encode(errors="replace")) for change in changes], np.uint32)


def precedent_columns(counts: Array) -> Columns:
    """Describe rows of two counts: the documents where a change was at an error, and was not."""
    times = counts.sum(axis=1)
    return {
        "times_judged": np.digitize(times, _TIMES),
        "false_share": np.rint((counts[:, 1] + 0.5) / (times + 1) * _SHARE_STEPS),
    }


class Precedents:
    """The counts of every change that has a verdict."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._keys, self._counts = arrays["changes"], arrays["change_counts"]

    def counts(self, keys: Array) -> Array:
        """Return the two counts of each change."""
        rows = self._keys.searchsorted(keys).clip(max=len(self._keys) - 1)
        return np.asarray(self._counts[rows] * (self._keys[rows] == keys)[:, None])
