"""Training the fast check's screen and ranker, with the thorough check as their teacher."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...engine.evidence.columns import quick_table
from ...engine.ranking.screening import FastScreening, are_plausible
from ...engine.ranking.stored import RANKER_FILE, SCREEN_FILE
from ...errors import InputError
from ...model.ranker import Forest
from ..job import Job
from .batches import LabelledBatch
from .boosting import fit_trees
from .dataset import FRAME_DRAWS, Dataset
from .examples import Examples
from .fitting import Arrays, fit_ranker
from .made_up import SHARES
from .project_weights import fit_project_weights
from .teacher import read_scores
from .texts import PROSE, Row

_PLAIN_MARGIN = 2.0
# The teacher's log odds at which "right" text is in doubt, and at which it is wrong.
_DOUBTFUL, _WRONG = -1.2, 0.0


def build_ranker(job: Job) -> None:
    """Write `screen.npz` and `ranker.npz`.

    No wrong characters are made up: the trees would learn how they were made, not how people do.
    """
    dataset, others = Dataset(job), job.config["other_shapes"]
    doubled_words = job.config.get("doubled_words", others)
    count, draws = others["rounds"] * len(dataset.prose), others.get("frame_draws", FRAME_DRAWS)
    rows = dataset.real + dataset.prose + dataset.made_up(count, SHARES, draws)
    batches = list(dataset.folds.batches(rows, FastScreening.search, "Proposing edits"))
    screen = _fit_screen(job, rows, batches)
    screening = FastScreening(Forest(screen))
    found = Examples.joined([Examples.for_trees(b, screening.table(b.proposed)) for b in batches])
    found = _less_unread_typos(job, rows, taught(job, rows, found), Forest(screen))
    fitted = fit_ranker(job, rows, found, (job.config["ranker"], doubled_words, others))
    weights = fit_project_weights(dataset, (screening, screening), fitted.out_of_fold)
    np.savez(job.output / SCREEN_FILE, **screen)  # type: ignore[arg-type]
    np.savez_compressed(job.output / RANKER_FILE, **fitted.arrays | weights)  # type: ignore[arg-type]
    # The folder may be a copy of an older one.
    (job.output / "slip_ranker.npz").unlink(missing_ok=True)


def taught(job: Job, rows: Sequence[Row], found: Examples) -> Examples:
    """Let the teacher strike the typos in "right" text, and label those in the prose."""
    scores = read_scores(job.work, found.names)
    # Without BERT, two wrong characters side by side are mostly mended one after the other.
    labels = found.mends_part | (found.sets(rows) == PROSE) & (scores > _WRONG)
    found = replace(found, labels=labels).doubting(rows, scores > _DOUBTFUL)
    return found[found.marked(job, rows)]


def _fit_screen(job: Job, rows: Sequence[Row], batches: Sequence[LabelledBatch]) -> Arrays:
    tables = ((batch, quick_table(batch.proposed.batch, batch.proposed.edits)) for batch in batches)
    found = Examples.joined([Examples.of(batch, t.rows(are_plausible(t))) for batch, t in tables])
    found, config = taught(job, rows, found), job.config["ranker"]
    if found.labels.all() or not found.labels.any():
        raise InputError(f"{job.errors} has too few errors to train a ranker on.")
    weights = found.weights(rows, config["weights"])
    return fit_trees(found.columns, found.labels, weights, config["screen"], job.seed)


def _less_unread_typos(job: Job, rows: Sequence[Row], found: Examples, screen: Forest) -> Examples:
    """What looks plainly wrong in the prose mostly is, so unless BERT has read it, it goes."""
    is_unread = (found.sets(rows) == PROSE) & np.isnan(read_scores(job.work, found.names))
    is_plain = screen.scores(found.columns) > job.config["ranker"]["plainly_wrong"]
    is_plain |= found.columns["interpolated"] > _PLAIN_MARGIN
    return found[~(is_unread & is_plain & found.columns["substitution"])]
