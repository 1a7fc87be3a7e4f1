"""Fitting the glossary's trees, their calibration, and the weight of BERT's evidence."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...engine.evidence.table import select
from ...engine.glossary.alike import TermLikenesses
from ...engine.glossary.weights import FILE, UNLIKELY, bert_inputs
from ...model.folder import load_model
from ...model.ranker import Forest
from ...text.alphabet import FIRST_HAN
from ...text.codes import Array, to_codes
from ..channel.similarity import Similarity, blur
from ..job import Job, progress
from ..rankers.boosting import fit_trees
from ..rankers.calibration import fit_logistic
from ..rankers.examples import joined_columns
from ..sources.corpus import read_text
from .examples import Collector, LabelledMisses
from .texts import made_up, read_sentences, with_ordinary_errors

# Users' glossaries are unlike ours, so the trees may only use these in the direction that holds.
_FOR = {"gain", "name_gain", "listed_gain", "margin", "own_gain", "bond_gain", "network"}
_FOR |= {"sound", "usual_sound", "look", "agreeing", "length", "doubled", "term_word"}
_AGAINST = {"cost", "known_cost", "size", "written_probability", "written_fit", "place_fit"}
_AGAINST |= {"written_word", "written_name", "inner_word", "crossing_word", "outer_bond"}
_AGAINST |= {"longest_ngram"}
# A rival spelling that a source repeats is one decision, so its weight is nearly shared out.
_HABIT = 0.75
_FEWEST = 10  # Right near misses, and wrong ones, in each half.
_WEIGHT_SCALE = 10  # Most examples are light, and the trees' penalty expects weights near 1.
_MOST_READINGS = 4


def build_glossary(job: Job) -> None:
    """Write `glossary.npz`. What the config or the data is too small to fit is the package's."""
    arrays = load_model().arrays(FILE) | reading_arrays(job)
    if "glossary" in job.config:
        parts = collect_examples(job, TermLikenesses(job.model(), arrays))
        arrays |= fit_weights(parts, job.config["glossary"], job.seed)
    np.savez_compressed(job.output / FILE, **arrays)  # type: ignore[arg-type]


def collect_examples(job: Job, alike: TermLikenesses) -> list[LabelledMisses]:
    """Run the fields' lists, those that there are, and the drawn glossaries."""
    config = job.config["glossary"]
    paths = {name: job.lists / f"{name}.txt" for name in config["fields"]}
    lists = {name: read_text(path).split() for name, path in paths.items() if path.exists()}
    sentences, models = read_sentences(job, [term for terms in lists.values() for term in terms])
    sentences = with_ordinary_errors(sentences)
    misspelt = made_up(sentences, job.model(), alike, config["made_up"], job.seed)
    collector = Collector(models, alike, config["only_substitutions"], job.seed)
    runs = [collector.listed(lists[name], sentences, config["fields"][name]) for name in lists]
    runs += [collector.drawn(sentences), collector.drawn(misspelt)]
    return [part for run in progress(runs, "Finding near misses") for part in run]


def fit_weights(
    parts: Sequence[LabelledMisses], config: Mapping[str, Any], seed: int
) -> dict[str, Array]:
    """Return the trees, and the lines that are fitted on their scores for unseen projects."""
    labels = np.array([label for part in parts for label in part.labels], np.bool_)
    halves = np.array([each.fold % 2 for part in parts for each in part.sentences], np.bool_)
    if np.bincount(2 * halves + labels, minlength=4).min() < _FEWEST:
        return {}
    features, weights = joined_columns([part.features for part in parts]), _weights(parts, labels)
    directions = [(name in _FOR) - (name in _AGAINST) for name in features]
    settings = {**config["trees"], "monotone_constraints": directions}

    def fit(rows: Array) -> dict[str, Array]:
        scaled = _WEIGHT_SCALE * weights[rows]
        return fit_trees(select(features, rows), labels[rows], scaled, settings, seed)

    scores = np.zeros(len(labels))
    for half in (halves, ~halves):
        scores[half] = Forest(fit(~half)).scores(select(features, half))
    inputs = np.column_stack([scores, np.ones(len(scores))])
    line = _fit_line(inputs, labels, weights)
    arrays = fit(np.arange(len(labels))) | {"line": line}
    if config["bert_examples"]:
        arrays["bert"] = _fit_bert(
            parts, inputs @ line, labels, weights, config["bert_examples"], seed
        )
    return arrays


def _weights(parts: Sequence[LabelledMisses], labels: Array) -> Array:
    keys = [
        (id(part.index), sentence.origin, term, part.batch.ids[start:end].tobytes())
        for part in parts
        for sentence, term, start, end in zip(
            part.sentences, part.misses.terms, part.misses.starts, part.misses.ends, strict=True
        )
    ]
    counts = Counter(keys)
    repeats = np.where(labels, 1, [counts[key] for key in keys])
    return np.asarray(np.concatenate([part.weights for part in parts]) / repeats**_HABIT)


def _fit_bert(
    parts: Sequence[LabelledMisses],
    log_odds: Array,
    labels: Array,
    weights: Array,
    count: int,
    seed: int,
) -> Array:
    from ...engine.glossary.bert_features import bert_features

    # BERT reads a sample: above all the heavy examples that are in doubt.
    worth = weights * np.exp(-np.abs(log_odds) / 2) * (log_odds > UNLIKELY)
    chances = np.minimum(worth * count / worth.sum(), 1)
    is_read = np.random.default_rng(seed).random(len(worth)) < chances
    by_part = np.split(is_read, np.cumsum([len(part.labels) for part in parts])[:-1])
    read = [(part, rows) for part, rows in zip(parts, by_part, strict=True) if rows.any()]
    features = joined_columns(
        [
            select(part.features, rows) | bert_features(part.batch, part.index, part.misses[rows])
            for part, rows in progress(read, "Asking BERT")
        ]
    )
    inputs = bert_inputs(log_odds[is_read], features)
    return _fit_line(inputs, labels[is_read], weights[is_read] / chances[is_read])


def _fit_line(inputs: Array, labels: Array, weights: Array) -> Array:
    """Fit a regression that starts from its first input alone."""
    start = np.eye(inputs.shape[1])[0]
    return fit_logistic(inputs, labels, weights, start, np.ones(len(start)))


def reading_arrays(job: Job) -> dict[str, Array]:
    """Return the characters that have a reading, and their readings at each level of detail."""
    model = job.model()
    similarity = Similarity(model, job.unihan, job.lists / "ids.tsv.xz", 0)
    characters = "".join(sorted(filter(similarity.readings, model.alphabet.symbols[FIRST_HAN:])))
    padding = [""] * _MOST_READINGS
    toned = [r for c in characters for r in [*similarity.readings(c), *padding][:_MOST_READINGS]]
    syllables = [reading[:-1] for reading in toned]
    levels = [blur(syllable) for syllable in syllables], syllables, toned
    numbers = np.array([np.unique(level, return_inverse=True)[1] for level in levels], np.uint16)
    return {
        "characters": to_codes(characters).astype(np.uint16),
        "readings": numbers.reshape(len(levels), len(characters), _MOST_READINGS),
    }
