"""What shape an edit has, and where it came from."""

import numpy as np

from ...model.folder import Model
from ...text.codes import Array
from ..proposals.edits import MANUAL, TEMPLATES
from ..proposals.extra import copy_distances
from .table import Columns, Table

PARTICLES = "的地得"
# Each group has its own calibration. The column `group` is a place in this list.
GROUPS = (
    *("simplified", "traditional", "particle", "word"),  # Substitutions.
    *("missing", "stray", "doubled_character", "doubled_word", "repeated", "order"),
)
PARTICLE, WORD, MISSING, STRAY, DOUBLED_CHARACTER, DOUBLED_WORD, REPEATED, ORDER = range(2, 10)


def shape_columns(table: Table) -> Columns:
    """Sort the edits into `GROUPS`."""
    batch, edits = table.batch, table.edits
    removed, added, new = edits.removed, edits.added, edits.new.T
    old, scripts = batch.beside(batch.ids, edits.positions, 0, 1), batch.scripts[edits.positions]
    is_particle = batch.model.derived(_particles)
    groups = np.where(is_particle.take(old[0]) & is_particle.take(new[0]), PARTICLE, scripts)
    groups[added == 2] = WORD
    groups[(added == 2) & (old[0] == new[1]) & (old[1] == new[0])] = ORDER
    groups[removed == 0] = MISSING
    distances = np.zeros(len(edits), np.intp)
    if len(deletions := (added == 0).nonzero()[0]):
        lengths = removed[deletions]
        distances[deletions] = found = copy_distances(batch, edits.positions[deletions], lengths)
        with_copy = np.where(found == -lengths, DOUBLED_CHARACTER - 1 + lengths, REPEATED)
        groups[deletions] = np.where(found == 0, STRAY, with_copy)
    return {
        "group": groups,
        "substitution": groups < MISSING,
        "doubling": (groups == DOUBLED_CHARACTER) | (groups == DOUBLED_WORD),
        "copy_distance": distances,
        "removed": removed,
        "added": added,
        "traditional": scripts,
        "template": edits.sources & TEMPLATES > 0,
        "manual_template": edits.sources & MANUAL > 0,
    }


def _particles(model: Model) -> Array:
    return np.isin(np.arange(len(model.alphabet)), model.alphabet.ids(PARTICLES))
