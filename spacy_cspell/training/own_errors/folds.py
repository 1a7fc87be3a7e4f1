"""Reading each row with a model that has not counted it, even if the package's model has.

Users' pairs may come from the public sets. Each error would then vouch for itself, and the trees
would learn to doubt every error that is new.
"""

from collections.abc import Sequence

import numpy as np

from ...model.folder import load_model
from ...text.codes import Array
from ..channel.error_model import count_errors, count_wordings
from ..rankers.batches import Folds
from ..sources.real_errors import Correction
from .start import with_own_counts

# The error model's tables, as the names of their keys and their counts.
_TABLES = {"keys": "counts", "pair_keys": "pair_uses", "word_keys": "word_counts"}


class OwnFolds(Folds):
    """Folds whose counts start from the package's."""

    def counts(self, fold: int) -> dict[str, Array]:
        """Return the package's counts, with the other folds' and without this one's."""
        arrays = with_own_counts(row for row in self._labelled if row.fold != fold)
        own = (row.correction for row in self._labelled if row.fold == fold)
        counted = _tables_of(list(filter(_seems_counted, own)))
        for keys, counts in _TABLES.items():
            arrays[counts] = arrays[counts].copy()
            rows = arrays[keys].searchsorted(counted[keys])
            arrays[counts][rows] -= np.minimum(arrays[counts][rows], counted[counts])
        return arrays


def _seems_counted(correction: Correction) -> bool:
    """Say whether the package has all of a text's wordings, and its errors in their contexts."""
    known, own = load_model().error_model.arrays, _tables_of([correction])
    return all(_has_all(known[keys], own[keys]) for keys in _TABLES)


def _has_all(ordered: Array, keys: Array) -> bool:
    return bool((ordered.take(ordered.searchsorted(keys), mode="clip") == keys).all())


def _tables_of(corrections: Sequence[Correction]) -> dict[str, Array]:
    return count_errors(corrections, load_model()) | count_wordings(corrections, load_model())
