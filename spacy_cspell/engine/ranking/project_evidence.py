"""Evidence from beyond the sentence, as the terms of the calibration's logistic regression."""

from collections.abc import Mapping

import numpy as np

from ...text.codes import Array
from ..evidence.shapes import PARTICLE
from ..evidence.table import Columns

_STRONG_GAIN, _MOST_GAIN = 1.5, 6  # In log10.
_MOST_DOUBLINGS = 5
_MOSTLY_ALONE, _EVERYDAY, _CLEAR_GAIN = -0.1, 4.5, 2.0  # In log10 too.
_CLOSE_SHAPE = 8
_MISREAD_NAME = 0.5  # In log odds.

ERROR_RATE = "error_rate"
# A document's rate of plain typos follows a gamma distribution. Its mean is one in so many Han
# characters, and its shape was fitted on the proofread books and the held-out prose.
_ORDINARY_STRETCH, _SHAPE = 1000, 0.45
_SENTENCE = 100  # The rankers are calibrated on texts this short.
_LEAST_LOG_RATE = -1.2  # Even the most careful book has typos.


def project_terms(columns: Columns) -> Columns:
    """Return the terms of the project's evidence. Each is 0 where the project says nothing."""
    gain, log_odds = columns["project_gain"], columns["sentence_log_odds"]
    # A project has its own spellings, but no particles or lengths of its own to favour.
    is_spelling = columns["substitution"] & (columns["group"] != PARTICLE)
    old, new = columns["uses_as_written"], columns["uses_as_suggested"]
    support, doubt = gain.clip(0, _MOST_GAIN) * is_spelling, (-gain).clip(0, _MOST_GAIN) * (old > 0)
    trigram = _doublings(columns["trigram_uses_as_suggested"])
    # A writer repeats a plain typo too, so its uses say less.
    is_known = are_known_mistakes(columns)
    habit = _doublings(old) * (~is_known & (new <= old))
    spelling = trigram * columns["project_spelling"]
    is_unscreened = columns["unscreened"] * 1.0
    return {
        "support": support,
        "strong_support": (support - _STRONG_GAIN).clip(0),
        "support_over_word": support * columns["old_in_dictionary"],
        "only_as_suggested": _doublings(new) * (old == 0),
        "only_trigram_as_suggested": trigram * (columns["trigram_uses_as_written"] == 0),
        "only_spelling": spelling * (old == 0),
        "only_spelling_of_sound": spelling * (old == 0) * columns["same_syllables"],
        "doubt": doubt * ~is_known,
        "doubt_of_known_mistake": doubt * is_known,
        "habit": habit,
        # The trees have not learnt from the edits that only the project proposes.
        "unscreened": is_unscreened,
        "unscreened_log_odds": is_unscreened * log_odds,
        "unscreened_gain": is_unscreened * (gain + columns["gain"]).clip(0, 1.5 * _MOST_GAIN),
    }


def least_log_odds(columns: Columns) -> Array:
    """Make sure of a look-alike that spoils a recurring name once. Few fitted errors are such."""
    is_once = columns["project_spelling"] & (columns["trigram_uses_as_written"] == 0)
    is_plain = (columns["old_alone"] > _MOSTLY_ALONE) | (columns["old_commonness"] > _EVERYDAY)
    is_odd = ~(is_plain | columns["old_in_dictionary"]) & (columns["gain"] > _CLEAR_GAIN)
    is_misread = is_once & is_odd & (columns["shape"] >= _CLOSE_SHAPE)
    return np.where(is_misread, _MISREAD_NAME, -np.inf)


def are_known_mistakes(columns: Columns) -> Array:
    """Mark the edits of a listed error, or of one that was seen and is no word."""
    is_seen = (columns["seen_beside"] > 0) & ~columns["old_in_dictionary"]
    return np.asarray(is_seen | columns["manual_template"])


def error_rates(is_plain: Array, owners: Array, checked: Array) -> Array:
    """Return, for each edit, the log of its document's rate of other typos over the ordinary rate.

    It is never above 0: where a long text has few plain typos, a faint one is doubtful. `owners`
    has each edit's document, and `checked` each document's count of Han characters.
    """
    others = np.bincount(owners, is_plain)[owners] - is_plain
    expected = np.maximum(checked[owners] - _SENTENCE, 0) / _ORDINARY_STRETCH
    return np.asarray(np.log((others + _SHAPE) / (expected + _SHAPE)).clip(_LEAST_LOG_RATE, 0))


def weighed(terms: Columns, weights: Mapping[str, float]) -> Array:
    """Return what some terms add to the log odds."""
    return np.asarray(
        sum(terms[name] * weight for name, weight in weights.items() if name in terms)
    )


def _doublings(uses: Array) -> Array:
    return np.asarray(np.minimum(np.log2(uses + 1.0), _MOST_DOUBLINGS))
