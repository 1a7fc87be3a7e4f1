"""The teacher's scores: what the thorough check makes of edits in the training texts."""

import zlib
from pathlib import Path

import numpy as np

from ...engine.proposals.batch import Batch
from ...engine.proposals.edits import Edits
from ...text.codes import Array

SCORES_FILE = "teacher_scores.npz"


def edit_names(batch: Batch, edits: Edits) -> Array:
    """Return a number for each edit that depends on its text and not on its batch."""
    texts = np.array([zlib.crc32(d.text.encode()) for d in batch.documents], np.uint64)
    within = edits.moved(batch.offsets[edits.positions] - edits.positions).keys.astype(np.uint64)
    return np.asarray(texts[batch.owners[edits.positions]] * np.uint64(0x9E3779B97F4A7C15) ^ within)


def write_scores(work: Path, names: Array, log_odds: Array) -> None:
    """Store the log odds of some edits."""
    names, firsts = np.unique(names, return_index=True)
    np.savez(work / SCORES_FILE, names=names, log_odds=log_odds[firsts])


def read_scores(work: Path, names: Array) -> Array:
    """Return the log odds of some edits, or NaN for those that were not judged."""
    if not (work / SCORES_FILE).exists():
        return np.full(len(names), np.nan)
    with np.load(work / SCORES_FILE) as stored:
        known, log_odds = stored["names"], stored["log_odds"]
    rows = np.minimum(known.searchsorted(names), len(known) - 1)
    return np.where(known[rows] == names, log_odds[rows], np.nan)
