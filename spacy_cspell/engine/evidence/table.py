"""The one table that both checks, and training, fill and read."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from ...text.codes import Array
from ..proposals.batch import Batch
from ..proposals.edits import Edits, as_rows

Columns = dict[str, Array]


@dataclass(frozen=True)
class Table:
    """Scored edits and their columns.

    Stored rankers ask for columns by name, so a name keeps its meaning for ever.
    """

    batch: Batch
    edits: Edits
    columns: Columns = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.edits)

    def __getitem__(self, name: str) -> Array:
        return self.columns[name]

    @cached_property
    def windows(self) -> Array:
        """Each edit's result with its context, which several families read."""
        return self.edits.windows(self.batch)

    def rows(self, which: Array) -> "Table":
        """Return some of the edits."""
        rows = as_rows(which)
        return Table(self.batch, self.edits[rows], select(self.columns, rows))

    def adding(self, *families: "Callable[[Table], Columns] | Columns") -> "Table":
        """Return the table with more columns. Each family may read those before it."""
        table = Table(self.batch, self.edits, dict(self.columns))
        for family in families:
            table.columns.update(family(table) if callable(family) else family)
        return table


def select(columns: Columns, which: Array) -> Columns:
    """Return some rows of each column."""
    rows = as_rows(which)
    return {name: values[rows] for name, values in columns.items()}
