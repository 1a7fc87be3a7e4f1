"""How often each rule that the trees do not weigh has been right."""

from collections.abc import Mapping

import numpy as np

from ...finding import log_odds
from ...settings import MODE_THRESHOLDS
from ...text.codes import Array
from .columns import Row

# A rule's own confidence counts as so many verdicts.
_OWN_WEIGHT = 4


def record_key(row: Row) -> str:
    """Name a finding's rule, and how many modes report it: each level has its own record."""
    return f"{row.rule} {sum(row.finding.confidence >= t for t in MODE_THRESHOLDS.values())}"


def count_records(keys: Array, is_right: Array) -> dict[str, Array]:
    """Return the arrays of `Records`, given some findings' keys and verdicts."""
    names, rows = np.unique(keys, return_inverse=True)
    counts = [np.bincount(own, minlength=len(names)) for own in (rows[is_right], rows)]
    return {"records": names, "record_counts": np.transpose(counts)}


class Records:
    """For each key, the findings that were right, and all that have a verdict."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        names, counts = (arrays.get(name, np.empty(0)) for name in ("records", "record_counts"))
        self._counts = dict(zip(names.tolist(), counts.tolist(), strict=True))

    def fitted(self, row: Row, own_chance: float) -> float | None:
        """Return the log odds that a finding is right, if its rule has a record."""
        right, judged = self._counts.get(record_key(row), (0, 0))
        share = (right + _OWN_WEIGHT * own_chance) / (judged + _OWN_WEIGHT)
        return log_odds(share) if judged else None
