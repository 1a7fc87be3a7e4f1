"""The calibration's last terms: what the project's text, and a document's error rate, are worth."""

import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...engine.evidence.project import project_columns
from ...engine.project import Project, Sentences
from ...engine.proposals.edits import PROJECT
from ...engine.ranking.decisions import are_plain, best_of_overlapping
from ...engine.ranking.project_evidence import (
    ERROR_RATE,
    are_known_mistakes,
    error_rates,
    project_terms,
)
from ...engine.ranking.screening import Screening, reportable
from ...model.folder import Model
from ...model.ranker import Ranker
from ...text.codes import HAN, Array
from ..sources.real_errors import PROOFREAD, Correction
from .batches import LabelledBatch
from .calibration import fit_logistic
from .dataset import Dataset
from .examples import Examples
from .fitting import Arrays
from .texts import PROSE, Row

_LEAST_PROJECT_ROWS = 40
# Commits far outnumber the books' errors, and one often mends the same word many times over.
_WEIGHT_OF_COMMITS = 0.2
_PULL, _ERROR_RATE_PULL = 2.0, 50.0
# Nobody has marked names that a document spells two ways, so one document in so many gets one.
_DOCUMENTS_A_MISSPELLING = 4
_LEAST_NAME_USES = 4
_TRIGRAM = re.compile(f"(?=([{HAN}]{{3}}))")


class Stratum(NamedTuple):
    """Examples of one sort. Unless it `is_ordinary`, its rate of errors is unusual."""

    examples: Examples
    weight: float
    is_ordinary: bool


def fit_project_weights(
    dataset: Dataset, screenings: Sequence[Screening], rankers: Sequence[Ranker]
) -> Arrays:
    """Return the terms and their weights. Each half of the folds has a screening and a ranker."""
    # All strata are fitted at once, with an offset for each that is not ordinary.
    strata = list(project_examples(dataset, screenings, rankers))
    found = Examples.joined([stratum.examples for stratum in strata])
    terms = project_terms(found.columns) | {ERROR_RATE: found.columns[ERROR_RATE]}
    numbers = np.repeat(np.arange(len(strata)), [len(s.examples.labels) for s in strata])
    offsets = [numbers == number for number, each in enumerate(strata) if not each.is_ordinary]
    weights = np.array([stratum.weight for stratum in strata])[numbers]
    inputs = np.column_stack([*terms.values(), found.columns["sentence_log_odds"], *offsets])
    start = np.array([0.0] * (len(terms) - 1) + [1, 1] + [0] * len(offsets))
    pull = np.array([_PULL] * (len(terms) - 1) + [_ERROR_RATE_PULL, 1e6] + [1e-3] * len(offsets))
    line = fit_logistic(inputs, found.labels, weights, start, pull)
    return {"terms": np.array(list(terms)), "weights": line[: len(terms)]}


def project_examples(
    dataset: Dataset, screenings: Sequence[Screening], rankers: Sequence[Ranker]
) -> Iterator[Stratum]:
    """Yield chapters alone, chapters and rows in their projects, and documents with names."""
    model, search = dataset.folds.whole, screenings[0].search
    projects = _projects(dataset, model)
    chapters = [row for row in dataset.real if row.correction.origin == PROOFREAD]
    sentences = [
        r
        for r in dataset.real
        if r.correction.origin != PROOFREAD and r.correction.group in projects
    ]
    named = _with_misspelt_names(dataset, model)
    for rows, context in (
        (chapters, None),
        (chapters, projects),
        (sentences, projects),
        (named, None),
    ):
        batches = dataset.folds.batches(rows, search, "Weighing the project", context)
        batches = map(_at_project_spellings, batches) if rows is named else batches
        halves = ((batch, rows[batch.rows[0]].fold % 2) for batch in batches)
        parts = [
            part
            for batch, half in halves
            for part in _judged(batch, screenings[half], rankers[half])
        ]
        if parts:
            found = Examples.joined(parts)
            weight = _WEIGHT_OF_COMMITS if rows is sentences else 1.0
            is_kept = found.marked(dataset.job, rows)
            if rows is sentences:
                # With so few of its right sentences, all that a repository repeats looks wrong.
                is_kept &= (found.columns["uses_as_written"] == 0) | are_known_mistakes(
                    found.columns
                )
            yield Stratum(found[is_kept], weight, rows is named)


def _judged(batch: LabelledBatch, screening: Screening, ranker: Ranker) -> Iterator[Examples]:
    whole, table = batch.proposed.batch, screening.table(batch.proposed)
    if len(table) and len(table := reportable(table, ranker.log_odds(table.columns))):
        edits, log_odds = table.edits, table["sentence_log_odds"]
        is_plain = are_plain(edits, log_odds) & best_of_overlapping(whole, edits, log_odds)
        han = whole.han_positions
        checked = np.bincount(whole.owners[han], batch.proposed.free[han], len(whole.documents))
        rates = error_rates(is_plain, whole.owners[edits.positions], checked)
        yield Examples.of(batch, table.adding(project_columns, {ERROR_RATE: rates}))


def _at_project_spellings(batch: LabelledBatch) -> LabelledBatch:
    """In prose that nobody proofread, only the places that the document itself doubts count."""
    edits, free = batch.proposed.edits, np.zeros_like(batch.proposed.free)
    free[edits.positions[edits.sources & PROJECT > 0]] = True
    return replace(batch, proposed=batch.proposed.only(free))


def _projects(dataset: Dataset, model: Model) -> dict[str, Project]:
    """Return each group's texts as they were written, typos and all."""
    texts = defaultdict(list)
    for row in dataset.real + [row for row in dataset.labelled if row.correction.in_corpus]:
        texts[row.correction.group].append(row.correction.written)
    books = {row.correction.group for row in dataset.real if row.correction.origin == PROOFREAD}
    return {
        group: Project.of(Sentences.of(own, model))
        for group, own in texts.items()
        if group and (len(own) >= _LEAST_PROJECT_ROWS or group in books)
    }


def _with_misspelt_names(dataset: Dataset, model: Model) -> list[Row]:
    chance, folds = random.Random(dataset.job.seed), dataset.job.config["ranker"]["folds"]
    rows = []
    for number, text in enumerate(dataset.documents):
        if names := list(_own_names(text, model)):
            is_spoilt = chance.randrange(_DOCUMENTS_A_MISSPELLING) == 0
            written = _misspelt(text, chance.choice(names), model, chance) if is_spoilt else text
            rows.append(Row(Correction(PROSE, written, text), number % folds))
    return rows


def _own_names(text: str, model: Model) -> Iterable[str]:
    """Yield the trigrams that recur in a text, and that the language model does not know."""
    counts = Counter(_TRIGRAM.findall(text))
    for name in (name for name, count in counts.items() if count >= _LEAST_NAME_USES):
        ids: Array = model.alphabet.ids(model.folding.fold(name))
        if model.language_model.trace(ids)[1][-1] < len(name):
            yield name


def _misspelt(text: str, name: str, model: Model, chance: random.Random) -> str:
    at = chance.choice([match.start() for match in re.finditer(name, text)]) + chance.randrange(3)
    char = model.folding.fold(text[at])
    alike = model.confusions.similar(char, "same_tone", 4) + model.confusions.similar(
        char, "other_tone", 2
    )
    return text[:at] + chance.choice(alike or text[at]) + text[at + 1 :]
