"""From the trees' scores to confidences that mean the same for every shape of edit."""

from collections.abc import Sequence

import numpy as np

from ...engine.evidence.shapes import DOUBLED_WORD, GROUPS
from ...text.codes import Array, to_codes
from ...text.sentences import split_sentences
from ..job import Job
from ..sources.real_errors import PROOFREAD
from .examples import Examples
from .texts import FRAMES, MADE_UP, PROSE, Row, are_marked, sets_of

ERROR_SHARE = 0.07  # Of the sentences of ordinary text.
# The sets have only a few dozen missing or swapped characters that can be proposed, too few for a
# line. So made-up errors count too, as if this share of the sentences had one.
_MADE_UP_SHARE = 0.01
_SELDOM_MARKED = 0.25
_WEIGHT_OF_FRAMES = 0.15
_PULL = 8.0  # How firmly a group's slope is held to the common one.


def fit_logistic(inputs: Array, labels: Array, weights: Array, start: Array, pull: Array) -> Array:
    """Return the weights of a logistic fit, each drawn towards its start if data is scarce."""
    line = start.astype(np.float64)
    for _ in range(30):
        chances = 1 / (1 + np.exp(-inputs @ line))
        curvature = (inputs.T * (weights * chances * (1 - chances))) @ inputs + np.diag(pull)
        slope = inputs.T @ (weights * (labels - chances)) - pull * (line - start)
        step = np.linalg.solve(curvature, slope)
        line += step / max(1, np.abs(step).max())
    return line


def calibrate(job: Job, rows: Sequence[Row], found: Examples, scores: Array) -> Array:
    """Return a slope and an offset for each group, given cross-fitted scores."""
    members = found.columns["group"][:, None] == np.arange(len(GROUPS))
    inputs = np.column_stack([scores, np.ones(len(scores)), members * scores[:, None], members])
    start, pull = np.zeros(inputs.shape[1]), np.ones(inputs.shape[1])
    start[0], pull[2 : 2 + len(GROUPS)] = 1, _PULL
    line = fit_logistic(inputs, found.labels, ordinary_weights(job, rows, found), start, pull)
    return np.asarray(line[:2] + line[2:].reshape(2, -1).T)


def ordinary_weights(job: Job, rows: Sequence[Row], found: Examples) -> Array:
    """Weigh the examples so that, among the sets that mark their shape, errors are ordinary."""
    corrections, folding, sets = (
        [row.correction for row in rows],
        job.model().folding,
        sets_of(rows),
    )
    is_real = ~np.isin(sets, (PROSE, MADE_UP, FRAMES, *job.config["ranker"]["made_up"]))
    has_error = np.array([c.written != c.meant for c in corrections]) & (sets != PROOFREAD)
    sizes = np.array([len(split_sentences(c.written)) for c in corrections])
    sizes[sets != PROOFREAD] = 1
    scripts = np.array([folding.is_traditional(to_codes(c.written)) for c in corrections])
    odds, are_substitutions = ERROR_SHARE / (1 - ERROR_SHARE), found.columns["substitution"]
    result = np.zeros(len(found.labels))
    for is_particle, is_substitution in ((False, True), (True, True), (False, False)):
        flags = np.full(len(rows), is_particle), np.full(len(rows), is_substitution)
        weights = (is_real & are_marked(job, sets, *flags)).astype(np.float64)
        for script in (scripts, ~scripts):
            right, wrong = ((weights * sizes)[script & (has_error == e)].sum() for e in (0, 1))
            weights[script & has_error] *= odds * right / max(wrong, 1)
        if not is_substitution and (is_made_up := sets == MADE_UP).any():
            weights[is_made_up] = _MADE_UP_SHARE * (weights * sizes).sum() / is_made_up.sum()
        which = (found.is_particle == is_particle) & (are_substitutions == is_substitution)
        result[which] = weights[found.rows[which]]
    # The sets are mostly technical, and seldom repeat a word on purpose, as everyday prose does.
    result += (sets == PROSE)[found.rows] & (found.columns["group"] == DOUBLED_WORD)
    result += _WEIGHT_OF_FRAMES * ((sets == FRAMES)[found.rows] & ~are_substitutions)
    # A doubted edit counts as a false alarm: the teacher shares the ranker's mistakes, and would
    # make it too sure. But most wrong particles and lengths go unmarked, so those count for less.
    is_excused = found.is_doubted & (found.is_particle | ~are_substitutions)
    return np.where(is_excused, _SELDOM_MARKED * result, result)
