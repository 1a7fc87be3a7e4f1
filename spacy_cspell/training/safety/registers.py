"""Counting how each register's characters differ from those of plain prose."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ...engine.safety.registers import STEPS
from ...model.folder import Model
from ...text.alphabet import FIRST_HAN
from ...text.codes import Array

_PRIOR = 5  # In uses. It keeps a rare character from saying much.
_MOST = 4  # In log odds.


def count_registers(model: Model, texts: Mapping[str, Sequence[str]]) -> dict[str, Array]:
    """Return the arrays of `Registers`, given each register's texts."""
    shares = model.character_counts[FIRST_HAN:] / model.character_counts[FIRST_HAN:].sum()
    counts = np.array([_counts(model, own) for own in texts.values()])
    expected = counts.sum(axis=1, keepdims=True) * shares
    odds = np.log((counts + _PRIOR) / (expected + _PRIOR)).clip(-_MOST, _MOST)
    stored = np.rint(odds.T * STEPS).astype(np.int8)
    says_something = stored.any(axis=1)
    return {
        "registers": np.array(list(texts)),
        "characters": model.alphabet.codes[FIRST_HAN:][says_something].astype(np.uint16),
        "register_log_odds": stored[says_something],
    }


def _counts(model: Model, texts: Iterable[str]) -> Array:
    ids = model.alphabet.ids(model.folding.fold("\n".join(texts)))
    return np.bincount(ids, minlength=len(model.alphabet))[FIRST_HAN:]
