"""A name or term that the project spells one way again and again, and this place another."""

import numpy as np

from ...model.channel.likeness import Likenesses
from ...model.folder import Model
from ...model.key_table import starts_of_runs, unpack
from ...model.near_matches import BLANKS, SHIFTS, NearMatches
from ...text.alphabet import FIRST_HAN
from ...text.codes import Array
from ..project.index import Index
from .batch import Batch
from .edits import NO_EDITS, PROJECT, Edits, best_per_position
from .usage import OWNER_BITS, Usage

_LEAST_USES = 3
_OUTNUMBERED = 4  # So many times as often as the spelling here, which may itself recur.
_BEYOND_CHANCE = 20
_CLOSE_SHAPE = 0.5
_LEAST_GAIN = -3.0
_SHIFTS, _BLANKS = SHIFTS[2::-1, None], BLANKS[2::-1, None]


def _own_trigrams(index: Index, model: Model) -> NearMatches:
    """Index the trigrams that a project has more often than any text would."""
    later = index.keys[_LEAST_USES - 1 :]
    keys = later[later == index.keys[: len(later)]]
    firsts = starts_of_runs(keys).nonzero()[0]
    keys, uses = keys[firsts], np.diff(firsts, append=len(keys)) + _LEAST_USES - 1
    owners, *symbols = unpack(keys).T
    ends = index.keys.searchsorted(np.array([owners, owners + 1], np.uint64) << OWNER_BITS)
    chances = model.bigrams.log_probability(np.array(symbols[:2]), np.array(symbols[1:]))
    expected = 10 ** chances.sum(axis=0) * model.character_shares[symbols[0]] * (ends[1] - ends[0])
    return NearMatches(keys[(symbols[2] >= FIRST_HAN) & (uses > _BEYOND_CHANCE * expected)], 3)


def project_spellings(batch: Batch) -> Edits:
    """Return the edits that turn a trigram that is rare in the project into one that recurs."""
    usage = batch.whole.derived(Usage)
    if not usage:
        return NO_EDITS
    own = np.array([batch.own.start, batch.own.stop]) + batch.first
    rows = np.arange(*usage.trigrams.positions.searchsorted(own))
    found = [_alike(batch, usage, rows, *each) for each in usage.indexes()]
    rows, slots, meant = map(np.concatenate, zip(*found, strict=True))
    if not len(rows):
        return NO_EDITS
    old, shifts = usage.trigrams.keys[rows], _SHIFTS[slots, 0]
    new = old & ~_BLANKS[slots, 0] | meant.astype(np.uint64) << shifts
    uses = usage.counts(usage.trigrams.sentences[rows], np.array([old, new]), 3)
    kept = (uses[1] >= np.maximum(_OUTNUMBERED * (uses[0] + 1) - 1, _LEAST_USES)).nonzero()[0]
    positions = usage.trigrams.positions[rows] + slots - batch.first
    kept = kept[best_per_position(positions[kept], uses[1][kept] * 1.0, 2)]
    edits = Edits.merged([Edits.of(positions[kept], meant[kept], source=PROJECT)]).scored(batch)
    return edits[edits.gains > _LEAST_GAIN]


def _alike(
    batch: Batch, usage: Usage, rows: Array, index: Index, prefixes: Array
) -> tuple[Array, Array, Array]:
    """Return the trigrams that one confusable character makes an index's own, its slot, and it."""
    own, keys = index.derived(_own_trigrams, batch.model), usage.trigrams.keys[rows]
    cells, _, meant = own.filling(keys | prefixes[usage.trigrams.sentences[rows]] | _BLANKS)
    slots, places = np.divmod(cells, max(len(rows), 1))
    written = (keys[places] >> _SHIFTS[slots, 0]).astype(np.uint16)
    if len(kept := (written != meant).nonzero()[0]):
        sounds, shapes = batch.model.derived(Likenesses).measure(written[kept], meant[kept])
        kept = kept[(sounds > 0) | (shapes > _CLOSE_SHAPE)]
    return rows[places[kept]], slots[kept], meant[kept]
