"""Gradient-boosted oblivious trees, evaluated in numpy so that checking needs no ML library."""

from collections.abc import Mapping

import numpy as np

from ..text.codes import Array

LEAF_STEPS = 4096  # Leaves are whole numbers, so their sum does not depend on the batch.
# Edits that change the text's length or order also learn from made-up errors, which would mislead
# the trees of wrong characters. And doubled words, being few, would be lost among the other shapes.
FORESTS = ("substitutions", "doubled_words", "others")
_CHUNK = 512

Columns = Mapping[str, Array]


def forest_members(columns: Columns) -> tuple[Array, Array, Array]:
    """Mark the edits of each of `FORESTS`."""
    is_substitution = columns["substitution"]
    is_doubled_word = columns["doubling"] & (columns["removed"] == 2)
    return is_substitution, is_doubled_word, ~(is_substitution | is_doubled_word)


def forest_in(arrays: Mapping[str, Array], name: str) -> dict[str, Array]:
    """Return the arrays of one of a file's forests."""
    return {key.partition(".")[2]: arrays[key] for key in arrays if key.startswith(f"{name}.")}


class Forest:
    """Turns named columns into scores.

    Every node on one level of a tree asks the same question, so the answers are the bits of the
    leaf's number. A forest names the columns it uses: code may add more, but never change one.
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.features: list[str] = arrays["features"].tolist()
        self._columns = arrays["columns"]
        self._borders = arrays["borders"][:, None]
        self._questions = arrays["questions"].astype(np.intp)  # By level, then tree.
        self._leaves = arrays["leaves"].ravel()
        self._first_leaves = np.arange(0, self._leaves.size, arrays["leaves"].shape[1])[:, None]

    def scores(self, columns: Columns, rows: Array | None = None) -> Array:
        """Return the score of each row, or of some."""
        used = [columns[name] for name in self.features]
        table = np.concatenate(used, dtype=np.float32).reshape(len(used), len(used[0]))
        table = table if rows is None else table.take(rows, axis=1)
        chunks = range(0, max(table.shape[1], 1), _CHUNK)
        sums = [self._sum_leaves(table[:, start : start + _CHUNK]) for start in chunks]
        return np.concatenate(sums) / LEAF_STEPS

    def _sum_leaves(self, table: Array) -> Array:
        answers = (table.take(self._columns, axis=0) > self._borders).view(np.uint8)
        leaves = answers.take(self._questions[-1], axis=0)
        for questions in self._questions[-2::-1]:
            leaves += leaves
            leaves += answers.take(questions, axis=0)
        values = self._leaves.take(leaves + self._first_leaves, mode="clip")
        return values.sum(axis=0, dtype=np.int32)


class Ranker:
    """The forests and their calibration, which is the last thing to change an edit's odds."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._forests = [Forest(forest_in(arrays, name)) for name in FORESTS]
        self._lines = arrays["calibration"]  # A slope and an offset for each group of edits.
        # For evidence from beyond the sentence, which too few real errors have for trees to weigh.
        self.weights = dict(zip(arrays["terms"].tolist(), arrays["weights"].tolist(), strict=True))

    def scores(self, columns: Columns) -> Array:
        """Return what the trees make of each edit."""
        scores = np.empty(len(columns["group"]))
        for forest, members in zip(self._forests, forest_members(columns), strict=True):
            if len(rows := members.nonzero()[0]):
                scores[rows] = forest.scores(columns, rows)
        return scores

    def log_odds(self, columns: Columns) -> Array:
        """Return the log odds of each edit being right, by its sentence alone."""
        lines = self._lines.take(columns["group"], axis=0)
        return self.scores(columns) * lines[:, 0] + lines[:, 1]
