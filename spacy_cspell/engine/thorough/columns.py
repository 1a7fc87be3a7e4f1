"""What BERT says of an edit, as more columns of the table. All are in log10."""

import numpy as np

from ...text.codes import Array
from ..evidence.columns import lead_columns
from ..evidence.table import Columns, Table
from .bert import CHANCES, STEPS
from .masking import Predictions

# Against BERT's gain, every other shape than a substitution costs about the same, a doubling less.
_SHAPE_COST, _DOUBLING_COST = 3.5, 1.5


def emptiness(states: Array, head: Array) -> Array:
    """Return the log odds that nothing belongs where a mask stands, by our own head on BERT."""
    return np.asarray((states * head[:-1]).sum(axis=-1) + head[-1])


def prediction_columns(table: Table, predictions: Predictions) -> Columns:
    """Return the evidence that does not depend on the head."""
    rows = predictions.rows(table.edits)
    surprises = predictions.guesses["surprise"][:, 0]
    counts = np.array([np.bincount(row, minlength=256) for row in surprises])
    shares, likelier = counts * CHANCES, np.cumsum(counts, axis=1) - counts
    new, old = predictions.of_new(table.edits), predictions.of_old(table.batch, table.edits)

    def rank(log_probabilities: Array) -> Array:
        return likelier[rows, np.rint(log_probabilities * -STEPS).clip(0, 255).astype(np.intp)]

    return {
        "bert_new": new,
        "bert_old": old,
        "bert_new_rank": rank(new),
        "bert_old_rank": rank(old),
        "bert_best": surprises.min(axis=1)[rows] / -STEPS,
        "bert_han_share": shares.sum(axis=1)[rows],
        "bert_entropy": (shares * np.arange(256)).sum(axis=1)[rows] / STEPS,
    }


def gain_columns(table: Table, empty: Array) -> Columns:
    """Return the gains and the leads over rivals, given the `emptiness` of each edit's place."""
    gain = table["bert_new"] - table["bert_old"] + empty * (table["removed"] - table["added"])
    shape_costs = np.where(table["doubling"], _DOUBLING_COST, _SHAPE_COST)
    margin = gain - np.where(table["substitution"], table["cost"], shape_costs)
    interpolated = 0.6 * margin + 0.4 * table["interpolated"]
    return {
        "bert_empty": empty,
        "bert_gain": gain,
        "bert_margin": margin,
        "bert_new_behind": table["bert_best"] - table["bert_new"],
        "bert_old_behind": table["bert_best"] - table["bert_old"],
        "bert_over_ngrams": margin - table["interpolated"],
        "bert_interpolated": interpolated,
        **lead_columns(table, margin, "bert_lead"),
        **lead_columns(table, interpolated, "bert_interpolated_lead"),
    }
