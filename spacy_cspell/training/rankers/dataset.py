"""All that one check learns from."""

import random
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from ..job import Job
from .batches import Folds
from .made_up import frame_rows, unpunctuated_seams, with_made_up_errors
from .texts import Row, held_out_documents, labelled_rows, prose_rows, real_rows

FRAME_DRAWS = 12  # For a config that does not say.


@dataclass(frozen=True)
class Dataset:
    """The texts of a job, read once. `unread` names the sets that the check does without."""

    job: Job
    unread: tuple[str, ...] = ()

    @cached_property
    def labelled(self) -> list[Row]:
        """Every row whose errors are counted."""
        return labelled_rows(self.job)

    @cached_property
    def folds(self) -> Folds:
        """The models that read the rows."""
        return Folds(self.job, self.labelled)

    @cached_property
    def real(self) -> list[Row]:
        """Real errors, and proofread chapters."""
        rows = real_rows(self.job, self.labelled)
        return [row for row in rows if row.correction.origin not in self.unread]

    @cached_property
    def documents(self) -> list[str]:
        """Held-out documents of the corpus."""
        return held_out_documents(self.job)

    @cached_property
    def prose(self) -> list[Row]:
        """Some of their sentences."""
        return prose_rows(self.job, self.documents)

    def made_up(self, count: int, shares: Mapping[str, int], draws: int) -> list[Row]:
        """Return so many made-up errors, and so many model-labelled sentences of each frame."""
        seed, folds = self.job.seed, self.job.config["ranker"]["folds"]
        sentences = random.Random(seed).sample(self.prose, min(count, len(self.prose)))
        sentences = (sentences * (1 + count // max(len(sentences), 1)))[:count]
        seams = unpunctuated_seams(self.documents, folds)
        seams = random.Random(seed).sample(seams, min(count // 8, len(seams)))
        errors = with_made_up_errors(sentences, shares, self.folds.whole, seed)
        return errors + seams + frame_rows(draws, folds, seed)
