"""What the language model says of an edit."""

import numpy as np

from ...text.alphabet import FIRST_HAN
from ..proposals.batch import REACH
from .table import Columns, Table


def old_ngram_columns(table: Table) -> Columns:
    """Describe the text as written, which the language model has already read."""
    batch, edits = table.batch, table.edits
    positions, commonness = edits.positions, batch.model.error_model.commonness
    old = edits.old_log_probabilities(batch)
    old_total = old.sum(axis=1)
    lengths = batch.beside(batch.ngram_lengths, positions, -1, REACH)
    before = batch.beside(batch.log_probabilities, positions, -2, -1)
    left, right = batch.ids[positions - 1], batch.ids[positions + edits.removed]
    return {
        "gain": edits.gains,
        "old_total": old_total,
        "new_total": old_total + edits.gains,
        **{f"old{step}": old[:, step] for step in range(REACH + 1)},
        **{f"old_length{step}": lengths[step + 1] for step in range(REACH + 1)},
        "old_lengths": lengths[1:].sum(axis=0),
        "before1": before[1],
        "before2": before[0],
        "before_length": lengths[0],
        "left_mark": np.minimum(left, FIRST_HAN),
        "right_mark": np.minimum(right, FIRST_HAN),
        "old_commonness": commonness.take(batch.ids[positions]),
        "new_commonness": commonness.take(edits.new[:, 0]),
        "left_commonness": commonness.take(left),
        "right_commonness": commonness.take(right),
    }


def new_ngram_columns(table: Table) -> Columns:
    """Describe the text after each edit, symbol by symbol."""
    trace = table.batch.model.language_model.trace(table.windows)
    new, lengths = (part[:, REACH:] for part in trace)
    gain_here = new[:, 0] - table["old0"]
    return {
        **{f"new{step}": new[:, step] for step in range(REACH + 1)},
        **{f"new_length{step}": lengths[:, step] for step in range(REACH + 1)},
        "new_lengths": lengths[:, : REACH + 1].sum(axis=1),
        "gain_here": gain_here,
        "gain_after": new.sum(axis=1) - table["old_total"] - gain_here,
    }
