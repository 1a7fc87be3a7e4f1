"""Finding the places where a text is near a term, in time that hardly grows with the glossary.

A term is looked up by its anchor, up to four symbols that few other terms share: by their sounds,
and by the symbols with each one blanked. The rest of it is then compared with the text.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...model.bigrams import STEPS
from ...model.folder import Model
from ...model.key_table import LONGEST_KEY, KeyIndex, pack, spread, starts_of_runs
from ...model.near_matches import BLANK, SHIFTS, NearMatches
from ...text.alphabet import FIRST_HAN, GAP
from ...text.codes import Array, to_codes
from ...text.layout import Span
from ..proposals.batch import Batch
from .alike import TermLikenesses

LONGEST_TERM = 32  # In symbols. A longer one is only protected.
REPLACED, MISSING, EXTRA, SWAPPED = range(4)

# Which symbols of the text, counted from a start, may stand for an anchor's. `?` is any.
_ONE_WRONG = ("?12", "0?2", "01?", "?123", "0?23", "01?3", "012?")
_SAME_LENGTH = (*_ONE_WRONG, "1?2", "0?1", "1?23", "0?13", "01?2")
_ONE_MISSING = ("0?1", "?012", "0?12", "01?2", "012?")
_ONE_EXTRA = ("0?3", "0?34", "01?4", "012?")
_PATTERNS = tuple(dict.fromkeys(_SAME_LENGTH + _ONE_MISSING + _ONE_EXTRA))
_SHORTEST_TO_LOSE_AN_END = 4
_LEAST_WORD_COUNT = 50
_STARTS_AT_ONCE = 4096
# An anchor that few terms share is as good as any. Of those that share a key, so many are tried.
_FEW_TERMS, _MOST_TERMS = 8, 256
# Short terms are near something everywhere. By length: how much likelier (in log10) than the term
# a stretch of text and the symbol after it may be.
_MOST_LEAD = np.array([0, 0, -1.0, 0.5, np.inf])
_NAME_COST = 1.5  # The least that it costs to be a glossary's only term.


@dataclass(frozen=True)
class NearMisses:
    """Stretches of a batch, each with a term. `heads` and `tails` count the symbols that agree."""

    starts: Array
    ends: Array
    terms: Array
    heads: Array
    tails: Array
    shapes: Array

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, rows: Array) -> "NearMisses":
        return NearMisses(*(getattr(self, field.name)[rows] for field in fields(self)))

    @classmethod
    def joined(cls, parts: Sequence["NearMisses"]) -> "NearMisses":
        """Concatenate one or more."""
        return cls(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(cls)))


class TermIndex:
    """Terms as symbols. Term `t` is `ids[firsts[t]:][:lengths[t]]`, at `offsets` of its string."""

    def __init__(self, terms: Sequence[str], model: Model, alike: TermLikenesses) -> None:
        self.alike = alike
        joined = "\n".join(terms)
        ids, offsets = model.alphabet.encode(model.folding.fold(joined, False))
        bounds = np.cumsum([0, *(len(term) + 1 for term in terms)])
        # Less the symbols that stand for the line breaks.
        is_own = (offsets >= 0) & (to_codes(joined + "\n")[offsets] != ord("\n"))
        self.ids, offsets = alike.plain[ids[is_own]], offsets[is_own]
        owners = bounds.searchsorted(offsets, side="right") - 1
        self.offsets = offsets - bounds[owners]
        self.lengths = np.bincount(owners, minlength=len(terms))
        self.firsts = self.lengths.cumsum() - self.lengths
        self.han_counts = np.bincount(owners[self.ids >= FIRST_HAN], minlength=len(terms))
        indexed = np.flatnonzero((self.han_counts >= 2) & (self.lengths <= LONGEST_TERM))
        self.size = len(indexed)
        # Many a term is as good without its prefix or suffix, so an end is only missing if the
        # rest would stop in mid-word.
        pairs = self.firsts + np.array([np.zeros_like(self.lengths), self.lengths - 2])
        symbols = np.pad(self.ids, (0, 1)).take(pairs[..., None] + np.arange(2), mode="clip")
        ends = pack(symbols)
        self._has_word_at = model.lexicon.table.get(ends, model.lexicon.counts) >= _LEAST_WORD_COUNT
        self._has_word_at &= self.lengths >= _SHORTEST_TO_LOSE_AN_END
        self._anchors = self._least_shared_places(owners)
        steps = model.bigrams.log_probability(np.roll(self.ids, 1), self.ids)
        steps[self.firsts[indexed]] = model.bigrams.continuation[self.ids[self.firsts[indexed]]]
        self._log_probabilities = np.bincount(owners, steps, len(terms))
        self._leads = _MOST_LEAD.take(self.lengths, mode="clip")
        starts = (self.firsts + self._anchors)[indexed]
        widths = np.minimum(self.lengths[indexed], LONGEST_KEY)
        ways = enumerate(alike.sound_keys(self.ids, starts), start=1)
        whole = [
            (keys[fits], indexed[rows[fits]])
            for width, (rows, keys) in ways
            for fits in [widths[rows] == width]
        ]
        self._by_sound = KeyIndex(*map(np.concatenate, zip(*whole, strict=True)), most=_MOST_TERMS)
        anchors = pack(self.ids.take(starts[:, None] + np.arange(LONGEST_KEY), mode="clip"))
        keys = np.zeros(len(terms), np.uint64)  # One symbol of two says nothing of the other.
        keys[indexed] = (anchors >> SHIFTS[LONGEST_KEY - widths]) * (widths > 2)
        self._by_symbols = NearMatches(keys, most=_MOST_TERMS)

    def symbols(self, terms: Array, places: Array) -> Array:
        """Return a symbol of each term."""
        return self.ids.take(self.firsts[terms] + places, mode="clip")

    def near_misses(
        self, batch: Batch, closed: Sequence[Sequence[Span]], size: int
    ) -> Iterator[NearMisses]:
        """Yield the near misses whose changes keep out of the closed spans, a stretch at a time.

        Those that are hopeless in a glossary of some `size` are left out.
        """
        ids, shut = self.alike.plain[batch.ids], None
        places = np.flatnonzero(ids != GAP) if self.size else ids[:0]
        # In whole numbers, whose sums do not depend on the batch.
        totals = np.append(0, np.rint(batch.log_probabilities * STEPS).astype(np.int64).cumsum())
        as_name = -_NAME_COST - math.log10(max(size, 1))
        for first in range(0, len(places), _STARTS_AT_ONCE):
            starts, terms, growths = self._hits(ids, places[first : first + _STARTS_AT_ONCE])
            ends = starts + self.lengths[terms] + growths
            as_written = (totals.take(ends + 1, mode="clip") - totals[starts]) / STEPS
            as_term = np.maximum(self._log_probabilities[terms], as_name)
            rows = np.flatnonzero((as_written - as_term < self._leads[terms]) & (starts > 0))
            hits = np.sort((starts[rows] << 32 | terms[rows]) << 2 | growths[rows] + 1)
            hits = hits[starts_of_runs(hits)]
            found = self._compared(ids, hits >> 34, hits >> 2 & 0xFFFFFFFF, (hits & 3) - 1)
            if len(found):
                if shut is None:  # The count of closed cells before each.
                    shut = np.append(0, batch.closed_cells(closed).cumsum())
                if len(found := found[_are_open(found, shut)]):
                    yield found

    def _least_shared_places(self, owners: Array) -> Array:
        trigrams = pack(sliding_window_view(np.pad(self.ids, (0, 3)), 3))
        _, numbers, counts = np.unique(trigrams, return_inverse=True, return_counts=True)
        crowds = np.maximum(counts[numbers], _FEW_TERMS)
        places = np.arange(len(owners)) - self.firsts[owners]
        fits = (places == 0) | (places + LONGEST_KEY <= self.lengths[owners])
        ranks = np.maximum(crowds[:-1], crowds[1:]) << 32 | places
        best = np.full(len(self.lengths), np.iinfo(np.int64).max)
        np.minimum.at(best, owners[fits], ranks[fits])
        return best & 0xFFFFFFFF

    def _hits(self, ids: Array, places: Array) -> tuple[Array, Array, Array]:
        """Return starts, terms, and how much longer than the term the text would be."""
        _, *ways = self.alike.sound_keys(ids, places)
        rows, keys = map(np.concatenate, zip(*ways, strict=True))
        heard, by_sound = self._by_sound.find(keys)
        seen, by_symbols, _ = self._by_symbols.filling(_pattern_keys(ids, places))
        patterns, columns = np.divmod(seen, len(places))
        growths, fitting = np.divmod(np.flatnonzero(_FITS[:, patterns]), max(len(seen), 1))
        terms = np.concatenate([by_sound, by_symbols[fitting]])
        growths = np.concatenate([np.zeros_like(heard), growths - 1])
        anchors = self._anchors[terms]
        starts = places[np.concatenate([rows[heard], columns[fitting]])] - anchors
        # A symbol that is missing or extra before the anchor moves the start.
        moved = np.flatnonzero(anchors * growths)
        return (
            np.concatenate([starts, starts[moved] - growths[moved]]).clip(0),
            np.concatenate([terms, terms[moved]]),
            np.concatenate([growths, growths[moved]]),
        )

    def _compared(self, ids: Array, starts: Array, terms: Array, growths: Array) -> NearMisses:
        firsts, lengths = self.firsts[terms], self.lengths[terms]
        ends, shorter = starts + lengths + growths, lengths + np.minimum(growths, 0)
        heads = _agreeing(ids, starts, self.ids, firsts, 1, shorter)
        tails = _agreeing(ids, ends - 1, self.ids, firsts + lengths - 1, -1, shorter - heads)
        widths = shorter - heads - tails
        # Most hits end here: what is left between the parts that agree is no one slip.
        if not len(rows := np.flatnonzero((growths == 0) != (widths == 0))):
            return NearMisses(*[rows] * 6)
        starts, ends, terms, heads, tails, growths, widths = (
            each[rows] for each in (starts, ends, terms, heads, tails, growths, widths)
        )
        written, meant = ids.take(starts + heads, mode="clip"), self.symbols(terms, heads)
        is_inner = (heads > 0) & (tails > 0)
        is_missing = (growths < 0) & (meant >= FIRST_HAN)
        beyond = ids.take(np.where(heads > 0, ends, starts - 1), mode="clip")
        is_missing &= is_inner | (
            self._has_word_at[np.minimum(heads, 1), terms] & (beyond != meant)
        )
        is_extra = (growths > 0) & (written >= FIRST_HAN) & is_inner
        is_changed = (growths == 0) & (np.minimum(written, meant) >= FIRST_HAN)
        is_swapped = is_changed & (widths == 2) & (ends - starts > 2)
        is_swapped &= ids.take(starts + heads + 1, mode="clip") == meant
        is_swapped &= self.symbols(terms, heads + 1) == written
        rows = np.flatnonzero(is_changed & ~is_swapped)
        shapes = is_missing * MISSING + is_extra * EXTRA + is_swapped * SWAPPED
        misses = NearMisses(starts, ends, terms, heads, tails, shapes)
        owners, written, meant = self.changed_pairs(ids, misses[rows])
        kept = is_missing | is_extra | is_swapped
        kept[rows] = True
        kept[rows[owners[~self.alike.are_alike(written, meant)]]] = False
        return misses[kept]

    def changed_pairs(self, ids: Array, misses: NearMisses) -> tuple[Array, Array, Array]:
        """Return each replaced symbol's row of `misses`, the symbol, and the term's."""
        widths = misses.ends - misses.starts - misses.heads - misses.tails
        widths *= misses.shapes == REPLACED
        rows, places = np.arange(len(misses)).repeat(widths), spread(misses.heads, widths)
        written = self.alike.plain[ids.take(misses.starts[rows] + places, mode="clip")]
        meant = self.symbols(misses.terms[rows], places)
        differs = written != meant
        return rows[differs], written[differs], meant[differs]


# The patterns' symbols as rows of `_pattern_keys`: a blank is -2, and padding -1.
_COLUMNS = np.array(
    [["? 01234".index(c) - 2 for c in each.rjust(LONGEST_KEY)] for each in _PATTERNS]
)
_FITS = np.array([np.isin(_PATTERNS, each) for each in (_ONE_MISSING, _SAME_LENGTH, _ONE_EXTRA)])


def _pattern_keys(ids: Array, starts: Array) -> Array:
    """Return a row of keys for each pattern."""
    rows = ids.take(np.arange(LONGEST_KEY + 3)[:, None] + starts, mode="clip")
    rows[-2], rows[-1] = BLANK, 0
    return pack(rows[_COLUMNS].transpose(0, 2, 1))


def _are_open(misses: NearMisses, shut: Array) -> Array:
    starts, ends = 2 * misses.starts, 2 * misses.ends
    firsts, lasts = starts + 2 * misses.heads, ends - 2 * misses.tails
    is_insertion = firsts == lasts
    is_touching = shut[lasts + is_insertion] > shut[firsts + ~is_insertion]
    # A term that is written whole stays, even if a longer one would only add to it.
    is_whole = shut[ends] - shut[starts + 1] == ends - starts - 1
    return np.asarray(~(is_touching | is_whole))


def _agreeing(ours: Array, at: Array, theirs: Array, to: Array, step: int, most: Array) -> Array:
    """Count the symbols that agree in two arrays, going one way from a place in each."""
    counts, alive, done = np.zeros(len(at), np.intp), np.flatnonzero(most > 0), 0
    while len(alive):
        same = ours.take(at[alive] + step * done, mode="clip") == theirs[to[alive] + step * done]
        alive, done = alive[same], done + 1
        counts[alive] = done
        alive = alive[most[alive] > done]
    return counts
