"""Candidate corrections, held in arrays."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...model.key_table import pair_keys, starts_of_runs
from ...text.alphabet import GAP
from ...text.codes import Array
from .batch import REACH, Batch

# The bits of `Edits.sources`.
TEMPLATES, CHANNEL, MANUAL, PROJECT, BERT = 1, 2, 4, 8, 16
STAGES = {"templates": TEMPLATES, "channel": CHANNEL}
WINDOW = 2 * REACH + 2

_COUNTS = np.arange(3)[:, None]  # Of symbols, removed or added.
_COLUMNS = np.arange(WINDOW) - REACH
# By symbols removed: which of those from the position on change their probability.
_MOVED = (np.arange(REACH + 2) < _COUNTS + REACH).astype(np.float32)
# By symbols added: which of a window come from the text, and from where if none is removed.
_IS_CONTEXT = ((_COLUMNS < 0) | (_COLUMNS >= _COUNTS) & (_COLUMNS < _COUNTS + REACH)).astype("u2")
_SOURCES = _COLUMNS - _COUNTS * (_COLUMNS >= 0)
# By symbols removed: how much further on that is.
_SKIPPED = _COUNTS * (_COLUMNS >= 0)


@dataclass
class Edits:
    """Each edit replaces `removed` symbols at a position by up to two, padded with a gap."""

    positions: Array
    removed: Array
    new: Array
    sources: Array
    gains: Array  # In the language model's log10. NaN until `scored`.

    @classmethod
    def of(
        cls,
        positions: Array,
        first: Array | int,
        second: Array | int = GAP,
        *,
        removed: int | None = None,
        source: int = 0,
    ) -> "Edits":
        """Make edits, which by default remove as many symbols as they put in."""
        count = len(positions)
        new, lengths = np.empty((count, 2), np.uint16), np.empty(count, np.intp)
        sources, gains = np.empty(count, np.uint8), np.empty(count, np.float32)
        new[:, 0], new[:, 1] = first, second
        lengths[:] = 1 + (second != GAP) if removed is None else removed
        sources.fill(source)
        gains.fill(np.nan)
        return cls(positions, lengths, new, sources, gains)

    @classmethod
    def joined(cls, parts: Sequence["Edits"]) -> "Edits":
        """Put edits one after the other."""
        parts = [part for part in parts if len(part.positions)] or parts[:1]
        if len(parts) == 1:
            return parts[0]
        columns = zip(*[vars(part).values() for part in parts], strict=True)
        return cls(*map(np.concatenate, columns))

    @classmethod
    def merged(cls, parts: Sequence["Edits"]) -> "Edits":
        """Join edits in order of position. An edit that repeats is kept once, with all sources."""
        joined = cls.joined(parts)
        if len(joined) < 2:
            return joined
        keys = joined.keys
        order = keys.argsort(kind="stable")
        firsts = starts_of_runs(keys[order]).nonzero()[0]
        result = joined[order[firsts]]
        result.sources = np.bitwise_or.reduceat(joined.sources[order], firsts)
        return result

    def __len__(self) -> int:
        return len(self.positions)

    def __getitem__(self, which: Array) -> "Edits":
        rows = as_rows(which)
        new = self.new.take(rows, axis=0)
        return Edits(
            self.positions[rows], self.removed[rows], new, self.sources[rows], self.gains[rows]
        )

    @property
    def keys(self) -> Array:
        """A number for each edit that tells it from all others, and sorts by position."""
        new = self.new[:, 0].astype(np.int64) << 15 | self.new[:, 1]
        return self.places << 30 | new

    @property
    def places(self) -> Array:
        """A number for what each edit replaces: one symbol, two, or the gap before one."""
        return self.positions * 4 + self.removed

    @property
    def added(self) -> Array:
        """How many symbols each edit puts in."""
        is_used = (self.new != GAP).astype(np.intp)
        return is_used[:, 0] + is_used[:, 1]

    def moved(self, steps: int | Array) -> "Edits":
        """Return the edits at positions so much further on."""
        return Edits(self.positions + steps, self.removed, self.new, self.sources, self.gains)

    def with_source(self, source: int) -> "Edits":
        """Return the edits with one more source."""
        return Edits(self.positions, self.removed, self.new, self.sources | source, self.gains)

    def within(self, part: Batch) -> Array:
        """Mark the edits of a whole batch that belong to one of its parts."""
        positions = self.positions - part.first
        return (positions >= part.own.start) & (positions < part.own.stop)

    def replacements(self) -> tuple[Array, Array]:
        """Return the positions and new ids of edits that keep the text's length."""
        used = self.new != GAP
        return (self.positions[:, None] + np.arange(2))[used], self.new[used]

    def windows(self, batch: Batch) -> Array:
        """Return each edit's result with the context that the language model needs."""
        added = self.added
        steps = _SOURCES.take(added, axis=0) + _SKIPPED.take(self.removed, axis=0)
        windows = batch.ids.take(self.positions[:, None] + steps, mode="clip")
        windows *= _IS_CONTEXT.take(added, axis=0)
        windows[:, REACH : REACH + 2] |= self.new
        return windows

    def old_log_probabilities(self, batch: Batch) -> Array:
        """Return the log probabilities, in the text as written, of the symbols that each moves."""
        moved = _MOVED.take(self.removed, axis=0)
        return batch.around(batch.log_probabilities, self.positions, 0, REACH + 1) * moved

    def scored(self, batch: Batch) -> "Edits":
        """Fill in how much likelier the language model finds the text after each edit."""
        score = batch.model.language_model.score
        unknown = np.isnan(self.gains).nonzero()[0]
        if not len(unknown):
            return self
        edits, gains = self if len(unknown) == len(self) else self[unknown], self.gains.copy()
        windows = edits.windows(batch)
        # Rivals at one position share a context, and mostly come in a row.
        is_first = starts_of_runs(edits.positions)
        contexts = score(windows[:, :REACH].compress(is_first, axis=0))[is_first.cumsum() - 1]
        old = edits.old_log_probabilities(batch).sum(axis=1)
        gains[unknown] = score(windows) - contexts - old
        return Edits(self.positions, self.removed, self.new, self.sources, gains)

    def costs(self, batch: Batch) -> Array:
        """Return the error model's cost of edits that replace one or two characters."""
        firsts = _costs(batch, self.positions, self.new[:, 0])
        return self.as_words(batch, self.characters_costs(batch, firsts))

    def characters_costs(self, batch: Batch, first_costs: Array) -> Array:
        """Return the costs as if each character were a mistake, given those of the first ones."""
        pairs, costs = (self.new[:, 1] != GAP).nonzero()[0], first_costs.copy()
        if len(pairs):
            costs[pairs] += _costs(batch, self.positions[pairs] + 1, self.new[:, 1][pairs])
        return costs

    def as_words(self, batch: Batch, characters_costs: Array) -> Array:
        """Lower the costs of pairs: taking a wrong word from an input method is one mistake."""
        pairs, costs = (self.new[:, 1] != GAP).nonzero()[0], characters_costs.copy()
        if len(pairs):
            written, meant = batch.beside(batch.ids, self.positions[pairs], 0, 1), self.new[pairs].T
            by_keys = batch.model.input_method.costs(written, meant)
            wordings = batch.model.error_model.wordings
            as_word = wordings.smooth(by_keys, pair_keys(*written), pair_keys(*meant))
            costs[pairs] = np.minimum(costs[pairs], as_word)
        return costs


NO_EDITS = Edits.of(np.zeros(0, np.intp), GAP)


def as_rows(which: Array) -> Array:
    """Return a mask as indices, which pick faster from several arrays. Indices stay as they are."""
    return which.nonzero()[0] if which.dtype.kind == "b" else which


def best_per_position(positions: Array, scores: Array, count: int) -> Array:
    """Return the indices of the highest `count` scores at each position."""
    order = np.lexsort((-scores, positions))
    if len(order) <= count:
        return order
    ordered = positions[order]
    is_late = np.zeros(len(order), np.bool_)
    is_late[count:] = ordered[count:] == ordered[:-count]
    return order[~is_late]


def _costs(batch: Batch, positions: Array, meant: Array) -> Array:
    return batch.model.error_model.costs(batch.ids[positions], meant, batch.scripts[positions])
