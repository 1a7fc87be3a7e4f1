"""Made-up misspellings of new names and terms, of which the sets of real errors have few."""

from collections import defaultdict
from random import Random

import numpy as np

from ...engine.glossary.alike import TermLikenesses
from ...model.folder import Model
from ...text.alphabet import FIRST_HAN
from ...text.codes import Array

_SHARES = {"sound": 72, "shape": 8, "missing": 8, "doubled": 3, "extra": 4, "swapped": 5}
_COMMONEST = 5000
_NEAR_SOUND = 0.12  # How much less often than the same syllable.
_LEAST_SHAPE = 6


class Misspeller:
    """Types a term as an input method that does not know it would, or slips in it."""

    def __init__(self, model: Model, alike: TermLikenesses, seed: int) -> None:
        self._model, self._alike, self._random = model, alike, Random(seed)
        self._common = np.arange(FIRST_HAN, min(_COMMONEST, len(model.alphabet)), dtype=np.uint16)
        self._weights = (model.character_counts[self._common] + 1.0) ** 0.6
        self._words: dict[bytes, list[tuple[str, float]]] = defaultdict(list)
        for word, count, _ in model.lexicon.words():
            if len(word) == 2 and count > 1:
                self._words[self._sounds(word)].append((word, count**0.7))

    def misspelt(self, term: str) -> str:
        """Return a misspelling, or at times the term itself."""
        random = self._random
        (how,) = random.choices(list(_SHARES), list(_SHARES.values()))
        at, inner = random.randrange(len(term)), random.randrange(1, len(term))
        match how:
            case "sound":
                return self._retyped(term)
            case "shape":
                shapes = self._alike.listed(self._common, self._repeated(term[at]))[2]
                new = self._pick((shapes >= _LEAST_SHAPE) * 2.0**shapes, term[at])
                return term[:at] + new + term[at + 1 :]
            case "missing":
                return term[:inner] + term[inner + 1 :] if len(term) > 3 else term
            case "doubled":
                return term[:inner] + term[inner - 1 :]
            case "extra":
                return term[:inner] + self._pick(self._weights, term[inner]) + term[inner:]
        return term[: inner - 1] + term[inner] + term[inner - 1] + term[inner + 1 :]

    def coined(self, words: str) -> str:
        """Return a new name that sounds like some words, as 青禾 does like 清河."""
        for _ in range(self._random.choice([1, 1, 2])):
            at = self._random.randrange(len(words))
            sounds = self._alike.usual_sound(self._common, self._repeated(words[at]))
            likeness = np.array([0, _NEAR_SOUND, 1, 2])[sounds] / self._weights**0.7
            words = words[:at] + self._pick(likeness, words[at]) + words[at + 1 :]
        return words

    def _retyped(self, term: str) -> str:
        random = self._random
        for _ in range(random.choices([1, 2, 3], [65, 25, 10])[0]):
            at = random.randrange(len(term))
            words = self._words.get(self._sounds(term[at : at + 2]), [])
            words = [entry for entry in words if entry[0] != term[at : at + 2]]
            if words and random.random() < 0.6:
                (new,) = random.choices(*zip(*words, strict=True))
            else:
                sounds = self._alike.usual_sound(self._common, self._repeated(term[at]))
                new = self._pick(np.array([0, _NEAR_SOUND, 1, 2])[sounds], term[at])
            term = term[:at] + new + term[at + len(new) :]
        return term

    def _pick(self, likeness: Array, char: str) -> str:
        """Draw another character, or return this one if none is like it."""
        totals = (likeness * self._weights * (self._common != self._repeated(char))).cumsum()
        if not totals[-1]:
            return char
        index = totals.searchsorted(self._random.random() * totals[-1], side="right")
        return self._model.alphabet.symbols[self._common[index]]

    def _repeated(self, char: str) -> Array:
        return self._model.alphabet.ids(char).repeat(len(self._common))

    def _sounds(self, word: str) -> bytes:
        return self._model.confusions.syllables[self._model.alphabet.ids(word)].tobytes()
