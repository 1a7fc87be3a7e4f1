"""Fitting a check's ranker: its forests, and then its calibration."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...engine.evidence.shapes import GROUPS
from ...engine.evidence.table import select
from ...errors import InputError
from ...model.ranker import FORESTS, Ranker, forest_members
from ...text.codes import Array
from ..job import Job
from .boosting import fit_trees
from .calibration import calibrate
from .examples import Examples
from .texts import Row

Arrays = dict[str, Array]
# For each of `FORESTS`, a section of the config with its `trees`, and its sets' `weights`.
Sections = Sequence[Mapping[str, Any]]

_UNCALIBRATED = {
    "calibration": np.tile([1.0, 0.0], (len(GROUPS), 1)),
    "terms": np.zeros(0, np.str_),
    "weights": np.zeros(0),
}


@dataclass(frozen=True)
class Fitted:
    """A ranker's arrays, and for each half of the folds a ranker that has not seen it."""

    arrays: Arrays
    out_of_fold: Sequence[Ranker]
    log_odds: Array  # Of the examples, each by the ranker that has not seen it.


def fit_ranker(job: Job, rows: Sequence[Row], found: Examples, sections: Sections) -> Fitted:
    """Return a ranker that is calibrated on sentences. It has no weights for the project yet."""
    by_half, scores = cross_fit(job, rows, found, sections)
    lines = {"calibration": calibrate(job, rows, found, scores)}
    slopes, offsets = lines["calibration"][found.columns["group"]].T
    out_of_fold = [Ranker(arrays | lines) for arrays in by_half]
    return Fitted(
        _forests(job, rows, found, sections) | lines, out_of_fold, scores * slopes + offsets
    )


def cross_fit(
    job: Job, rows: Sequence[Row], found: Examples, sections: Sections
) -> tuple[list[Arrays], Array]:
    """Return, for each half, forests fitted on the other, and each example's score by those."""
    halves, scores = found.halves(rows), np.zeros(len(found.labels))
    by_half = [_forests(job, rows, found[halves != half], sections) for half in (0, 1)]
    for half, arrays in enumerate(by_half):
        scores[halves == half] = Ranker(arrays).scores(select(found.columns, halves == half))
    return by_half, scores


def _forests(job: Job, rows: Sequence[Row], found: Examples, sections: Sections) -> Arrays:
    arrays = dict(_UNCALIBRATED)
    for name, section, members in zip(
        FORESTS, sections, forest_members(found.columns), strict=True
    ):
        weights = found.weights(rows, section.get("weights", {}))
        own = found[members & (weights > 0)]
        if own.labels.all() or not own.labels.any():
            raise InputError(f"{job.errors} has too few errors to train a ranker on.")
        forest = fit_trees(
            own.columns, own.labels, weights[members & (weights > 0)], section["trees"], job.seed
        )
        arrays |= {f"{name}.{key}": values for key, values in forest.items()}
    return arrays
