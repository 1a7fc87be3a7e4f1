"""Pruning: of each position's confusable characters, the few that fit between its neighbours."""

from threading import Lock

import numpy as np

from ...model.bigrams import STEPS
from ...model.channel.confusions import BIT, RELATIONS
from ...model.folder import Model
from ...model.key_table import spread
from ...text.codes import Array
from .batch import Batch
from .edits import NO_EDITS, Edits, best_per_position

WIDTH, _NARROW_WIDTH = 96, 48
_KEPT = 4
_LEAST_SCORE = -3.45
# With no slack, the bar is set by which edits the fast check goes on to report. It is lower where
# what is written is a word, and higher behind a better rival and for a mistake that was never seen.
_MORE, _LESS_BY_BOND, _MORE_BY_RIVAL, _MORE_IF_UNSEEN = 0.8, 0.23, 0.4, 1.0
_ENOUGH_MISTAKES = 2000  # An error model that has seen fewer says too little for such a bar.
_LEAST_SURPRISE = 3.7
_CHUNK = 512  # Small enough for the processor's cache.
_IMPOSSIBLE = -1000


class Shortlists:
    """Each character's likeliest confusables, with what they score before any context."""

    def __init__(self, model: Model) -> None:
        self._model = model
        size = 2 * len(model.alphabet)
        # Rows are filled when first needed; until then they take no time and no memory.
        self.meant = np.zeros((size, WIDTH), np.uint16)
        self.scores = np.zeros((size, WIDTH), np.int16)
        self.ranks = np.zeros((size, WIDTH), np.uint8)  # The best rank in any one relation.
        self.unseen = np.zeros((size, WIDTH), np.bool_)
        self._filled = np.zeros(size, np.bool_)
        self._lock = Lock()

    def rows(self, written: Array, scripts: Array) -> Array:
        """Return the rows of some characters."""
        rows = 2 * written.astype(np.intp) + scripts
        with self._lock:
            missing = rows[~self._filled[rows]]
            if len(missing):
                self._fill(np.unique(missing))
                self._filled[missing] = True
        return rows

    def _fill(self, rows: Array) -> None:
        confusions, errors = self._model.confusions, self._model.error_model
        sizes = confusions.sizes[rows // 2]
        pairs = spread(confusions.starts[rows // 2], sizes)
        owners, firsts = np.repeat(rows, sizes), np.repeat(np.cumsum(sizes) - sizes, sizes)
        written, scripts = (owners // 2).astype(np.uint16), owners % 2
        meant = confusions.meant[pairs]
        priors = errors.prior_costs(written, pairs, scripts)
        counts = errors.counts(written, meant)
        costs = errors.smooth(priors, counts, meant, scripts)
        order = np.lexsort((costs - 0.7 * errors.commonness[meant], owners))
        columns = np.arange(len(order)) - firsts
        order, cells = order[columns < WIDTH], (owners[columns < WIDTH], columns[columns < WIDTH])
        presence = self._model.bigrams.presence
        scores = presence[meant] - presence[written] - np.rint(costs * STEPS)
        self.scores[rows] = _IMPOSSIBLE
        self.meant[cells], self.scores[cells] = meant[order], scores[order]
        self.unseen[cells] = (counts[:, 0] + counts[:, 1] == 0)[order]
        self.ranks[cells] = _ranks_in_relations(confusions.relations[pairs], firsts)[order]


def _ranks_in_relations(relations: Array, firsts: Array) -> Array:
    ranks = np.full(len(relations), 255)
    for name in RELATIONS[: RELATIONS.index("cantonese") + 1]:
        member = relations & BIT[name] > 0
        totals = np.cumsum(member)
        np.minimum(ranks, totals - (totals - member)[firsts], out=ranks, where=member)
    return ranks


def surprising(totals: Array, positions: Array, least: float) -> Array:
    """Keep the positions whose total log10 probability is at least so far below 0."""
    return positions[totals[positions] < -least]


def rough_gains(batch: Batch, positions: Array, old: Array, new: Array) -> Array:
    """Estimate from bigrams the log10 gain of turning columns into others with the same ends."""
    fit = batch.model.bigrams.fit
    return (fit(new) - fit(old)) / np.float32(STEPS) - batch.support[positions]


def pruned_edits(
    batch: Batch, positions: Array, top_k: int | None, slack: float = 0
) -> tuple[Edits, Array]:
    """Return the one-character edits that the bigrams favour, and their log10 scores."""
    lists, bigrams = batch.model.derived(Shortlists), batch.model.bigrams
    positions = surprising(batch.triple_totals, positions, _LEAST_SURPRISE - slack)
    if not len(positions):
        return NO_EDITS, np.zeros(0)
    # Those after the same symbol read the same row of the bigrams, which then stays in the cache.
    positions = positions[batch.ids[positions - 1].argsort(kind="stable")]
    rows = lists.rows(batch.ids[positions], batch.scripts[positions])
    near = bigrams.rows(batch.beside(batch.ids, positions, -1, 1))
    bonds = bigrams.bond(near[:-1], near[1:])
    as_written = np.rint(batch.support[positions] * STEPS).astype(np.int16) + bonds[0] + bonds[1]
    needed = as_written + int((_LEAST_SCORE - slack) * STEPS)
    is_narrow = not slack and len(batch.model.error_model.pairs[0]) >= _ENOUGH_MISTAKES
    if is_narrow:
        needed += (_MORE * STEPS - _LESS_BY_BOND * bonds.max(axis=0)).astype(np.int16)
    # Most fall short even with the strongest bond to the right, which is the slow one to look up.
    least = needed - bigrams.strongest_before[near[2]]
    found, width = [], _NARROW_WIDTH if is_narrow else WIDTH
    for start in range(0, len(positions), _CHUNK):
        part = slice(start, start + _CHUNK)
        meant, scores = lists.meant[rows[part], :width], lists.scores[rows[part], :width]
        columns = bigrams.rows(meant)
        scores += bigrams.bond(near[0, part, None], columns)
        if top_k is not None:
            scores[lists.ranks[rows[part], :width] > top_k] = _IMPOSSIBLE
        cells = (scores > least[part, None]).ravel().nonzero()[0]
        places = start + cells // width
        scores = scores.take(cells) + bigrams.bond(columns.take(cells), near[2][places])
        kept = (scores > needed[places]).nonzero()[0]
        found.append((places[kept], cells[kept] % width, scores[kept]))
    places, columns, scores = map(np.concatenate, zip(*found, strict=True))
    kept = best_per_position(positions[places], scores, _KEPT)
    places, scores, cells = places[kept], scores[kept], rows[places[kept]] * WIDTH + columns[kept]
    edits = Edits.of(positions[places], lists.meant.take(cells))
    best = needed.copy()
    np.maximum.at(best, places, scores)
    more = _MORE_BY_RIVAL * (best[places] - scores)
    more += _MORE_IF_UNSEEN * STEPS * lists.unseen.take(cells)
    kept = (scores - needed[places] > more * is_narrow).nonzero()[0]
    return edits[kept], (scores - as_written[places])[kept] / STEPS
