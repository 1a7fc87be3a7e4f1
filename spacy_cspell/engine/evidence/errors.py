"""How likely writers are to make the mistake that an edit mends."""

import numpy as np

from ...model.channel.confusions import BIT
from ...model.channel.error_model import UNRELATED_COST
from ...model.key_table import pair_keys
from ...text.alphabet import FIRST_HAN, GAP
from ...text.codes import Array
from ..proposals.batch import REACH, Batch
from ..proposals.confused_words import ConfusedWords
from .shapes import DOUBLED_CHARACTER, DOUBLED_WORD, GROUPS, MISSING, ORDER, REPEATED, STRAY
from .table import Columns, Table

_BITS = np.array(list(BIT.values()), np.uint16)[:, None]
# Rough costs of the other shapes, so that their margins can be set against a substitution's.
_SHAPE_COSTS = {MISSING: 2, STRAY: 6, DOUBLED_CHARACTER: 2, DOUBLED_WORD: 2, REPEATED: 5, ORDER: 4}
_COSTS = np.array([_SHAPE_COSTS.get(group, 0) for group in range(len(GROUPS))], np.float32)
_NO_WORD_COST = 9


def error_columns(table: Table) -> Columns:
    """Ask the error model about the substitutions. Other edits have only a cost."""
    batch, edits = table.batch, table.edits
    errors, confusions = batch.model.error_model, batch.model.confusions
    near = batch.beside(batch.ids, edits.positions, -1, 1).astype(np.intp)
    left, written, right = near[0], near[1], near[2]
    meant, scripts = edits.new[:, 0].astype(np.intp), table["traditional"]
    rows, related = confusions.rows(written, edits.new[:, 0])
    relations, shape = confusions.relations[rows] * related, confusions.shape[rows] * related
    priors = np.where(related, errors.prior_costs(written, rows, scripts), UNRELATED_COST)
    counts = errors.sightings(left, written, meant, right)
    seen, totals = counts[0], counts.sum(axis=2)
    own_cells = np.arange(0, seen.size, 2) + scripts
    syllables, uses = confusions.syllables, errors.total_uses
    pair_differs = (syllables[right] != syllables.take(edits.new[:, 1])) & (edits.removed == 2)
    beside = totals[2:] * (near[::2] != GAP)
    # A count means little without how often the wording as written is used at all.
    beside_shares = np.log10(beside + 0.03) - _log_frequency(batch, near[:-1], near[1:])
    characters_costs = edits.characters_costs(batch, errors.smooth(priors, seen, meant, scripts))
    found = {
        "cost": edits.as_words(batch, characters_costs),
        "characters_cost": characters_costs,
        "prior_cost": priors,
        **dict(zip(BIT, (relations & _BITS).astype(np.bool_), strict=True)),
        "shape": shape,
        "same_syllables": (syllables[written] == syllables[meant]) & ~pair_differs,
        "seen": seen.take(own_cells),
        "seen_in_other_script": seen.take(own_cells ^ 1),
        "seen_reversed": totals[1],
        "seen_beside": np.maximum(beside[0], beside[1]),
        "seen_beside_both": np.minimum(beside[0], beside[1]),
        "seen_share": np.log10((totals[0] + 0.1) / (uses[written] + 20)),
        "beside_share": np.maximum(beside_shares[0], beside_shares[1]),
        "syllable_cost": errors.syllable_costs(written, meant, scripts),
        "meant_share": errors.missed_shares[meant],
        "wrong_share": errors.wrong_shares[written],
    }
    values = np.array(list(found.values()), np.float32) * table["substitution"]
    values[0] += _COSTS[table["group"]]
    return dict(zip(found, values, strict=True))


def wording_columns(table: Table) -> Columns:
    """Ask the input method, and the corrected texts, about the pairs of characters at each edit."""
    batch, edits = table.batch, table.edits
    model, wordings = batch.model, batch.model.error_model.wordings
    old = batch.beside(batch.ids, edits.positions, -1, 2)
    new = table.windows.T[REACH - 1 : REACH + 3]
    # By old and new, then the pair: into the edit, from its first symbol on, and from its second.
    symbols = np.array([old, new])
    pairs = pair_keys(symbols[:, :-1], symbols[:, 1:])
    counts = np.log10(wordings.uses(pairs) + 0.5)
    lengths = np.array([edits.removed, table["added"]])[:, None]
    is_changed = np.arange(3)[:, None] <= lengths
    is_changed &= np.minimum(symbols[:, :-1], symbols[:, 1:]) >= FIRST_HAN
    most, least = (
        np.where(is_changed, counts, -1).max(axis=1),
        np.where(is_changed, counts, 5).min(axis=1),
    )

    # A wrong character may be the first or the second of a wrong word.
    is_word = model.lexicon.table.get(pairs[1, :2], model.lexicon.counts) > 0
    is_word &= table["substitution"]
    is_word[0] &= edits.removed == 1
    written, meant = (np.array([side[:2].ravel(), side[1:3].ravel()]) for side in (old, new))
    by_keys = model.input_method.costs(written, meant).reshape(2, -1)
    smoothed = wordings.smooth(by_keys, pairs[0, :2], pairs[1, :2])
    seen = wordings.mistakes(pairs[:, :2], pairs[::-1, :2]) * is_word
    rates = np.log10(seen[0] + 0.05) - np.log10(seen[0] + 10 ** counts[0, :2] + 0.5)
    return {
        "old_pair_uses": most[0],
        "new_pair_uses": most[1],
        "old_rarest_pair_uses": least[0],
        "new_rarest_pair_uses": least[1],
        "pair_uses_gain": (
            (counts[1] + 0.3) * is_changed[1] - (counts[0] + 0.3) * is_changed[0]
        ).sum(axis=0),
        "keystroke_cost": np.where(is_word, by_keys, _NO_WORD_COST).min(axis=0),
        "word_cost": np.where(is_word, smoothed, _NO_WORD_COST).min(axis=0),
        "word_seen": seen[0].max(axis=0),
        "word_seen_reversed": seen[1].max(axis=0),
        "word_wrong_share": np.where(is_word, rates, -5).max(axis=0),
        "confused": _are_confused(table, old, new),
    }


def _are_confused(table: Table, old: Array, new: Array) -> Array:
    """Mark the edits between two words that `confused.tsv` lists."""
    # A word may end at the edit, start at it, or be its one character.
    words = np.array([[old[:2], new[:2]], [old[1:3], new[1:3]], [old[1:3], new[1:3]]])
    words[2, :, 1] = GAP
    listed = table.batch.model.derived(ConfusedWords).has(words.reshape(3, 4, -1).swapaxes(1, 2))
    listed[::2] &= table["removed"] == 1
    return np.asarray(listed.any(axis=0) & table["substitution"])


def _log_frequency(batch: Batch, first: Array, second: Array) -> Array:
    """Estimate the log10 count of pairs in the corpus. A pair with a gap says nothing."""
    model = batch.model
    counts = model.error_model.commonness[first] + model.bigrams.log_probability(first, second)
    return np.where(np.minimum(first, second) == GAP, 9, np.maximum(counts, 0.5))
