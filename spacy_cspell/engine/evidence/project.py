"""The project as evidence: what it writes again and again is meant.

A document is the smallest project. These columns are 0 where neither says anything.
"""

import numpy as np

from ...text.alphabet import FIRST_HAN
from ...text.codes import Array
from ..project.trigrams import trigram_keys
from ..proposals.batch import REACH
from ..proposals.edits import PROJECT
from ..proposals.usage import Usage
from .table import Columns, Table

# How much a history's own uses count against the general model: the more, the more varied.
_BACKOFF, _BACKOFF_A_USE = 5.0, 2.0
_BEYOND_CHANCE = 5
_STEPS = np.arange(4)[:, None]
_LENGTHS = np.arange(1, 4)[:, None, None, None]
_COUNTED = (
    *("project_gain", "uses_as_written", "uses_as_suggested"),
    *("trigram_uses_as_written", "trigram_uses_as_suggested", "suggested_trigram_start"),
)


def project_columns(table: Table) -> Columns:
    """Compare each edit's old and new wording by the project's counts."""
    batch, edits = table.batch, table.edits
    usage = batch.whole.derived(Usage)
    is_proposed = {"project_spelling": edits.sources & PROJECT > 0}
    if not usage:
        return dict.fromkeys(_COUNTED, np.zeros(len(table))) | is_proposed
    # By old and new, then the symbol, from two before the edit, and then the edit.
    old = batch.beside(batch.ids, edits.positions, -2, 3)
    symbols = np.array([old, table.windows.T[REACH - 2 : REACH + 4]])
    padded = np.pad(symbols, ((0, 0), (0, 1), (0, 0)))
    first, second, third = padded[:, :5], padded[:, 1:6], padded[:, 2:]
    gaps = np.zeros_like(first)
    keys = trigram_keys(
        np.array([first] * 3), np.array([gaps, second, second]), np.array([gaps, gaps, third])
    )
    are_han = np.logical_and.accumulate(np.array([first, second, third]) >= FIRST_HAN)
    sentences = usage.sentences_at(edits.positions + batch.first)
    singles, pairs, trigrams = usage.counts(sentences, keys * are_han, _LENGTHS) * are_han

    lengths = np.array([edits.removed, table["added"]])[:, None]
    is_moved = (lengths + 2 > _STEPS) & (symbols[:, 2:] >= FIRST_HAN)
    general = np.array([[table[f"{side}{step}"] for step in range(4)] for side in ("old", "new")])
    chances = _interpolated(10.0**general, singles[:, 1:], pairs[:, 1:])
    chances = _interpolated(chances, pairs[:, :4], trigrams[:, :4])
    gains = ((np.log10(chances) - general) * is_moved).sum(axis=1)
    # Pairs that any text of this length has as often say nothing of this project.
    expected = singles[:, 1:] * 10 ** batch.model.bigrams.log_probability(
        first[:, 1:], second[:, 1:]
    )
    telling = (
        pairs[:, 1:] * (lengths >= _STEPS) * (pairs[:, 1:] >= _BEYOND_CHANCE * expected.clip(0, 1))
    )
    covering = trigrams[:, :4] * is_moved
    uses = *telling.max(axis=1), *covering.max(axis=1)
    found = gains[1] - gains[0], *uses, covering[1].argmax(axis=0) - 2
    return is_proposed | dict(zip(_COUNTED, found, strict=True))


def _interpolated(lower: Array, histories: Array, counts: Array) -> Array:
    weights = _BACKOFF + _BACKOFF_A_USE * histories
    return np.asarray((counts + weights * lower) / (histories + weights))
