"""The rankers of model folders in format 1. Nothing else in the package serves only those.

Their trees ask for some columns by other names, number the groups in three ways, and never learnt
the patterns that vetoes and limits then stood for. So those still apply to them.
"""

from collections.abc import Mapping

import numpy as np

from ...model.folder import Model
from ...model.ranker import Forest
from ...text.codes import Array
from ..evidence.shapes import DOUBLED_CHARACTER, DOUBLED_WORD, PARTICLE, REPEATED, WORD
from ..evidence.table import Columns

_NAMES = {
    "bert_interpolated": "accord",
    "interpolated": "blend",
    "neighbours_interpolated": "flanks_accord",
    "neighbours": "flanks",
}
# By today's group. The fast check's wrong characters had their script, plus 2 for a particle.
_SLIP_GROUPS = np.array([0, 0, 0, 0, 0, 1, 2, 3, 1, 4])
_THOROUGH_GROUPS = np.array([0, 1, 2, 3, 4, 5, 6, 6, 5, 7])
# The bonuses of a ranker that was stored without weights of its own.
_FIRST_WEIGHTS = {"template_fit": 1.8, "blatancy": 1.4}
_DELIBERATE_WORD = (
    *("counted", "intensified", "after_light_verb", "colloquial", "before_pause", "before_modal"),
    *("listed_reduplication", "opens_heading"),
)
_PARTICLE_PATTERNS = ("after_verb_of_doing", "after_repeated_phrase")
# In log odds.
_NEVER, _SHORT_OF_SURE, _SEAM_DOUBT, _NAME_DOUBT = -20.0, 1.0, 1.3, 0.7


def is_older(ranker: Mapping[str, Array]) -> bool:
    """Say whether a ranker's arrays are one forest. `adapt` copies them into newer folders too."""
    return "features" in ranker


class OlderScreen:
    """The fast check's screen knew only wrong characters."""

    def __init__(self, arrays: Mapping[str, Array], *, thorough: bool) -> None:
        self._forest, self._is_thorough = Forest(arrays), thorough

    def scores(self, columns: Columns) -> Array:
        """Return the score of each edit."""
        if self._is_thorough:
            return self._forest.scores(_as_stored(columns, _THOROUGH_GROUPS[columns["group"]]))
        scores = self._forest.scores(_as_stored(columns, _typo_groups(columns)))
        return np.where(columns["substitution"], scores, 0)


class OlderFastRanker:
    """One ranker for wrong characters, and one for the other shapes."""

    def __init__(
        self, model: Model, typos: Mapping[str, Array], weights: Mapping[str, float]
    ) -> None:
        self._typos = _CalibratedForest(typos)
        self._others = _CalibratedForest(model.arrays("slip_ranker.npz"))
        self._bonuses = {} if "terms" in typos else _FIRST_WEIGHTS
        self.weights = weights

    def log_odds(self, columns: Columns) -> Array:
        """Return the log odds of each edit, by its sentence alone."""
        typos = self._typos.log_odds(_as_stored(columns, _typo_groups(columns)))
        bonuses = _bonuses(columns)
        typos += sum(bonuses[name] * weight for name, weight in self._bonuses.items())
        typos -= _NAME_DOUBT * columns["word_for_name"]
        is_decided = (
            columns["manual_template"] | columns["new_idiom"] | (columns["group"] == PARTICLE)
        )
        typos = np.where(
            columns["word_for_word"] & ~is_decided, typos.clip(max=_SHORT_OF_SURE), typos
        )
        stored = _as_stored(columns, _SLIP_GROUPS[columns["group"]])
        stored["blend"] = (columns["gain"] + columns["network_gain"]) / 2
        others = self._others.log_odds(stored) - _SEAM_DOUBT * columns["seam"]
        return _with_vetoes(columns, np.where(columns["substitution"], typos, others))


class OlderThoroughRanker:
    """One ranker for every shape."""

    def __init__(self, arrays: Mapping[str, Array], weights: Mapping[str, float]) -> None:
        self._ranker, self.weights = _CalibratedForest(arrays), weights

    def log_odds(self, columns: Columns) -> Array:
        """Return the log odds of each edit, by its sentence alone."""
        stored = _as_stored(columns, _THOROUGH_GROUPS[columns["group"]])
        return _with_vetoes(columns, self._ranker.log_odds(stored))


class _CalibratedForest:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._forest, self._lines = Forest(arrays), arrays["calibration"]

    def log_odds(self, stored: Columns) -> Array:
        slopes, offsets = self._lines[stored["group"]].T
        return np.asarray(self._forest.scores(stored) * slopes + offsets)


def _as_stored(columns: Columns, groups: Array) -> Columns:
    # A wrong word cost what its two characters did, at a discount.
    both = columns["characters_cost"]
    more = (np.minimum(both, 1.5 + 0.28 * both) - columns["cost"]) * (columns["group"] == WORD)
    stored = {}
    for name, values in columns.items():
        is_margin = name.endswith(("margin", "interpolated"))
        start = next((start for start in _NAMES if name.startswith(start)), "")
        stored[_NAMES.get(start, "") + name[len(start) :]] = values - more if is_margin else values
    return stored | {"group": groups, "cost": columns["cost"] + more}


def _typo_groups(columns: Columns) -> Array:
    return np.asarray(columns["traditional"] + 2 * (columns["group"] == PARTICLE))


def _bonuses(columns: Columns) -> Columns:
    fits = (np.minimum(columns["gain"], columns["word_gain"]) / 2).clip(0, 1)
    agreed = np.minimum(columns["gain"], columns["network_gain"]) * (columns["removed"] == 1)
    return {
        "template_fit": columns["manual_template"] * fits,
        "blatancy": np.interp(agreed, (4, 7), (0, 1)),
    }


def _with_vetoes(columns: Columns, log_odds: Array) -> Array:
    def has(*names: str) -> Array:
        return np.asarray(np.any([columns[name] for name in names], axis=0))

    groups = columns["group"]
    is_verb = has("listed_reduplication") & ~has("half_in_word")
    is_vetoed = (groups == DOUBLED_CHARACTER) & (is_verb | has("joins_words", "stands_alone"))
    is_vetoed |= (groups == DOUBLED_WORD) & has(*_DELIBERATE_WORD) | (columns["copies"] > 3)
    is_vetoed |= (groups == REPEATED) & (columns["removed"] == 2) | has(*_PARTICLE_PATTERNS)
    return np.where(is_vetoed | has("about_mistakes"), _NEVER, log_odds)
