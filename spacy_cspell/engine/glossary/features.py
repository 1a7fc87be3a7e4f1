"""The evidence for a near miss. Probabilities are in log10, and the trees ask for them by name."""

import numpy as np

from ...model.bigrams import STEPS
from ...model.channel.likeness import SAME_SYLLABLE
from ...model.key_table import ending_keys, pack, spread
from ...model.lexicon import PERSON, PLACE
from ...model.network import FAR, opened
from ...text.alphabet import FIRST_HAN, LATIN, line_windows
from ...text.codes import Array
from ..evidence.table import Columns, select
from ..proposals.batch import REACH, Batch
from .index import EXTRA, MISSING, REPLACED, NearMisses, TermIndex

# Of the words that the language model takes for a name, this share (as a cost) is the glossary's.
_GLOSSARY_COST = 0.5
# The most that a character costs, by `Likenesses.sound`. The error model knows little of rare ones.
_SOUND_COSTS = np.array([6.0, 3.8, 3.0, 2.7])
_SHAPE_COSTS = np.array([0, 3.3, 5.0, 4.0])  # Replaced, missing, extra and swapped.
_DOUBLING_COST = 3.5
_LATER_CHANGE_DISCOUNT = 1.5  # A writer who misses one character has often missed the word.
_HOPELESS, _HOPELESS_BY_BIGRAMS = -2.0, -4.5


def plausible_features(
    batch: Batch, index: TermIndex, misses: NearMisses, sizes: Array
) -> tuple[Array, Columns]:
    """Return the rows that the noisy channel gives a chance, and their features.

    `sizes` has the size of each one's glossary: the more terms, the rarer each.
    """
    features = _costs(batch, index, misses) | {"size": np.log10(sizes)}
    rough = _margins(features | _bigram_gains(batch, index, misses))
    rows = np.flatnonzero(rough["margin"] > _HOPELESS_BY_BIGRAMS)
    if len(rows):
        features = select(features, rows) | _gains(batch, index, misses[rows])
        features |= _margins(features)
        is_plausible = features["margin"] > _HOPELESS
        rows, features = rows[is_plausible], select(features, is_plausible)
    return rows, features | _place_features(batch, index, misses[rows]) if len(rows) else features


def _margins(features: Columns) -> Columns:
    """The noisy channel: the term is either what the model knows, or a name from the glossary."""
    listed_gain = features["name_gain"] - features["size"] - _GLOSSARY_COST
    margin = np.maximum(features["gain"], listed_gain) - features["cost"]
    return {"listed_gain": listed_gain, "margin": margin}


def _gains(batch: Batch, index: TermIndex, misses: NearMisses) -> Columns:
    left = batch.around(batch.ids, misses.starts, -REACH, -1)
    right = batch.around(batch.ids, misses.ends, 0, REACH - 1)
    # The model knows nothing of a new name, but it knows where a Latin word may stand.
    name = np.full((len(misses), 1), LATIN, np.uint16)
    as_written, as_term, as_name = (
        batch.model.language_model.score(np.hstack([left, middle, right]))
        for middle in (_written(batch, misses), _term(index, misses), name)
    )
    # Two of three characters are as likely another name, so there the term must be known.
    is_scant = (misses.shapes == MISSING) & (index.han_counts[misses.terms] <= 3)
    as_name = np.where(is_scant, np.minimum(as_name, as_term), as_name)
    return {"gain": as_term - as_written, "name_gain": as_name - as_written}


