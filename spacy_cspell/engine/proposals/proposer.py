"""Everything that is proposed for a batch, from every source."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...text.codes import Array
from .batch import Batch
from .edits import STAGES, Edits
from .extra import extra_edits
from .missing import missing_edits
from .order import order_edits
from .project_spellings import project_spellings
from .stages import Proposals, from_proposals, run_stages

_BY_KIND = {"missing": missing_edits, "extra": extra_edits, "order": order_edits}
STATISTICAL_KINDS = frozenset({"typo", "particle", "idiom", *_BY_KIND})


@dataclass(frozen=True)
class Search:
    """How widely to look for edits, and in how many symbols at a time."""

    kinds: Collection[str] = STATISTICAL_KINDS
    top_k: int | None = None
    slack: float = 0
    part_size: int = 50_000


@dataclass(frozen=True)
class Proposed:
    """The edits in a part of a batch, at `free` positions only."""

    batch: Batch
    free: Array
    edits: Edits
    top_k: int | None
    stages: Collection[str]

    def only(self, free: Array) -> "Proposed":
        """Keep what lies at some positions."""
        return replace(self, free=free, edits=_only_free(self.edits, free))

    def again(self, mended: Batch, free: Array) -> "Proposed":
        """Look for wrong characters at some positions, once the errors beside them are mended."""
        edits = run_stages(mended, self.top_k, self.stages, free.nonzero()[0])
        return replace(self, batch=mended, edits=edits).only(free)


def propose(
    batch: Batch,
    closed: Sequence[Sequence[tuple[int, int]]],
    search: Search,
    earlier: Sequence[Mapping[str, Proposals]] | None = None,
) -> Iterator[Proposed]:
    """Propose edits outside each document's closed spans. `earlier` has stages that have run."""
    stages, known = set(STAGES), None
    if earlier is not None:
        stages = {stage for by_stage in earlier for stage in by_stage}
        if not search.slack:  # They ran with none.
            rows = [[row for rows in by_stage.values() for row in rows] for by_stage in earlier]
            known = from_proposals(batch, rows)
    everywhere = ~batch.closed_cells(closed)[1::2]
    for part in batch.parts(search.part_size):
        if known is None:
            staged = run_stages(part, search.top_k, stages, slack=search.slack)
        else:
            staged = known[known.within(part)].moved(-part.first)
        others = [
            find(part, search.slack) for kind, find in _BY_KIND.items() if kind in search.kinds
        ]
        edits = Edits.merged([staged.scored(part), project_spellings(part), *others])
        free = everywhere[part.first : part.first + len(part.ids)]
        yield Proposed(part, free, _only_free(edits, free), search.top_k, stages)


def _only_free(edits: Edits, free: Array) -> Edits:
    if not len(edits):
        return edits
    first, last = free[edits.positions], free[edits.positions + edits.removed - 1]
    return edits[np.where(edits.removed == 0, first | last, first & last)]
