"""Keeping the modes' meaning: a user's errors must not raise the false alarms on right text."""

from collections.abc import Sequence

import numpy as np

from ...checker import Checker
from ...finding import log_odds
from ...model.folder import Model
from ...settings import MODE_THRESHOLDS
from ...text.codes import Array
from ..sources.real_errors import Correction

_MOST_CHARACTERS = 1_000_000
_WRONG_CHARACTERS = ("typo", "particle", "idiom")
_STATISTICS = frozenset({"templates", "channel"})


def restraint(base: Model, taught: Model, corrections: Sequence[Correction]) -> float:
    """Return the log odds to take back, for no mode to find more in the corrected texts."""
    texts = list(dict.fromkeys(correction.meant for correction in corrections))
    texts = texts[:: 1 + sum(map(len, texts)) // _MOST_CHARACTERS]
    before, after = (_alarms(model, texts) for model in (base, taught))
    excesses = [0.0]
    for threshold in map(log_odds, MODE_THRESHOLDS.values()):
        # One more is allowed, since a few texts say little.
        allowed = int((before >= threshold).sum()) + 1
        if len(after) > allowed:
            excesses.append(float(after[allowed] - threshold))
    return max(excesses)


def _alarms(model: Model, texts: Sequence[str]) -> Array:
    """Return the log odds of the wrong characters that a model finds, highest first."""
    checker = Checker(model=model, mode="detection", kinds=_WRONG_CHARACTERS)
    found = (finding for findings in checker.check_many(texts) for finding in findings)
    odds = [log_odds(f.confidence) for f in found if not _STATISTICS.isdisjoint(f.sources)]
    return np.sort(odds)[::-1]
