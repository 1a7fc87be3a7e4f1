"""A table's rows with their labels."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from ...engine.evidence.repetition import DELIBERATE_SIGNS
from ...engine.evidence.shapes import PARTICLE
from ...engine.evidence.table import Columns, Table, select
from ...engine.ranking.vetoes import are_vetoed
from ...text.codes import Array
from ..job import Job
from .batches import LabelledBatch
from .teacher import edit_names
from .texts import FRAMES, MADE_UP, Row, are_marked, sets_of


@dataclass(frozen=True)
class Examples:
    """`rows` has each edit's text. It is right if it mends an error, and leaves none beside it."""

    columns: Columns
    labels: Array
    mends_part: Array
    rows: Array
    names: Array
    is_doubted: Array  # Labelled a false alarm, but likely a typo that nobody fixed.

    @classmethod
    def of(cls, batch: LabelledBatch, table: Table) -> "Examples":
        """Label the edits of one batch."""
        edits = table.edits
        mends_part = batch.truth.are_right(edits)
        return cls(
            {name: values.astype(_compact(values)) for name, values in table.columns.items()},
            # The last copy of a loop stands for the others.
            batch.truth.are_whole(edits) | mends_part & table["doubling"],
            mends_part,
            batch.rows[table.batch.owners[edits.positions]],
            edit_names(table.batch, edits),
            np.zeros(len(edits), np.bool_),
        )

    @classmethod
    def for_trees(cls, batch: LabelledBatch, table: Table) -> "Examples":
        """Label the edits that passed the screen and could be reported."""
        rows = np.flatnonzero(~table["unscreened"])
        return cls.of(batch, table.rows(rows[~are_vetoed(table, rows)]))

    @classmethod
    def joined(cls, parts: Sequence["Examples"]) -> "Examples":
        """Put several one after the other."""
        columns, *arrays = ([getattr(part, field.name) for part in parts] for field in fields(cls))
        return cls(joined_columns(columns), *map(np.concatenate, arrays))

    def __getitem__(self, which: Array) -> "Examples":
        columns, *arrays = vars(self).values()
        return Examples(select(columns, which), *(array[which] for array in arrays))

    @property
    def is_particle(self) -> Array:
        """Whether each changes one of 的, 地 and 得 for another."""
        return np.asarray(self.columns["group"] == PARTICLE)

    def sets(self, rows: Sequence[Row]) -> Array:
        """Return the set that each comes from."""
        return np.asarray(sets_of(rows)[self.rows])

    def halves(self, rows: Sequence[Row]) -> Array:
        """Return 0 or 1 for each: the half of the folds that it is in."""
        return np.asarray(np.array([row.fold % 2 for row in rows])[self.rows])

    def doubting(self, rows: Sequence[Row], look_wrong: Array) -> "Examples":
        """Doubt some of the negatives. Those that were made on purpose are surely right."""
        is_made = np.isin(self.sets(rows), (FRAMES, MADE_UP))
        return replace(self, is_doubted=look_wrong & ~self.labels & ~is_made)

    def weights(self, rows: Sequence[Row], by_set: dict[str, float]) -> Array:
        """Return each one's weight for trees: its set's, or none if it is doubted."""
        by_row = np.array([by_set.get(name, 1.0) for name in sets_of(rows)])
        return np.asarray(by_row[self.rows] * ~self.is_doubted)

    def marked(self, job: Job, rows: Sequence[Row]) -> Array:
        """Mark those whose sets would have marked such an error."""
        sets, columns = self.sets(rows), self.columns
        is_marked = are_marked(job, sets, self.is_particle, columns["substitution"])
        if "copies" not in columns:  # A screen reads no patterns.
            return is_marked
        # Doubling a word at random may give right text, which is then no example of an error.
        is_grammar = np.any([columns[name] for name in DELIBERATE_SIGNS], axis=0)
        is_grammar &= (columns["copies"] == 2) & (columns["half_in_word"] <= columns["joins_words"])
        return np.asarray(is_marked & ~((sets == MADE_UP) & self.labels & is_grammar))


def joined_columns(parts: Sequence[Columns]) -> Columns:
    """Put the columns of several batches one after the other."""
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def _compact(values: Array) -> np.dtype:
    return np.dtype(np.float32) if values.dtype == np.float64 else values.dtype
