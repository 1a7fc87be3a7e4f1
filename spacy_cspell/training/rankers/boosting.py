"""Fitting oblivious trees with CatBoost, and storing them as plain arrays."""

import json
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ...engine.evidence.table import Columns
from ...model.ranker import LEAF_STEPS
from ...text.codes import Array


def fit_trees(
    columns: Columns,
    labels: Array,
    weights: Array,
    settings: Mapping[str, Any],
    seed: int,
    baseline: Array | None = None,
) -> dict[str, Array]:
    """Return the arrays of a `Forest`, whose scores add to the `baseline` if there is one."""
    from catboost import CatBoostClassifier

    booster = CatBoostClassifier(
        **settings, random_seed=seed, verbose=False, allow_writing_files=False
    )
    table = np.array(list(columns.values()), np.float32).T
    booster.fit(table, labels, sample_weight=weights, baseline=baseline)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "trees.json"
        booster.save_model(str(path), format="json")
        exported = json.loads(path.read_text())
    return _as_arrays(exported, list(columns), settings["depth"])


def joined_forests(first: Mapping[str, Array], second: Mapping[str, Array]) -> dict[str, Array]:
    """Return the arrays of a `Forest` whose score is the sum of two others'."""
    both = first, second
    names = np.concatenate([each["features"][each["columns"]] for each in both])
    features, columns = np.unique(names, return_inverse=True)
    depth = max(len(each["questions"]) for each in both)
    questions = [np.pad(f["questions"], ((0, depth - len(f["questions"])), (0, 0))) for f in both]
    leaves = [np.pad(f["leaves"], ((0, 0), (0, 2**depth - f["leaves"].shape[1]))) for f in both]
    return {
        "features": features,
        "columns": columns,
        "borders": np.concatenate([each["borders"] for each in both]),
        "questions": np.hstack([questions[0], questions[1] + len(first["borders"])]),
        "leaves": np.vstack(leaves),
    }


def _as_arrays(exported: Mapping[str, Any], names: Sequence[str], depth: int) -> dict[str, Array]:
    trees = exported["oblivious_trees"]
    # Question 0 is never answered yes: it fills the levels of a tree that stopped early.
    numbers = {(0, np.inf): 0}
    questions = np.zeros((depth, len(trees)), np.uint16)
    leaves = np.zeros((len(trees), 1 << depth))
    for index, tree in enumerate(trees):
        for level, split in enumerate(tree["splits"] or ()):
            question = split["float_feature_index"], split["border"]
            questions[level, index] = numbers.setdefault(question, len(numbers))
        leaves[index, : len(tree["leaf_values"])] = tree["leaf_values"]
    scale, (bias,) = exported["scale_and_bias"]
    leaves *= scale
    leaves[0] += bias
    columns, borders = map(np.array, zip(*numbers, strict=True))
    used, columns = np.unique(columns, return_inverse=True)
    return {
        "features": np.array(names)[used],
        "columns": columns,
        "borders": borders.astype(np.float32),
        "questions": questions,
        "leaves": np.rint(leaves * LEAF_STEPS).clip(-32767, 32767).astype(np.int16),
    }
