"""What the context network says of an edit."""

import numpy as np

from ..checks.batch import Batch
from ..checks.edits import Edits
from ..model.network import FAR
from ..text.alphabet import line_windows
from ..text.codes import Array


def network_scores(batch: Batch, windows: Array, *choices: Array) -> list[Array]:
    """Return the log10 probability of each choice of character in the windows' middles."""
    if not len(windows):
        return [np.zeros(0, np.float32) for _ in choices]
    network = batch.model.network
    # Rivals at one position share a window, and come in a row.
    is_new = np.ones(len(windows), np.bool_)
    is_new[1:] = (windows[1:] != windows[:-1]).any(axis=1)
    contexts = network.contexts(windows[is_new])
    rows = np.cumsum(is_new) - 1
    contexts, normalisers = contexts[rows], network.normalisers(contexts)[rows]
    scores = (network.score(contexts, ids) for ids in choices)
    return [(s - np.logaddexp(normalisers, s - 1)) / np.float32(np.log(10)) for s in scores]


def network_features(batch: Batch, edits: Edits) -> dict[str, Array]:
    """Ask the network about the characters as written, and as they would be."""
    positions, pairs = edits.positions, np.flatnonzero(edits.removed == 2)
    # A pair changes in two steps, the second with the first already in place.
    seconds = line_windows(batch.ids, positions[pairs] + 1, FAR)
    seconds[:, FAR - 1] = edits.new[pairs, 0]
    windows = np.vstack([line_windows(batch.ids, positions, FAR), seconds])
    meant = np.concatenate([edits.new[:, 0], edits.new[pairs, 1]])
    scores = np.array(network_scores(batch, windows, windows[:, FAR], meant))
    scores[:, pairs] += scores[:, len(edits) :]
    old, new = scores[:, : len(edits)]
    return {"network_gain": new - old, "network_old": old, "network_new": new}
