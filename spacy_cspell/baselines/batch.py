"""Several texts as one array of symbol ids, so that numpy checks them all at once."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..model.folder import Model
from ..text.alphabet import FIRST_HAN, MARKS
from ..text.codes import Array
from ..text.document import Document
from .words import Words

_CLAUSE_ENDS = [MARKS.index(mark) for mark in "\n。，；：？！"]


class Proposal(NamedTuple):
    """A span of one document, and its folded correction if the system has one."""

    document: int
    start: int
    end: int
    folded: str | None


class EncodedTexts:
    """A position is an index into `ids`. Gaps keep each text three symbols from the next."""

    def __init__(self, model: Model, documents: Sequence[Document]) -> None:
        self.model = model
        self.documents = documents

    @cached_property
    def ids(self) -> Array:
        """The symbol at each position."""
        return np.concatenate([ids for ids, _ in self._encoded])

    @cached_property
    def han(self) -> Array:
        """The positions of the Han characters."""
        return np.flatnonzero(self.ids >= FIRST_HAN)

    @cached_property
    def clauses(self) -> Array:
        """The number of each position's clause, which is what the papers call a sentence."""
        return np.cumsum(np.isin(self.ids, _CLAUSE_ENDS))

    @cached_property
    def scripts(self) -> Array:
        """1 at each position of a Traditional text, and 0 at the others."""
        return np.array([int(d.traditional) for d in self.documents])[self._origins[0]]

    @cached_property
    def words(self) -> Words:
        """The segmentation."""
        return Words(self.ids, self.model.lexicon)

    def replacing(self, positions: Array, replacements: Array) -> Iterator[Proposal]:
        """Propose one symbol for another at each position."""
        documents, starts = (column[positions].tolist() for column in self._origins)
        spelt = self.model.alphabet.spell(replacements)
        for document, start, char in zip(documents, starts, spelt, strict=True):
            yield Proposal(document, start, start + 1, char)

    def marking(self, flagged: Array) -> Iterator[Proposal]:
        """Propose each stretch of a mask as an error, with no correction."""
        documents, offsets = self._origins
        for start, end in zip(*stretches(flagged), strict=True):
            yield Proposal(
                int(documents[start]), int(offsets[start]), int(offsets[end - 1]) + 1, None
            )

    @cached_property
    def _encoded(self) -> list[tuple[Array, Array]]:
        return [self.model.alphabet.encode(document.folded) for document in self.documents]

    @cached_property
    def _origins(self) -> tuple[Array, Array]:
        """Each position's document, and its offset there."""
        offsets = [offsets for _, offsets in self._encoded]
        return np.repeat(np.arange(len(offsets)), list(map(len, offsets))), np.concatenate(offsets)


def stretches(mask: Array) -> tuple[Array, Array]:
    """Return the starts and the ends of a mask's true stretches."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return edges[::2], edges[1::2]


def stretch_numbers(mask: Array) -> Array:
    """Return numbers that are equal within a true stretch, and differ from one to the next."""
    return np.cumsum(~mask)
