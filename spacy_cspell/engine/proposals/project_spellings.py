"""A name or term that the project spells one way again and again, and this place another."""

import numpy as np

from ...model.channel.confusions import BIT
from ...model.folder import Model
from ...model.key_table import KeyTable, starts_of_runs, unpack
from ...text.alphabet import FIRST_HAN
from ...text.codes import Array
from ..project.index import Index
from .batch import Batch
from .edits import NO_EDITS, PROJECT, Edits, best_per_position
from .usage import Usage

_LEAST_USES = 3
_OUTNUMBERED = 4  # So many times as often as the spelling here, which may itself recur.
_BEYOND_CHANCE = 20
_ALIKE_IN_SOUND = BIT["same_tone"] | BIT["other_tone"] | BIT["near_sound"]
_ALIKE_IN_SHAPE = 8
_LEAST_GAIN = -3.0
_SHIFTS = np.array([32, 16, 0], np.uint64)[:, None]
_BLANKS = np.uint64(0xFFFF) << _SHIFTS


class _OwnTrigrams:
    """The trigrams that an index has more often than any text would, with each symbol blanked."""

    def __init__(self, index: Index, model: Model) -> None:
        later = index.keys[_LEAST_USES - 1 :]
        keys = later[later == index.keys[: len(later)]]
        firsts = starts_of_runs(keys).nonzero()[0]
        keys, uses = keys[firsts], np.diff(firsts, append=len(keys)) + _LEAST_USES - 1
        owners, *symbols = unpack(keys).T
        ends = index.keys.searchsorted(np.array([owners, owners + 1], np.uint64) << np.uint64(48))
        chances = model.bigrams.log_probability(np.array(symbols[:2]), np.array(symbols[1:]))
        expected = (
            10 ** chances.sum(axis=0) * model.character_shares[symbols[0]] * (ends[1] - ends[0])
        )
        keys = keys[(symbols[2] >= FIRST_HAN) & (uses > _BEYOND_CHANCE * expected)]
        blanked = (keys | _BLANKS).ravel()
        order = blanked.argsort()
        self.table = KeyTable(blanked[order])
        self.fillers = (keys >> _SHIFTS).astype(np.uint16).ravel()[order]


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
    own, trigrams = index.derived(_OwnTrigrams, batch.model), usage.trigrams
    if not len(own.fillers):
        return rows[:0], rows[:0], own.fillers
    keys = trigrams.keys[rows]
    cells, matches = own.table.find_all(keys | prefixes[trigrams.sentences[rows]] | _BLANKS)
    slots, places = np.divmod(cells, max(len(rows), 1))
    written = (keys[places] >> _SHIFTS[slots, 0]).astype(np.uint16)
    kept = (written != own.fillers[matches]).nonzero()[0]
    meant, confusions = own.fillers[matches[kept]], batch.model.confusions
    pairs, related = confusions.rows(written[kept], meant)
    related &= (confusions.relations[pairs] & _ALIKE_IN_SOUND > 0) | (
        confusions.shape[pairs] >= _ALIKE_IN_SHAPE
    )
    # A confusion set holds only common characters, and names have rare ones.
    sounds = confusions.blurred_syllables
    related |= (sounds[written[kept]] == sounds[meant]) & (sounds[meant] > 0)
    return rows[places[kept[related]]], slots[kept[related]], meant[related]
