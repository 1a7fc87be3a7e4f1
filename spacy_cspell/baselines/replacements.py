"""The characters that may replace a written one, and choosing the best by some score."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..engine.proposals.edits import best_per_position
from ..model.channel.confusions import BIT, Confusions
from ..model.folder import Model
from ..model.key_table import LONGEST_KEY, ngram_keys, pair_keys, spread, starts_of_runs
from ..text.alphabet import FIRST_HAN, GAP, OTHER
from ..text.codes import Array
from .words import windows

CANGJIE = ("cangjie1", "cangjie2")
# The main paper's SC1, SC2, SSST and SSDT.
WU2010_SETS = (*CANGJIE, "same_tone", "other_tone")
# What stands in for the sets that the 2013 bake-off handed out.
BAKEOFF_SETS = (*WU2010_SETS, "near_sound", "phonetic")

_POSITIONS_AT_ONCE = 4096  # Bounds the memory that one long text takes.

# Scores some replacements, given their positions and their symbols.
Score = Callable[[Array, Array], Array]


class Scored(NamedTuple):
    """Replacements, each with its position and its score."""

    positions: Array
    symbols: Array
    scores: Array

    def where(self, rows: Array) -> "Scored":
        """Return some of the rows."""
        return Scored(*(column[rows] for column in self))

    def best_of(self, groups: Array, count: int = 1) -> "Scored":
        """Keep the best rows of each group, given each row's group. The earlier wins a tie."""
        return self.where(best_per_position(groups, self.scores, count))


class Replacements:
    """For each written symbol, the symbols that may have been meant."""

    def __init__(self, written: Array, meant: Array, symbol_count: int) -> None:
        valid = (written >= FIRST_HAN) & (meant >= FIRST_HAN) & (written != meant)
        pairs = np.sort(pair_keys(written[valid], meant[valid]))
        pairs = pairs[starts_of_runs(pairs)]  # `np.unique` hashes, ten times slower.
        self.written, self.meant = (pairs >> 16).astype(np.uint16), pairs.astype(np.uint16)
        self._bounds = self.written.searchsorted(np.arange(symbol_count + 1))

    def holds(self, written: Array, meant: Array) -> Array:
        """Return a mask of the pairs that are in the table."""
        return np.isin(pair_keys(written, meant), pair_keys(self.written, self.meant))

    def rows(self, ids: Array, positions: Array) -> tuple[Array, Array]:
        """Return the position and the table's row of each replacement at some positions."""
        starts = self._bounds[ids[positions]]
        counts = self._bounds[1:][ids[positions]] - starts
        return np.repeat(positions, counts), spread(starts, counts)

    def improving(self, ids: Array, positions: Array, gain: Score) -> Scored:
        """Return every replacement at some positions whose gain is above zero."""
        parts = [Scored(np.zeros(0, np.intp), np.zeros(0, np.uint16), np.zeros(0))]
        for start in range(0, len(positions), _POSITIONS_AT_ONCE):
            places, rows = self.rows(ids, positions[start : start + _POSITIONS_AT_ONCE])
            if len(rows):
                part = Scored(places, self.meant[rows], gain(places, self.meant[rows]))
                parts.append(part.where(part.scores > 0))
        return Scored(*map(np.concatenate, zip(*parts, strict=True)))


def confusion_sets(model: Model, relations: Sequence[str], top_k: int) -> Replacements:
    """Return the first `top_k` characters of some of each character's confusion sets."""
    confusions = model.confusions
    rows = np.concatenate([_top_rows(confusions, name, top_k) for name in relations])
    return Replacements(confusions.keys[rows] >> 16, confusions.meant[rows], len(model.alphabet))


def gain_by(ids: Array, score: Score) -> Score:
    """Turn a score into the gain of a replacement over the character that was written."""

    def gain(positions: Array, symbols: Array) -> Array:
        distinct, inverse = np.unique(positions, return_inverse=True)
        return score(positions, symbols) - score(distinct, ids[distinct])[inverse]

    return gain


def word_score(model: Model, ids: Array, within: Array | None = None) -> Score:
    """Score a character by the nine strings of two to four characters that hold it.

    The longest lexicon word among them gives the whole part, and that length's counts the
    fraction. The score is 0 if none is a word. With a mask, a word must lie `within` it.
    """
    lexicon, reach = model.lexicon, LONGEST_KEY - 1
    visible = ids if within is None else np.where(within, ids, np.uint16(OTHER))

    def score(positions: Array, symbols: Array) -> Array:
        keys = ngram_keys(windows(visible, positions, symbols, reach))
        best = np.zeros(len(positions))
        for length in range(2, LONGEST_KEY + 1):
            covering = keys[length - 1][:, reach - length + 1 : reach + 1]
            counts = lexicon.table.get(covering, lexicon.counts).sum(axis=1, dtype=np.float64)
            best = np.where(counts > 0, length + counts / (4 * lexicon.total), best)
        return best

    return score


def bigram_gain(model: Model, ids: Array) -> Score:
    """Return how much likelier the bigram model finds the text after a replacement, in log10."""

    def score(positions: Array, symbols: Array) -> Array:
        before, after = ids[positions - 1], ids[positions + 1]
        return bigram(model, before, symbols) + bigram(model, symbols, after)

    return gain_by(ids, score)


def bigram(model: Model, previous: Array, following: Array) -> Array:
    """Return log10 P(following | previous). A line may end after anything."""
    return np.where(following == GAP, 0, model.bigrams.log_probability(previous, following))


def _top_rows(confusions: Confusions, relation: str, top_k: int) -> Array:
    """Do for every character at once what `Confusions.similar` does for one."""
    rows = np.flatnonzero(confusions.relations & BIT[relation])
    firsts = rows.searchsorted(confusions.starts)
    return rows[spread(firsts, np.diff(firsts, append=len(rows)).clip(max=min(top_k, len(rows))))]
