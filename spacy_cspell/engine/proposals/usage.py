"""How often a document and its project use a wording. A place is never evidence for itself."""

import numpy as np

from ...model.key_table import ID_BITS, spread
from ...text.codes import Array
from ..project.index import Index
from ..project.trigrams import MIX, Trigrams
from .batch import Batch

OWNER_BITS = np.array(48, np.uint64)
# By a wording's length: how many keys start with it.
_WIDTHS = np.uint64(1) << ID_BITS * np.array([0, 2, 1, 0], np.uint64)
# A wording with more uses than this is not worth looking through for a sentence's own.
_MOST_LISTED = 64
_SHARE_OF_NEAR_COPY = 0.4  # Of a sentence's trigrams. One wrong character changes three.


class Usage:
    """Counts in each document's other sentences and in the project, less near copies.

    Its positions are those of the whole batch. A sentence that the project has is counted there.
    """

    def __init__(self, batch: Batch) -> None:
        self.trigrams = trigrams = Trigrams.of(batch.ids)
        self._owners = batch.owners[trigrams.positions[trigrams.firsts]].astype(np.uint64)
        # Each index, with what it adds to the keys of each sentence, and its number for each.
        self._indexes: list[tuple[Index, Array, Array]] = []
        has_company = np.count_nonzero(self._owners[1:] == self._owners[:-1]) > 0
        if not len(self._owners) or not (has_company or batch.project):
            return
        fingerprints, is_new = trigrams.fingerprints(), np.ones(len(self._owners), np.bool_)
        if batch.project:
            numbers = batch.project.index.numbers(fingerprints)
            self._indexes.append((batch.project.index, np.zeros_like(self._owners), numbers))
            is_new = numbers < 0
        if has_company and np.count_nonzero(is_new):
            self._index_documents(fingerprints + self._owners * MIX, is_new)

    def __bool__(self) -> bool:
        return bool(self._indexes)

    def indexes(self) -> list[tuple[Index, Array]]:
        """Return each index, with what it adds to the keys of each sentence."""
        return [(index, prefixes) for index, prefixes, _ in self._indexes]

    def sentences_at(self, positions: Array) -> Array:
        """Return the sentence of each position, or of the Han character before it."""
        rows = self.trigrams.positions.searchsorted(positions, side="right") - 1
        return self.trigrams.sentences.take(rows, mode="clip")

    def counts(self, sentences: Array, keys: Array, lengths: Array | int) -> Array:
        """Count wordings, each outside a sentence. The last axis has a column for each sentence.

        A wording is a trigram's key, with gaps after its first `lengths` symbols.
        """
        totals = np.zeros(keys.shape, np.intp)
        widths = np.broadcast_to(_WIDTHS[lengths], keys.shape)
        for index, prefixes, numbers in self._indexes:
            starts, sizes = index.ranges(keys | prefixes[sentences], widths)
            totals += sizes
            cells = ((sizes > 0) & (sizes <= _MOST_LISTED)).ravel().nonzero()[0]
            if not len(cells):
                continue
            judged, sizes = sentences[cells % len(sentences)], sizes.take(cells)
            users = index.users[spread(starts.take(cells), sizes)]
            copies = self._near_copies(index, prefixes, numbers, np.unique(judged))
            pairs = _pairs(judged.repeat(sizes), users)
            is_own = copies[copies[:-1].searchsorted(pairs)] == pairs
            totals -= np.bincount(cells.repeat(sizes)[is_own], None, keys.size).reshape(keys.shape)
        return totals

    def _index_documents(self, fingerprints: Array, is_new: Array) -> None:
        trigrams, prefixes = self.trigrams, self._owners << OWNER_BITS
        is_first = np.zeros(len(fingerprints), np.bool_)
        is_first[np.unique(fingerprints, return_index=True)[1]] = True
        kept = (is_first & is_new)[trigrams.sentences]
        sentences = trigrams.sentences[kept]
        index = Index.of(trigrams.keys[kept] | prefixes[sentences], sentences, fingerprints)
        self._indexes.append((index, prefixes, index.numbers(fingerprints)))

    def _near_copies(self, index: Index, prefixes: Array, numbers: Array, judged: Array) -> Array:
        """Return, in order, each sentence paired with its own number and its near copies'."""
        trigrams = self.trigrams
        lengths = trigrams.sizes
        rows = spread(trigrams.firsts[judged], lengths[judged])
        sentences = trigrams.sentences[rows]
        starts, sizes = index.ranges(trigrams.keys[rows] | prefixes[sentences], _WIDTHS[3])
        sizes *= sizes <= _MOST_LISTED
        users = index.users[spread(starts, sizes)]
        pairs, shared = np.unique(_pairs(sentences.repeat(sizes), users), return_counts=True)
        is_near = shared >= np.maximum(_SHARE_OF_NEAR_COPY * lengths[pairs >> 32], 3)
        return np.union1d(pairs[is_near], _pairs(judged, numbers[judged]))


def _pairs(sentences: Array, users: Array) -> Array:
    return sentences.astype(np.int64) << 32 | users.astype(np.uint32)
