"""Fitting the head that says whether anything belongs where a mask stands."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from ...engine.thorough.screening import Masked
from ...text.alphabet import GAP
from ...text.codes import Array
from ..rankers.truth import Truth

_RIDGE = 300.0


class HeadExamples(NamedTuple):
    """BERT's states at single masks, and whether nothing belongs at each."""

    states: Array
    is_empty: Array

    @classmethod
    def of(cls, masked: Masked, truth: Truth) -> "HeadExamples":
        """Label the places of one batch."""
        places, firsts = np.unique(masked.places, return_index=True)
        edits = masked.table.edits[firsts]
        meant = np.where(
            edits.removed, truth.meant[edits.positions], truth.missing[edits.positions]
        )
        is_single = edits.removed < 2
        return cls(masked.states[places[is_single], 0], meant[is_single] == GAP)


def fit_head(examples: Sequence[HeadExamples]) -> Array:
    """Return a logistic regression's weights and then its bias, in log10."""
    states, is_empty = map(np.concatenate, zip(*examples, strict=True))
    mean, spread = states.mean(axis=0), states.std(axis=0) + 1
    inputs = ((states - mean) / spread).astype(np.float32)

    def loss(line: Array) -> tuple[float, Array]:
        weights = line[:-1]
        scores = inputs @ weights.astype(np.float32) + line[-1]
        errors = (expit(scores) - is_empty).astype(np.float32)
        total = (np.logaddexp(0, scores) - scores * is_empty).sum() + _RIDGE * weights @ weights / 2
        return total, np.append(errors @ inputs + _RIDGE * weights, errors.sum())

    start = np.zeros(inputs.shape[1] + 1)
    line = minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxiter": 80}).x
    weights = line[:-1] / spread
    return np.asarray(np.append(weights, line[-1] - weights @ mean) / np.log(10), np.float32)
