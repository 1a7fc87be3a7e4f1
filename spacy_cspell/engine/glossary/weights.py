"""The glossary's model file: characters' readings, and what each piece of evidence is worth."""

import numpy as np

from ...model.channel.likeness import NEAR_SOUND, READINGS_FILE
from ...model.folder import Model
from ...model.ranker import Forest
from ...text.codes import Array
from ..evidence.table import Columns
from .alike import TermLikenesses
from .index import EXTRA, MISSING, SWAPPED

FILE = READINGS_FILE
# Below these log odds of the trees, a near miss is dropped and BERT is not asked.
UNLIKELY = -4.5
_KNOWN_WORD = 1.5  # The log10 of a count in the corpus.
_IN_DOUBT = -1.0  # Reported only in the mode `detection`.
_NAME_LENGTH = 4  # What is particular to a person, a firm or a product stands first, in so many.


class NearMissRanker:
    """A model folder with no such file uses the package's."""

    def __init__(self, model: Model) -> None:
        arrays = model.or_default(FILE).arrays(FILE)
        self.alike = TermLikenesses(model, arrays)
        self._trees, self._line, self._of_bert = Forest(arrays), arrays["line"], arrays["bert"]

    def log_odds(self, features: Columns) -> Array:
        """Return the log odds that each near miss is a misspelling of its term."""
        return np.asarray(self._trees.scores(features) * self._line[0] + self._line[1])

    def with_bert(self, log_odds: Array, features: Columns) -> Array:
        """Return the log odds once BERT's features are weighed too."""
        return np.asarray((bert_inputs(log_odds, features) * self._of_bert).sum(axis=1))


def capped(log_odds: Array, features: Columns) -> Array:
    """Being listed is not enough to replace a word, or one known place with another."""
    is_word = np.maximum(features["written_word"], features["two_places"]) >= _KNOWN_WORD
    is_odd = features["gain"] > np.where(features["two_places"] >= _KNOWN_WORD, features["cost"], 0)
    return np.where(is_word & ~is_odd, np.minimum(log_odds, _IN_DOUBT), log_odds)


def may_be_meant(features: Columns) -> Array:
    """Mark the near misses that may be other names or terms.

    No name differs from another by a doubling, by a broken word of the common language, or by the
    middle two of four characters. Other swaps do make names: 欧阳文静 and 欧阳静文.
    """
    is_swap, length = features["shape"] == SWAPPED, features["length"]
    is_word = (features["term_word"] >= _KNOWN_WORD) & ~features["term_name"]
    is_past_name = features["agreeing"] - features["from_end"] >= _NAME_LENGTH
    mends_word = is_word | (is_past_name & (features["new_word"] >= _KNOWN_WORD))
    mends_word &= is_swap | (features["sound"] >= NEAR_SOUND)
    mends_word &= features["inner_word"] < _KNOWN_WORD
    is_scrambled = is_swap & (length == _NAME_LENGTH) & (features["from_edge"] > 0)
    return np.asarray(~(mends_word | features["doubled"] | is_scrambled) | (length < _NAME_LENGTH))


def bert_inputs(log_odds: Array, features: Columns) -> Array:
    """Return the inputs of the thorough check's regression. The first is the fast log odds."""
    old, new, best = (features[f"bert_{name}"] for name in ("old", "new", "best"))
    is_missing, is_extra = features["shape"] == MISSING, features["shape"] == EXTRA
    is_change = ~(is_missing | is_extra)
    # BERT cannot guess a new name, so that says little against one.
    is_new = np.clip((features["listed_gain"] - features["gain"]) / 3, 0, 1)
    of_changes = [1, np.clip(new - old, -5, 0), np.clip(new - old, 0, 5)]
    of_changes += [np.maximum(old, floor) for floor in (-2, -6)]
    columns = [log_odds]
    columns += [each * share * is_change for share in (is_new, 1 - is_new) for each in of_changes]
    columns += [is_missing, np.maximum(new, -3) * is_missing]
    columns += [is_extra, np.maximum(old, -5) * is_extra, best]
    return np.column_stack(columns)
