"""Training the thorough check's head and trees, which then label texts for the fast ranker."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...engine.ranking.stored import THOROUGH_RANKER_FILE, THOROUGH_SCREEN_FILE
from ...engine.thorough.screening import ThoroughScreening
from ...model.ranker import Forest, Ranker
from ...text.codes import Array
from ..job import Job
from ..rankers.dataset import Dataset
from ..rankers.examples import Examples
from ..rankers.fitting import Fitted, cross_fit, fit_ranker
from ..rankers.project_weights import fit_project_weights
from ..rankers.teacher import write_scores
from ..rankers.texts import Row
from .head import HeadExamples, fit_head
from .memory import PASSES_FILE, remember_passes
from .screen import thorough_dataset


def build_ranker(job: Job) -> None:
    """Write `thorough_ranker.npz`, and the teacher's scores in the work folder."""
    remember_passes(job.work / PASSES_FILE)
    dataset, rows = thorough_dataset(job)
    screening, out_of_fold, found = read_with_bert(dataset, rows)
    fitted, log_odds = fit_thorough_ranker(job, rows, found)
    arrays = fitted.arrays | fit_project_weights(dataset, out_of_fold, fitted.out_of_fold)
    np.savez_compressed(job.output / THOROUGH_RANKER_FILE, head=screening.head, **arrays)  # type: ignore[arg-type]
    in_prose = read_prose(dataset, screening)
    scores = np.concatenate([log_odds, Ranker(arrays).log_odds(in_prose.columns)])
    write_scores(job.work, np.concatenate([found.names, in_prose.names]), scores)


def read_with_bert(
    dataset: Dataset, rows: Sequence[Row]
) -> tuple[ThoroughScreening, list[ThoroughScreening], Examples]:
    """Return the screening, one for each half whose head has not seen it, and their examples."""
    screen = Forest(dataset.job.model().arrays(THOROUGH_SCREEN_FILE))
    screening = ThoroughScreening(
        screen, np.zeros(0), dataset.job.config["thorough"]["least_log_odds"]
    )
    batches = dataset.folds.batches(rows, screening.search, "Reading the errors with BERT")
    read = [
        (b, rows[b.rows[0]].fold % 2, masked)
        for b in batches
        if (masked := screening.mask(b.proposed))
    ]
    examples = [(half, HeadExamples.of(masked, batch.truth)) for batch, half, masked in read]
    heads = [fit_head([each for half, each in examples if half != own]) for own in (0, 1, None)]
    *out_of_fold, screening = (replace(screening, head=head) for head in heads)
    parts = [Examples.for_trees(b, out_of_fold[half].weigh(masked)) for b, half, masked in read]
    return screening, out_of_fold, Examples.joined(parts)


def read_prose(dataset: Dataset, screening: ThoroughScreening) -> Examples:
    """Return the likelier edits in the held-out prose."""
    screening = replace(
        screening, least_score=dataset.job.config["thorough"]["least_prose_log_odds"]
    )
    batches = dataset.folds.batches(dataset.prose, screening.search, "Labelling prose with BERT")
    return Examples.joined(
        [Examples.of(b, t) for b in batches if len(t := screening.table(b.proposed))]
    )


def fit_thorough_ranker(job: Job, rows: Sequence[Row], found: Examples) -> tuple[Fitted, Array]:
    """Return the ranker, and each example's log odds by trees that have not seen it."""
    config, kept = job.config["thorough"], found.marked(job, rows)
    rough = {"weights": config["weights"], "trees": config["screen"]}
    scores = np.full(len(kept), -np.inf)
    scores[kept] = cross_fit(job, rows, found[kept], (rough, rough, rough))[1]
    # Even proofread text holds typos, which would teach the trees to doubt blatant ones.
    plain = np.where(found.is_particle, config["plainly_wrong_particle"], config["plainly_wrong"])
    found = found.doubting(rows, scores > plain)
    others = {"weights": config["weights"], "trees": config.get("other_trees", config["trees"])}
    fitted = fit_ranker(
        job, rows, found[kept], (config, job.config.get("doubled_words", others), others)
    )
    scores[kept] = fitted.log_odds
    return fitted, scores
