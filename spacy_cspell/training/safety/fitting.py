"""Fitting the second stage to its table of labelled findings."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...engine.evidence.table import Columns, select
from ...engine.safety.precedents import Precedents, precedent_columns
from ...engine.safety.records import count_records
from ...engine.safety.trees import FORESTS
from ...evaluation.sets.genres import FALSE, RIGHT
from ...finding import log_odds
from ...settings import MODE_THRESHOLDS
from ...text.codes import Array
from ..rankers.boosting import fit_trees
from .examples import FACTS
from .samples import WHOLE

_LEAST_PRECEDENT = log_odds(0.3)


def fit_safety(table: Columns, config: Mapping[str, Any], seed: int) -> dict[str, Array]:
    """Return the arrays of the records, the precedents, both forests and the line after them."""
    recorded = select(table, (table["record"] != "") & (table["form"] == WHOLE))
    table = select(table, table["record"] == "")
    arrays, elsewhere = _count_precedents(table)
    arrays |= count_records(recorded["record"], recorded["verdict"] == RIGHT)
    table = table | precedent_columns(elsewhere)
    weights = np.array([config["weights"].get(form, 1.0) for form in table["form"].tolist()])
    for is_rule, name in enumerate(FORESTS):
        members = (table["of_its_rule"] > 0) == is_rule
        own = select(table, members)
        evidence = {key: values for key, values in own.items() if key not in FACTS}
        labels, start = own["verdict"] == RIGHT, own["first_log_odds"]
        forest = fit_trees(evidence, labels, weights[members], config[f"{name}_trees"], seed, start)
        arrays |= {f"{name}.{key}": values for key, values in forest.items()}
    points = [(log_odds(c), log_odds(MODE_THRESHOLDS[m])) for m, c in config["chances"].items()]
    fitted, wanted = np.transpose(points)
    return arrays | {"line": np.polyfit(fitted, wanted, deg=1)}


def _count_precedents(table: Columns) -> tuple[dict[str, Array], Array]:
    """Return the arrays of `Precedents`, and each row's counts in the other documents."""
    keys, groups = table["change"].tolist(), table["group"].tolist()
    is_false = (table["verdict"] == FALSE).tolist()
    counted = np.flatnonzero(
        (table["form"] == WHOLE) & (table["first_log_odds"] >= _LEAST_PRECEDENT)
    )
    seen = {(keys[row], groups[row], is_false[row]) for row in counted}
    changes, rows = np.unique([key for key, _, _ in seen], return_inverse=True)
    cells = 2 * rows + np.array([side for _, _, side in seen])
    counts = np.bincount(cells, minlength=2 * len(changes)).reshape(-1, 2).astype(np.int32)
    arrays = {"changes": changes.astype(np.uint32), "change_counts": counts}
    own = [
        [(*pair, side) in seen for side in (False, True)] for pair in zip(keys, groups, strict=True)
    ]
    return arrays, Precedents(arrays).counts(table["change"]) - np.array(own)