def _bigram_gains(batch: Batch, index: TermIndex, misses: NearMisses) -> Columns:
    """Estimate `_gains` in a tenth of the time."""
    bigrams, ids = batch.model.bigrams, batch.ids
    before, after = ids[misses.starts - 1], ids[misses.ends]

    def total(values: Array, widths: Array) -> Array:
        return np.bincount(np.arange(len(widths)).repeat(widths), values, len(widths))

    widths = misses.ends + 1 - misses.starts
    as_written = total(batch.log_probabilities[spread(misses.starts, widths)], widths)
    name = np.full(len(misses), LATIN, np.uint16)
    as_name = bigrams.log_probability(before, name) + bigrams.log_probability(name, after)

    widths = widths - misses.heads - misses.tails
    places = spread(misses.starts + misses.heads, widths)
    old = total(bigrams.log_probability(ids[places - 1], ids[places]), widths)
    lengths = index.lengths[misses.terms]
    widths = lengths + 1 - misses.heads - misses.tails
    rows, places = np.arange(len(misses)).repeat(widths), spread(misses.heads, widths)
    terms = misses.terms[rows]
    firsts = np.where(places > 0, index.symbols(terms, places - 1), before[rows])
    seconds = np.where(places < lengths[rows], index.symbols(terms, places), after[rows])
    new = total(bigrams.log_probability(firsts, seconds), widths)
    return {"gain": new - old, "name_gain": as_name - as_written}


def _place_features(batch: Batch, index: TermIndex, misses: NearMisses) -> Columns:
    """Return what the lexicon, the bigrams and the network say of each place."""
    model, ids = batch.model, batch.ids
    written, term = _written(batch, misses), _term(index, misses)
    lengths = index.lengths[misses.terms]
    first, last = term[:, 0], index.symbols(misses.terms, lengths - 1)
    before, after = ids[misses.starts - 1], ids[misses.ends]
    places = misses.starts + misses.heads

    def bond(left: Array, right: Array) -> Array:
        return model.bigrams.bond(model.bigrams.rows(left), model.bigrams.rows(right)) / STEPS

    old_bonds = np.array([bond(before, written[:, 0]), bond(ids[misses.ends - 1], after)])
    new_bonds = np.array([bond(before, first), bond(last, after)])
    fits = np.array([model.language_model.score(each) for each in (written, term)])
    return {
        "shape": misses.shapes,
        "length": index.han_counts[misses.terms],
        "agreeing": misses.heads + misses.tails,
        "from_edge": np.minimum(misses.heads, misses.tails),
        "from_end": misses.tails,
        "written_fit": fits[0] / (misses.ends - misses.starts),
        "term_fit": fits[1] / lengths,
        "term_probability": fits[1],
        "written_probability": fits[0],
        "own_gain": fits[1] - fits[0],
        "outer_bond": (old_bonds * (np.array([before, after]) >= FIRST_HAN)).max(axis=0),
        "bond_gain": (new_bonds - old_bonds).sum(axis=0),
        "place_fit": batch.around(batch.log_probabilities, places, 0, 1).sum(axis=1),
        "longest_ngram": batch.around(batch.ngram_lengths, places, 0, 2).min(axis=1),
        "network": _network_preference(batch, index, misses),
        **_character_features(batch, index, misses),
        **_word_features(batch, index, misses, written, term),
    }


def _written(batch: Batch, misses: NearMisses) -> Array:
    return _padded(batch.ids, misses.starts, misses.ends - misses.starts)


def _term(index: TermIndex, misses: NearMisses) -> Array:
    return _padded(index.ids, index.firsts[misses.terms], index.lengths[misses.terms])


def _padded(ids: Array, starts: Array, lengths: Array) -> Array:
    steps = np.arange(lengths.max())
    return np.asarray(ids.take(starts[:, None] + steps, mode="clip") * (steps < lengths[:, None]))


def _costs(batch: Batch, index: TermIndex, misses: NearMisses) -> Columns:
    rows, written, meant = index.changed_pairs(batch.ids, misses)
    sound = index.alike.sound(written, meant)
    known = batch.model.error_model.costs(written, meant, batch.scripts[misses.starts[rows]])

    def total(values: Array | None) -> Array:
        return np.bincount(rows, values, len(misses))

    near = batch.beside(batch.ids, misses.starts + misses.heads, -1, 1)
    is_doubled = (misses.shapes == EXTRA) & ((near[1] == near[0]) | (near[1] == near[2]))
    cost = total(np.minimum(known, _SOUND_COSTS[sound])) + _SHAPE_COSTS[misses.shapes]
    cost -= np.maximum(total(sound >= SAME_SYLLABLE) - 1, 0) * _LATER_CHANGE_DISCOUNT
    changes = total(None)
    return {
        "cost": np.where(is_doubled, _DOUBLING_COST, cost),
        "known_cost": total(known) / np.maximum(changes, 1),
        "changes": changes,
        "doubled": is_doubled,
    }


