"""How alike two single characters are, for checks that ask one pair at a time."""

from functools import cache
from typing import NamedTuple

from ..folder import Model
from .confusions import BIT

_SAME_SYLLABLE = BIT["same_tone"] | BIT["other_tone"]
_LEAST_SHAPE = 5


class Likeness(NamedTuple):
    """Both from 0 to 1."""

    sound: float
    shape: float


class Likenesses:
    """Reads the confusion sets both ways, since they leave out rare characters as meant ones."""

    def __init__(self, model: Model) -> None:
        self._alphabet, self._confusions = model.alphabet, model.confusions
        self._entry = cache(self._read_entry)

    def between(self, written: str, meant: str) -> Likeness | None:
        """Return two folded characters' likeness, or None if they have none."""
        syllable, blurred, start, members = self._entry(written)
        other_syllable, other_blurred, other_start, other_members = self._entry(meant)
        relations = shape = 0
        if (place := members.find(meant)) < 0:
            place, start = other_members.find(written), other_start
        if place >= 0:
            relations = int(self._confusions.relations[start + place])
            shape = int(self._confusions.shape[start + place])
        if relations & BIT["same_tone"]:
            sound = 1.0
        elif relations & _SAME_SYLLABLE or 0 < syllable == other_syllable:
            sound = 0.8
        elif 0 < blurred == other_blurred:
            sound = 0.6
        else:
            sound = 0.3 if relations & (BIT["near_sound"] | BIT["cantonese"]) else 0.0
        if relations & BIT["phonetic"]:
            shape = max(shape, _LEAST_SHAPE)
        return Likeness(sound, shape / 15) if sound or shape >= _LEAST_SHAPE else None

    def _read_entry(self, char: str) -> tuple[int, int, int, str]:
        confusions, index = self._confusions, self._alphabet.ids(char)[0]
        start = int(confusions.starts[index])
        members = self._alphabet.spell(confusions.meant[start : start + confusions.sizes[index]])
        syllable, blurred = confusions.syllables[index], confusions.blurred_syllables[index]
        return int(syllable), int(blurred), start, members
