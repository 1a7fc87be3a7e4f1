"""The distinct sentences of some texts, encoded: what is kept of a project's file."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from itertools import chain, repeat

import numpy as np

from ...model.folder import Model
from ...text.alphabet import FIRST_HAN
from ...text.codes import Array
from ...text.layout import NO_LAYOUT, Layout
from ...text.prepared import PreparedText
from .trigrams import Trigrams, fingerprints_by_number, sentence_ends

_LATIN_WORD = re.compile(r"(?<![A-Za-z0-9_])[A-Za-z][A-Za-z0-9]{3,31}(?![A-Za-z0-9_])")
_CHARACTERS_AT_A_TIME = 500_000


@dataclass(frozen=True)
class Sentences:
    """Copies of a sentence are kept once. Numbers and Latin words do not tell them apart."""

    ids: Array  # Each sentence ends in a symbol that ends one.
    # The distinct Latin words of each sentence, as ASCII, and that sentence's fingerprint.
    latin_words: Array
    latin_sentences: Array

    @classmethod
    def of(cls, texts: Iterable[str], model: Model, layouts: Iterable[Layout] = ()) -> "Sentences":
        """Read texts as the checker does, with what their files say of them."""
        return cls.joined(
            [_encoded(folded, model) for folded in _folded_runs(texts, model, layouts)]
        )

    @classmethod
    def joined(cls, parts: Sequence["Sentences"]) -> "Sentences":
        """Put several together."""
        columns = zip(*(vars(part).values() for part in [_NONE, *parts]), strict=True)
        ids, words, owners = map(np.concatenate, columns)
        order = np.lexsort((words, owners))
        words, owners, is_new = words[order], owners[order], np.ones(len(order), np.bool_)
        is_new[1:] = (words[1:] != words[:-1]) | (owners[1:] != owners[:-1])
        return cls(_without_copies(ids), words[is_new], owners[is_new])

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> "Sentences":
        """Undo `arrays`."""
        return cls(*(np.asarray(arrays[field.name]) for field in fields(cls)))

    def arrays(self) -> dict[str, Array]:
        """Return plain arrays, which only a model with the same alphabet can read."""
        return dict(vars(self))


_NONE = Sentences(np.zeros(0, np.uint16), np.zeros(0, "S1"), np.zeros(0, np.uint64))


def _folded_runs(texts: Iterable[str], model: Model, layouts: Iterable[Layout]) -> Iterator[str]:
    """Yield the texts folded, many short ones joined by line ends."""
    run: list[str] = []
    size = 0
    for text, layout in zip(texts, chain(layouts, repeat(NO_LAYOUT)), strict=False):
        run += [d.folded for d in PreparedText(text, model.folding, layout=layout).documents]
        size += len(text)
        if size >= _CHARACTERS_AT_A_TIME:
            yield "\n".join(run)
            run, size = [], 0
    yield "\n".join(run)


def _encoded(folded: str, model: Model) -> Sentences:
    ids, offsets = model.alphabet.encode(folded)
    # A Latin word in a sentence with no Han character counts once in all.
    fingerprints, numbers = fingerprints_by_number(ids), sentence_ends(ids).cumsum()
    matches = list(_LATIN_WORD.finditer(folded))
    positions = offsets.searchsorted([match.start() for match in matches], side="right") - 1
    words = np.array([match[0] for match in matches], np.bytes_)
    return Sentences(ids, words, fingerprints[numbers[positions]])


def _without_copies(ids: Array) -> Array:
    trigrams, ends = Trigrams.of(ids), sentence_ends(ids)
    # An end belongs to the sentence that it ends.
    numbers = ends.cumsum(dtype=np.int32) - ends
    firsts = trigrams.firsts[np.unique(trigrams.fingerprints(), return_index=True)[1]]
    is_kept = np.zeros(len(ids) + 1, np.bool_)
    is_kept[numbers[trigrams.positions[firsts]]] = True
    # Of what is no Han character, only the first of a run says anything.
    is_telling = ends | (ids >= FIRST_HAN)
    is_telling[1:] |= ids[:-1] >= FIRST_HAN
    return ids[is_kept[numbers] & is_telling]
