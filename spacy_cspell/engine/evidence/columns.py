"""Filling the table: first the cheap columns, which a screen reads, and then the others."""

import numpy as np

from ...text.codes import Array
from ..proposals.batch import Batch
from ..proposals.edits import Edits
from .errors import error_columns, wording_columns
from .grammar import grammar_columns
from .network import network_columns
from .ngrams import new_ngram_columns, old_ngram_columns
from .repetition import repetition_columns
from .shapes import shape_columns
from .surroundings import surrounding_columns
from .table import Columns, Table
from .words import word_columns

_NO_RIVAL = np.float32(-12)


def quick_table(batch: Batch, edits: Edits) -> Table:
    """Return the table of some edits, with the evidence that is cheap to gather."""
    families = shape_columns, old_ngram_columns, word_columns, error_columns, _margins
    return Table(batch, edits.scored(batch)).adding(*families)


def completed(quick: Table) -> Table:
    """Add the rest of the evidence that needs no BERT."""
    return quick.adding(
        *(new_ngram_columns, surrounding_columns, network_columns, wording_columns),
        *(repetition_columns, grammar_columns, _interpolation),
    )


def lead_columns(table: Table, scores: Array, name: str) -> Columns:
    """Return each edit's lead over the others at its position and beside it."""
    batch, positions = table.batch, table.edits.positions
    # In the tables' own type, since `maximum.at` is slow with any other.
    rounded, tables = scores.astype(np.float32), np.full((2, len(batch.ids)), _NO_RIVAL)
    best, second = tables[0], tables[1]
    np.maximum.at(best, positions, rounded)
    nearby = batch.beside(best, positions, -2, 2)
    is_best = rounded >= nearby[2]
    np.maximum.at(second, positions, np.where(is_best, _NO_RIVAL, rounded))
    return {
        name: scores - np.where(is_best, second[positions], nearby[2]),
        f"{name}_over_neighbours": scores - np.maximum(nearby[1], nearby[3]),
        f"{name}_over_further": scores - np.maximum(nearby[0], nearby[4]),
    }


def _margins(table: Table) -> Columns:
    margins = table["gain"] - table["cost"]
    word_margins = table["word_gain"] - table["cost"]
    return {"margin": margins, "word_margin": word_margins} | lead_columns(table, margins, "lead")


def _interpolation(table: Table) -> Columns:
    network_margins = table["network_gain"] - table["cost"]
    scores = (table["margin"] + network_margins) / 2
    columns = {"network_margin": network_margins, "interpolated": scores}
    return columns | lead_columns(table, scores, "interpolated_lead")