def _character_features(batch: Batch, index: TermIndex, misses: NearMisses) -> Columns:
    rows, written, meant = index.changed_pairs(batch.ids, misses)
    alike, commonness = index.alike, batch.model.error_model.commonness

    def least(values: Array) -> Array:
        result = np.where(misses.shapes == REPLACED, np.inf, -1)
        np.minimum.at(result, rows, values)
        return result

    old = batch.ids[misses.starts + misses.heads]
    new = index.symbols(misses.terms, misses.heads)
    return {
        "sound": least(alike.sound(written, meant)),
        "usual_sound": least(alike.usual_sound(written, meant)),
        "look": least(alike.listed(written, meant)[2]),
        "old_commonness": commonness[old] * (misses.shapes != MISSING),
        "new_commonness": commonness[new] * (misses.shapes != EXTRA),
    }


def _word_features(
    batch: Batch, index: TermIndex, misses: NearMisses, written: Array, term: Array
) -> Columns:
    lexicon, lengths = batch.model.lexicon, index.lengths[misses.terms]

    def whole_keys(padded: Array, sizes: Array) -> Array:
        places = sizes[:, None] + np.arange(-4, 0)
        ends = np.take_along_axis(padded, places.clip(0), axis=1) * (places >= 0)
        return np.asarray(pack(ends) * (sizes <= 4))

    def commonness(keys: Array) -> Array:
        return np.asarray(np.log10(lexicon.table.get(keys, lexicon.counts) + 1.0))

    sizes = misses.ends - misses.starts
    keys = np.array([whole_keys(written, sizes), whole_keys(term, lengths)])
    are_names = lexicon.table.get(keys, lexicon.flags) & (PERSON | PLACE) > 0
    # The words that hold the first change, in the text and in the term, by length and end.
    places, steps = misses.starts + misses.heads, misses.heads + np.arange(-3, 4)[:, None]
    in_term = index.symbols(misses.terms, steps) * ((steps >= 0) & (steps < lengths))
    ends = places + np.arange(1, 5)[:, None]
    starts = ends - np.arange(2, 5)[:, None, None]
    old, new = (
        ending_keys(ids)[1:, 3:] * (starts <= places - (misses.shapes == shape))
        for ids, shape in ((batch.beside(batch.ids, places, -3, 3), MISSING), (in_term, EXTRA))
    )
    is_crossing = (starts < misses.starts) | (ends > misses.ends)
    words = commonness(np.array([old * ~is_crossing, old * is_crossing, new]))
    are_places = lexicon.table.get(np.array([old * ~is_crossing, new]), lexicon.flags) & PLACE > 0
    inner_word, crossing_word, new_word = words.max(axis=(1, 2))
    return {
        "written_word": commonness(keys[0]),
        "term_word": commonness(keys[1]),
        "written_name": are_names[0],
        "term_name": are_names[1],
        "inner_word": inner_word,
        "crossing_word": crossing_word,
        "new_word": new_word,
        "two_places": (words[[0, 2]] * are_places).max(axis=(1, 2)).min(axis=0),
    }


def _network_preference(batch: Batch, index: TermIndex, misses: NearMisses) -> Array:
    """Ask about the first change alone."""
    windows = line_windows(batch.ids, misses.starts + misses.heads, FAR)
    is_missing = misses.shapes == MISSING
    windows[is_missing] = opened(windows[is_missing])
    rivals = index.symbols(misses.terms, misses.heads) * (misses.shapes != EXTRA)
    return batch.model.network.preferences(windows, rivals)
