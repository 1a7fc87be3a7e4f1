"""Many documents as one array of symbols, which is how the statistical checks read them."""

from collections.abc import Iterator, Sequence
from copy import copy
from functools import cache, cached_property

import numpy as np

from ...model.deriving import Deriving
from ...model.folder import Model
from ...model.key_table import ending_keys
from ...model.language_model import ORDER
from ...model.lexicon import backward_longest_match
from ...text.alphabet import FIRST_HAN, GAP
from ...text.codes import Array
from ...text.document import Document
from ...text.layout import Span
from ..project import Project

REACH = ORDER - 1  # How far a change moves the language model's probabilities.
# Each document is followed by this, and so starts and ends the same way in any batch.
_SEPARATOR = "\n。\n"
_TRACE_CHUNK = 1 << 16
_MARGIN = 64  # Further than any feature reads.
_BY_POSITION = (
    "ids",
    "owners",
    "offsets",
    "scripts",
    "log_probabilities",
    "ngram_lengths",
    "word_lengths",
)
# What is worked out from `ids` when first needed, and so must be again if they change.
_FROM_IDS = ("keys", "pair_totals", "triple_totals", "beyond_bigrams", "support")


class Batch(Deriving):
    """A position indexes `ids`; `owners` and `offsets` lead back to a document and its text."""

    def __init__(
        self, documents: Sequence[Document], model: Model, project: Project | None = None
    ) -> None:
        self.documents = documents
        self.model = model
        self.project = project
        self.ids, offsets = model.alphabet.encode("".join(d.folded + _SEPARATOR for d in documents))
        lengths = np.array([len(document.text) + len(_SEPARATOR) for document in documents])
        self._starts = lengths.cumsum() - lengths
        self._joined_offsets = offsets
        self.owners = self._starts[1:].searchsorted(offsets, side="right")
        self.offsets = offsets - self._starts[self.owners]
        self.scripts = np.array([d.traditional for d in documents], np.intp)[self.owners]
        self.han_positions = (self.ids >= FIRST_HAN).nonzero()[0]
        # In a part: where `ids` starts in the whole batch, and the positions that are its own.
        self.first, self.own = 0, range(len(self.ids))
        self._whole: Batch | None = None

    def parts(self, size: int) -> Iterator["Batch"]:
        """Yield the batch in parts, so that memory is bounded however many edits a text invites.

        Only a line longer than `size` is cut, and always in the same places.
        """
        if len(self.ids) <= size:
            yield self
            return
        gaps = np.append(np.flatnonzero(self.ids == GAP), len(self.ids))
        start = 0
        while start < len(self.ids):
            last = gaps[gaps.searchsorted(start + size, side="right") - 1]
            stop = int(last) if last > start else start + size
            yield self._part(start, stop)
            start = stop

    def positions_of(self, owner: int, offsets: Array) -> Array:
        """Return the positions of offsets in one document."""
        return self._joined_offsets.searchsorted(offsets + self._starts[owner])

    def closed_cells(self, spans: Sequence[Sequence[Span]]) -> Array:
        """Mark what each document's spans cover. Even cells lie before a symbol, odd ones on it."""
        steps = np.zeros(2 * len(self.ids) + 2, np.int32)
        for owner, own in enumerate(spans):
            if own:
                starts, ends = self.positions_of(owner, np.array(own)).T
                np.add.at(steps, 2 * starts + (starts < ends), 1)
                np.add.at(steps, 2 * ends, -1)
        return steps.cumsum() > 0

    @property
    def whole(self) -> "Batch":
        """The batch as it was written, of which this may be a part or a changed copy."""
        return self._whole or self

    def around(self, values: Array, positions: Array, first: int, last: int) -> Array:
        """Return, for each position, a row of the values from `first` to `last` away from it."""
        return values.take(positions[:, None] + _steps(first, last), mode="clip")

    def beside(self, values: Array, positions: Array, first: int, last: int) -> Array:
        """Like `around`, with a row for each step, which is faster where rows are taken apart."""
        return values.take(_column(first, last) + positions, mode="clip")

    def with_symbols(self, positions: Array, ids: Array) -> "Batch":
        """Return a batch in which some symbols are replaced. Its segmentation stays."""
        changed = self._copy()
        changed.ids = self.ids.copy()
        changed.ids[positions] = ids
        windows = self.around(changed.ids, positions, -REACH, REACH)
        moved = positions[:, None] + np.arange(REACH + 1)
        changed.log_probabilities = self.log_probabilities.copy()
        changed.ngram_lengths = self.ngram_lengths.copy()
        probabilities, lengths = self.model.language_model.trace(windows)
        changed.log_probabilities[moved] = probabilities[:, REACH:]
        changed.ngram_lengths[moved] = lengths[:, REACH:]
        return changed

    @cached_property
    def log_probabilities(self) -> Array:
        """Each symbol's, by the language model."""
        return self._trace[0]

    @cached_property
    def ngram_lengths(self) -> Array:
        """The length of the n-gram that gave each symbol its probability."""
        return self._trace[1]

    @cached_property
    def word_lengths(self) -> Array:
        """The length of the word that each position is in, by backward longest match."""
        longest = self.model.lexicon.longest_by_keys(self.keys)
        lengths = longest[backward_longest_match(longest) - 1].astype(np.intp)
        return lengths.repeat(lengths)

    @cached_property
    def keys(self) -> Array:
        """The keys of the n-grams that end at each position, by n - 1."""
        return ending_keys(self.ids)

    @cached_property
    def pair_totals(self) -> Array:
        """The log probability of the two symbols from each position on."""
        return self.log_probabilities[:-1] + self.log_probabilities[1:]

    @cached_property
    def triple_totals(self) -> Array:
        """The log probability of the three symbols from each position on."""
        return self.pair_totals[:-1] + self.log_probabilities[2:]

    @cached_property
    def beyond_bigrams(self) -> Array:
        """How much likelier each symbol is by the whole model than by its bigram."""
        previous = np.concatenate([self.ids[-1:], self.ids[:-1]])
        bigrams = self.model.bigrams.log_probability(previous, self.ids)
        return (self.log_probabilities - bigrams) * (self.ids != GAP)

    @cached_property
    def support(self) -> Array:
        """An estimate of the longer n-grams' backing that a change at each position would lose."""
        half = self.beyond_bigrams / 2
        return half[:-3] + half[1:-2] + half[2:-1] + half[3:] / 2

    def _copy(self) -> "Batch":
        other = copy(self)
        other._whole = self.whole
        for name in _FROM_IDS:
            vars(other).pop(name, None)
        return other

    def _part(self, start: int, stop: int) -> "Batch":
        first = max(start - _MARGIN, 0)
        arrays = {name: getattr(self, name)[first : stop + _MARGIN] for name in _BY_POSITION}
        part = self._copy()
        vars(part).update(arrays, first=first, own=range(start - first, stop - first))
        han = self.han_positions
        part.han_positions = han[han.searchsorted(start) : han.searchsorted(stop)] - first
        return part

    @cached_property
    def _trace(self) -> Array:
        parts = []
        for start in range(0, len(self.ids), _TRACE_CHUNK):
            context = min(start, REACH)
            ids = self.ids[start - context : start + _TRACE_CHUNK]
            parts.append(np.array(self.model.language_model.trace(ids))[:, context:])
        return np.concatenate(parts, axis=1)


@cache
def _steps(first: int, last: int) -> Array:
    return np.arange(first, last + 1)


@cache
def _column(first: int, last: int) -> Array:
    return _steps(first, last)[:, None]
