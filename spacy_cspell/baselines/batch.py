"""The checker's batch of texts, with the clauses and words that the papers work in."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..engine.proposals.batch import Batch
from ..text.alphabet import MARKS
from ..text.codes import Array
from .words import Segmentation

_CLAUSE_ENDS = [MARKS.index(mark) for mark in "\n。，；：？！"]


class Proposal(NamedTuple):
    """A span of one document, and its folded correction if the system has one."""

    document: int
    start: int
    end: int
    folded: str | None


class SegmentedBatch(Batch):
    """It also turns positions into proposals."""

    @cached_property
    def clauses(self) -> Array:
        """The number of each position's clause, which is what the papers call a sentence."""
        return np.cumsum(np.isin(self.ids, _CLAUSE_ENDS))

    @cached_property
    def words(self) -> Segmentation:
        """The segmentation."""
        return Segmentation(self.ids, self.model.lexicon)

    def replacing(self, positions: Array, replacements: Array) -> Iterator[Proposal]:
        """Propose one symbol for another at each position."""
        documents, starts = self.owners[positions].tolist(), self.offsets[positions].tolist()
        spelt = self.model.alphabet.spell(replacements)
        for document, start, char in zip(documents, starts, spelt, strict=True):
            yield Proposal(document, start, start + 1, char)

    def marking(self, flagged: Array) -> Iterator[Proposal]:
        """Propose each stretch of a mask as an error, with no correction."""
        for start, end in zip(*stretches(flagged), strict=True):
            first, last = self.offsets[[start, end - 1]].tolist()
            yield Proposal(int(self.owners[start]), first, last + 1, None)


def stretches(mask: Array) -> tuple[Array, Array]:
    """Return the starts and the ends of a mask's true stretches."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return edges[::2], edges[1::2]


def stretch_numbers(mask: Array) -> Array:
    """Return numbers that are equal within a true stretch, and differ from one to the next."""
    return np.cumsum(~mask)
