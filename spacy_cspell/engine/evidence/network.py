"""What the context network says of an edit."""

import numpy as np

from ...model.bigrams import STEPS
from ...model.network import FAR, opened
from ...text.alphabet import GAP, line_windows
from ...text.codes import Array
from ..proposals.batch import Batch
from ..proposals.edits import Edits
from .table import Columns, Table


def network_columns(table: Table) -> Columns:
    """Ask the network about edits of any shape, one character at a time."""
    batch, edits = table.batch, table.edits
    lines = line_windows(batch.ids, edits.positions, FAR)
    windows, rivals = lines, edits.new[:, 0]
    if np.count_nonzero(edits.removed) < len(edits):
        windows = np.where(edits.removed[:, None] == 0, opened(lines), lines)
    pairs = (edits.removed == 2).nonzero()[0]
    if len(pairs):
        windows = np.concatenate([windows, _second_steps(batch, edits[pairs])])
        rivals = np.concatenate([rivals, edits.new[pairs, 1]])
    preferences = batch.model.network.preferences(windows, rivals)
    fits = _fit(batch, windows, np.array([rivals, windows[:, FAR]]))
    steps = np.array([preferences, preferences + (fits[0] - fits[1]) / np.float32(STEPS)])
    if len(pairs):
        steps[:, pairs] += steps[:, len(edits) :]
    return {"network_preference": steps[0, : len(edits)], "network_gain": steps[1, : len(edits)]}


def _second_steps(batch: Batch, pairs: Edits) -> Array:
    """Return the windows of pairs' second characters, with the first already changed."""
    windows = line_windows(batch.ids, pairs.positions + 1, FAR)
    windows[:, FAR - 1] = pairs.new[:, 0]
    deleted = pairs.new[:, 0] == GAP
    windows[deleted, 1:FAR] = windows[deleted, : FAR - 1]
    return windows


def _fit(batch: Batch, windows: Array, middles: Array) -> Array:
    """Return how well several rows of middles fit their windows, by the bigrams."""
    bigrams, left, right = batch.model.bigrams, windows[:, FAR - 1], windows[:, FAR + 1]
    joined = bigrams.bond(bigrams.rows(left), bigrams.rows(right))
    return np.where(middles == GAP, joined, bigrams.fit_between(left, middles, right))
