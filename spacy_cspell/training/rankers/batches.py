"""Rows as batches, each read by a model that has not counted their errors."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from ...engine.project import Project
from ...engine.proposals.batch import Batch
from ...engine.proposals.proposer import Proposed, Search, propose
from ...model.folder import Model
from ...text.codes import Array
from ...text.document import Document
from ...text.protection.regions import protected_spans
from ..channel.error_model import count_errors, count_wordings, typed_by_people
from ..job import Job, progress
from .texts import Row
from .truth import Truth

_BATCH_CHARACTERS = 50_000
_NEAR_FOCUS = 2


@dataclass(frozen=True)
class LabelledBatch:
    """What is proposed for some rows, and what they meant."""

    proposed: Proposed
    truth: Truth
    rows: Array  # Each document's place among all the rows.


class Folds:
    """A model for each fold. With its own errors counted, each would vouch for itself."""

    def __init__(self, job: Job, labelled: Sequence[Row]) -> None:
        self._job, self._labelled, self.whole = job, labelled, job.model()
        self._models: dict[int, Model] = {}

    def batches(
        self,
        rows: Sequence[Row],
        search: Search,
        title: str,
        projects: Mapping[str, Project] | None = None,
    ) -> Iterator[LabelledBatch]:
        """Yield the rows in batches. `projects` has the context of each group, if they have any."""

        def kind_of(number: int) -> tuple[int, str]:
            return rows[number].fold, rows[number].correction.group if projects else ""

        parts = []
        for kind, members in groupby(sorted(range(len(rows)), key=kind_of), kind_of):
            numbers = np.array(list(members))
            turns = (
                np.cumsum([len(rows[n].correction.written) for n in numbers]) // _BATCH_CHARACTERS
            )
            parts += [(*kind, p) for p in np.split(numbers, np.flatnonzero(np.diff(turns)) + 1)]
        for fold, group, numbers in progress(parts, title):
            model, own = self.model(fold), [rows[number] for number in numbers]
            documents = [Document.read(row.correction.written, model.folding) for row in own]
            batch = Batch(documents, model, projects[group] if projects else None)
            closed = list(map(_closed, own))
            proposed = next(propose(batch, closed, replace(search, part_size=len(batch.ids))))
            yield LabelledBatch(proposed, Truth(batch, [r.correction.meant for r in own]), numbers)

    def model(self, fold: int) -> Model:
        """Return the model that has not counted a fold's errors."""
        if fold not in self._models:
            self._models[fold] = self.whole.with_error_counts(self.counts(fold))
        return self._models[fold]

    def counts(self, fold: int) -> dict[str, Array]:
        """Return the counts of the errors outside a fold."""
        others = (row.correction for row in self._labelled if row.fold != fold)
        counted = typed_by_people(self._job, others)
        return count_errors(counted, self.whole) | count_wordings(counted, self.whole)


def _closed(row: Row) -> list[tuple[int, int]]:
    text = row.correction.written
    if row.focus is None:
        return protected_spans(text)
    first, last = max(row.focus - _NEAR_FOCUS, 0), min(row.focus + _NEAR_FOCUS + 1, len(text))
    return [(0, first), (last, len(text))]
