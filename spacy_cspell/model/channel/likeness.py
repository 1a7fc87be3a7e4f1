"""How alike two characters are: by all their readings, and by the confusion sets read both ways.

The sets alone would not do, since they leave out rare characters as meant ones.
"""

from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ...text.alphabet import FIRST_HAN
from ...text.codes import Array, from_codes
from ..folder import Model
from .confusions import BIT

READINGS_FILE = "glossary.npz"
NEAR_SOUND, SAME_SYLLABLE = 1, 2  # Levels of `Likenesses.sound`. 3 is the same tone too.
LIKE_SHAPE = 5 / 15

_SOUNDS = np.array([0, 0.6, 0.8, 1])
_FAINT_SOUND, _FAINTLY = 0.3, BIT["near_sound"] | BIT["cantonese"]


class Likeness(NamedTuple):
    """Both from 0 to 1."""

    sound: float
    shape: float


class Likenesses:
    """Compares arrays of symbols. Ask for it with `Model.derived`."""

    def __init__(self, model: Model, arrays: Mapping[str, Array] | None = None) -> None:
        arrays = arrays or model.or_default(READINGS_FILE).arrays(READINGS_FILE)
        self._alphabet, self._confusions = model.alphabet, model.confusions
        # By level less one, symbol and reading, the commonest first. No reading is 0.
        self._readings = np.zeros((3, len(model.alphabet), arrays["readings"].shape[2]), np.uint16)
        self._readings[:, model.alphabet.ids(from_codes(arrays["characters"]))] = arrays["readings"]
        self._readings[:, :FIRST_HAN] = 0

    @cached_property
    def between(self) -> Callable[[str, str], Likeness | None]:
        """Compares two folded characters, and gives None if they are not alike."""
        return lru_cache(20_000)(self._between)  # Not made sooner, since a glossary is pickled.

    def measure(self, written: Array, meant: Array) -> tuple[Array, Array]:
        """Return each pair's likeness of sound and of shape, from 0 to 1."""
        _, relations, shapes = self.listed(written, meant)
        sounds = np.maximum(
            _SOUNDS[self.sound(written, meant)], _FAINT_SOUND * (relations & _FAINTLY > 0)
        )
        return sounds, np.maximum(shapes / 15, LIKE_SHAPE * (relations & BIT["phonetic"] > 0))

    def sound(self, written: Array, meant: Array) -> Array:
        """Return how close each pair's closest readings are, from 0 to 3."""
        # The pairs go last, since numpy is slow along a short last axis.
        ours, theirs = (
            self._readings.take(ids, 1).swapaxes(1, 2).copy() for ids in (written, meant)
        )
        is_shared = (ours[:, :, None] == theirs[:, None]).any(axis=1) & (theirs > 0)
        return np.asarray(is_shared.any(axis=1).sum(axis=0))

    def usual_sound(self, written: Array, meant: Array) -> Array:
        """Like `sound`, for the commonest reading of each."""
        usual = self._readings[:, :, 0]
        return np.asarray(((usual[:, written] == usual[:, meant]) & (usual[:, meant] > 0)).sum(0))

    def listed(self, written: Array, meant: Array) -> tuple[Array, Array, Array]:
        """Return whether a confusion set has each pair, its relations, and its shape, up to 15."""
        confusions, pairs = self._confusions, np.array([written, meant])
        rows, found = confusions.rows(pairs, pairs[::-1])
        relations, shapes = confusions.relations[rows] * found, confusions.shape[rows] * found
        return found[0] | found[1], relations[0] | relations[1], np.maximum(*shapes)

    def _between(self, written: str, meant: str) -> Likeness | None:
        sounds, shapes = self.measure(*self._alphabet.ids(written + meant)[:, None])
        likeness = Likeness(float(sounds[0]), float(shapes[0]))
        return likeness if likeness.sound or likeness.shape >= LIKE_SHAPE else None
