"""Adding trees to the package's rankers. Alone, a few thousand pairs would train far worse ones."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...engine.evidence.table import select
from ...engine.ranking.screening import FastScreening, Screening
from ...engine.ranking.stored import RANKER_FILE, fast_trees
from ...errors import InputError
from ...model.folder import load_model
from ...model.ranker import FORESTS, Forest, forest_in, forest_members
from ...text.codes import Array
from ..job import Job
from ..rankers.boosting import fit_trees, joined_forests
from ..rankers.calibration import calibrate
from ..rankers.examples import Examples
from ..rankers.texts import Row
from .folds import OwnFolds
from .texts import own_rows


def build_ranker(job: Job) -> None:
    """Write `ranker.npz`."""
    add_trees(job, FastScreening(load_model().derived(fast_trees).screen), RANKER_FILE)


def add_trees(job: Job, screening: Screening, file: str) -> None:
    """Write one of the package's rankers, with more trees in each forest that has enough errors."""
    config, labelled = job.config["own_errors"], own_rows(job)
    rows = [row for row in labelled if not row.correction.in_corpus]
    rows += _corrected_sides(rows)
    batches = OwnFolds(job, labelled).batches(rows, screening.search, f"Reading for {file}")
    tables = ((batch, screening.table(batch.proposed)) for batch in batches)
    parts = [Examples.for_trees(batch, table) for batch, table in tables if len(table)]
    if not parts:
        raise _too_few(job)
    found = Examples.joined(parts)
    if file == RANKER_FILE:  # Without BERT, two wrong neighbours are mended one after the other.
        found = replace(found, labels=found.mends_part)
    found = found[found.marked(job, rows)]

    arrays, halves = load_model().arrays(file), found.halves(rows)
    scores = np.full(len(halves), np.nan)
    for name, members in zip(FORESTS, forest_members(found.columns), strict=True):
        tally = np.bincount((2 * halves + found.labels)[members], minlength=4)
        if found.labels[members].sum() < config["least_errors"] or not tally.all():
            continue
        forest = forest_in(arrays, name)
        for half in (halves == 0, halves == 1):
            others = Forest(_grown(job, forest, found[members & ~half]))
            scores[members & half] = others.scores(select(found.columns, members & half))
        arrays |= {f"{name}.{k}": v for k, v in _grown(job, forest, found[members]).items()}
    is_learnt = ~np.isnan(scores)
    if not is_learnt.any():
        raise _too_few(job)
    groups = np.unique(found.columns["group"][is_learnt])
    arrays["calibration"][groups] = calibrate(job, rows, found[is_learnt], scores[is_learnt])[
        groups
    ]
    np.savez_compressed(job.output / file, **arrays)  # type: ignore[arg-type]


def _corrected_sides(rows: Sequence[Row]) -> list[Row]:
    """Return the faulty rows as they were corrected, since the pairs may have no right ones."""
    faulty = (row for row in rows if row.correction.written != row.correction.meant)
    return [Row(replace(r.correction, written=r.correction.meant), r.fold) for r in faulty]


def _grown(job: Job, forest: Mapping[str, Array], found: Examples) -> dict[str, Array]:
    baseline, weights = Forest(forest).scores(found.columns), np.ones(len(found.labels))
    settings = job.config["own_errors"]["trees"]
    added = fit_trees(found.columns, found.labels, weights, settings, job.seed, baseline)
    return joined_forests(forest, added)


def _too_few(job: Job) -> InputError:
    return InputError(
        f"{job.errors} has too few errors to train a ranker on: it takes "
        f"{job.config['own_errors']['least_errors']} that the checker can propose. "
        "`spacy-cspell adapt` learns from fewer."
    )
