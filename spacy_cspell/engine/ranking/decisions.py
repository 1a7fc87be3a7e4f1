"""Deciding which edits stand, where several explain one oddity or two errors lie side by side."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from ...text.alphabet import FIRST_HAN
from ...text.codes import Array
from ..proposals.batch import Batch
from ..proposals.edits import BERT, STAGES, Edits
from ..proposals.proposer import Proposed
from .project_evidence import ERROR_RATE, error_rates
from .ranked import Ranked
from .screening import Calibrated, Screening, rank_table

_OVERLAP = 2  # Edits this near each other were each judged with the other's error in place.
_WORTH_TRYING = -2.3
_OF_TYPOS = sum(STAGES.values()) | BERT

Rank = Callable[[Proposed], Ranked]


def rank(
    batch: Batch, proposals: Iterable[Proposed], screening: Screening, ranker: Calibrated
) -> tuple[Ranked, Ranked]:
    """Judge each part of a batch, and return the edits that stand and all that were ranked."""

    def rank_part(proposed: Proposed) -> Ranked:
        return rank_table(screening.table(proposed), ranker)

    parts, checked = [], np.zeros(len(batch.documents))
    for each in proposals:
        part, han, ranked = each.batch, each.batch.han_positions, rank_part(each)
        best = (
            ranked[best_of_overlapping(part, ranked.edits, ranked.log_odds)]
            if len(ranked) > 1
            else ranked
        )
        parts.append(
            [_with_neighbours(each, best, rank_part).moved(part.first), ranked.moved(part.first)]
        )
        checked += np.bincount(part.owners[han], each.free[han], len(checked))
    standing, others = map(Ranked.joined, zip(*parts, strict=True))
    if len(standing):
        owners = batch.owners[standing.edits.positions]
        rates = error_rates(are_plain(standing.edits, standing.log_odds), owners, checked)
        standing = replace(
            standing, log_odds=standing.log_odds + ranker.weights[ERROR_RATE] * rates
        )
    return standing, others


def are_plain(edits: Edits, log_odds: Array) -> Array:
    """Mark the likely wrong characters, by which a document's error rate is told."""
    return np.asarray((log_odds > 0) & (edits.removed == 1) & (edits.added == 1))


def best_of_overlapping(batch: Batch, edits: Edits, log_odds: Array) -> Array:
    """Mark the edits that beat all those near them."""
    best = _best_near(batch, edits, log_odds, _OVERLAP)
    return np.asarray(log_odds >= np.maximum(best[edits.positions], best[_ends(edits)]))


def _with_neighbours(proposed: Proposed, winners: Ranked, rank_part: Rank) -> Ranked:
    """Look again beside each wrong character once it is mended, and add what is found there."""
    batch, edits = proposed.batch, winners.edits
    if not len(winners):
        return winners
    is_likely = winners.log_odds > _WORTH_TRYING
    is_tried = is_likely & (edits.sources & _OF_TYPOS > 0) & (edits.removed == edits.added)
    if not np.count_nonzero(is_tried):
        return winners

    tried = winners[is_tried]
    open_again = proposed.free & (_reach(batch, tried, _OVERLAP) > -np.inf)
    open_again &= (_reach(batch, winners[is_likely], 0) == -np.inf) & (batch.ids >= FIRST_HAN)
    later = rank_part(proposed.again(batch.with_symbols(*tried.edits.replacements()), open_again))
    later = later[(later.log_odds > _WORTH_TRYING) & (later.edits.removed == later.edits.added)]
    if not len(later):
        return winners
    later = later[best_of_overlapping(batch, later.edits, later.log_odds)]
    # Each was judged as if the other were right, so its chance is that of both.
    given_later = _judged_beside(proposed, tried, later, rank_part)
    of_later = _reach(batch, later, _OVERLAP + 1)[tried.edits.positions]
    of_tried = _reach(batch, replace(tried, log_odds=given_later), _OVERLAP)[later.edits.positions]
    tried = replace(tried, log_odds=np.maximum(tried.log_odds, _both(given_later, of_later)))
    later = replace(later, log_odds=_both(later.log_odds, of_tried))
    return Ranked.joined([winners[~is_tried], tried, later])


def _judged_beside(proposed: Proposed, first: Ranked, later: Ranked, rank_part: Rank) -> Array:
    """Return the first fixes' log odds, or those with the later ones in place if higher."""
    batch = proposed.batch
    near = np.flatnonzero(_reach(batch, later, _OVERLAP + 1)[first.edits.positions] > -np.inf)
    edits = replace(first.edits[near], gains=np.full(len(near), np.nan, np.float32))
    mended = batch.with_symbols(*later.edits.replacements())
    again = rank_part(replace(proposed, batch=mended, edits=edits))
    _, rows, again_rows = np.intersect1d(edits.keys, again.edits.keys, return_indices=True)
    log_odds = first.log_odds.copy()
    log_odds[near[rows]] = np.maximum(log_odds[near[rows]], again.log_odds[again_rows])
    return log_odds


def _both(first: Array, second: Array) -> Array:
    """Return the log odds of the product of two chances."""
    return np.asarray(-np.logaddexp(np.logaddexp(-first, -second), -first - second))


def _reach(batch: Batch, ranked: Ranked, distance: int) -> Array:
    return _best_near(batch, ranked.edits, ranked.log_odds, distance)


def _best_near(batch: Batch, edits: Edits, log_odds: Array, distance: int) -> Array:
    """Return, for each position, the best log odds of the edits within a distance."""
    best = np.full(len(batch.ids), -np.inf)
    centres = np.concatenate([edits.positions, _ends(edits)])
    cells = centres[:, None] + np.arange(-distance, distance + 1)
    np.maximum.at(best, cells.ravel(), np.concatenate([log_odds] * 2).repeat(cells.shape[1]))
    return best


def _ends(edits: Edits) -> Array:
    return edits.positions + (edits.removed == 2)
