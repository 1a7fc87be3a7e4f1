"""How characters are alike in sound and in shape."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from functools import cache
from pathlib import Path

import numpy as np
from pypinyin import Style, pinyin
from pypinyin.contrib.tone_convert import to_tone3
from scipy.sparse import csr_matrix, diags

from ...model.channel.confusions import BIT
from ...model.folder import Model
from ...text.alphabet import FIRST_HAN, han_characters
from ...text.codes import Array
from ..sources.corpus import read_text
from ..sources.dictionaries import read_unihan

Keys = Callable[[str], Iterable[Hashable]]

_SYLLABLE = re.compile("([zcs]h|[^aeiouv]?)(.*)")
_NEAR_INITIALS = (
    "z zh j",
    "c ch q",
    "s sh x",
    "l n r",
    "f h",
    "b p",
    "d t",
    "g k",
    "z c",
    "zh ch",
    "j q",
)
_NEAR_FINALS = (
    *("an ang", "en eng", "in ing", "ian iang", "uan uang", "ong eng", "un ong", "i u v"),
    *("o uo ou", "ie ue ve", "ian uan", "ai ei", "ao ou", "an en", "in ian", "ui ei", "in un"),
)
_COMPONENTS_ALIKE = 0.42


class Similarity:
    """Compares every character with the commonest ones, which are those that may be meant."""

    def __init__(self, model: Model, unihan: Path, decompositions: Path, meant: int) -> None:
        self._symbols, self._meant = model.alphabet.symbols, meant
        self._unihan = read_unihan(unihan)
        self._decompositions = _read_decompositions(decompositions)
        # A folded character is also like whatever its usual Traditional form is like.
        self._traditional: dict[str, str] = {}
        for char in han_characters():
            folded = chr(model.folding.table[ord(char)])
            if folded != char and char.encode("big5", "ignore"):
                self._traditional[folded] = min(
                    self._traditional.get(folded, char), char, key=lambda c: c.encode("big5")
                )
        self.readings = cache(self._readings)

    def compare(self) -> tuple[Array, Array]:
        """Return the relation bits and the likeness of shape (0 to 15), by written and meant id."""
        relations = np.zeros((len(self._symbols), self._meant), np.uint16)
        for name, keys in self._relations().items():
            self._mark(relations, BIT[name], keys)
        relations[relations & BIT["same_tone"] > 0] &= ~np.uint16(BIT["other_tone"])
        same_syllable = relations & (BIT["same_tone"] | BIT["other_tone"]) > 0
        relations[same_syllable] &= ~np.uint16(BIT["near_sound"] | BIT["loose_sound"])
        shape = np.maximum(self._shape_likeness(str), self._shape_likeness(self._traditional_form))
        relations[shape >= 15 * _COMPONENTS_ALIKE] |= BIT["components"]
        return relations, shape

    def syllable(self, char: str) -> str:
        """Return the commonest reading without its tone, or an empty string."""
        return next(iter(self._syllables(char)), "")

    def _relations(self) -> dict[str, Keys]:
        return {
            "cangjie1": self._in_both_scripts(lambda char: _one_key_off(self._cangjie(char))),
            "cangjie2": self._in_both_scripts(lambda char: _same_body(self._cangjie(char))),
            "phonetic": self._in_both_scripts(self._phonetics),
            "same_tone": self.readings,
            "other_tone": self._syllables,
            "near_sound": lambda char: [k for s in self._syllables(char) for k in _near_keys(s)],
            "cantonese": lambda char: [
                reading[:-1] for reading in self._field("kCantonese", self._traditional_form(char))
            ],
            "usual_reading": lambda char: _near_keys(self.syllable(char)),
            "loose_sound": lambda char: _one_letter_off(self.syllable(char)),
            "same_initial": lambda char: filter(None, _split(self.syllable(char))[:1]),
            "same_final": lambda char: filter(None, _split(self.syllable(char))[1:]),
        }

    def _mark(self, relations: Array, bit: int, keys: Keys) -> None:
        groups = defaultdict(list)
        for index in range(FIRST_HAN, len(self._symbols)):
            for key in set(keys(self._symbols[index])):
                groups[key].append(index)
        for members in groups.values():
            if len(members) > 1 and members[0] < self._meant:
                relations[np.ix_(members, [m for m in members if m < self._meant])] |= bit

    def _shape_likeness(self, form: Callable[[str], str]) -> Array:
        """Return the cosine of the characters' parts and codes, rare ones weighing more."""
        columns: dict[Hashable, int] = {}
        cells = [
            (weight, row, columns.setdefault(key, len(columns)))
            for row, char in enumerate(self._symbols)
            for key, weight in self._shape_traits(form(char)).items()
        ]
        weights, rows, places = map(np.array, zip(*cells, strict=True))
        users = np.bincount(places)[places]
        weights = weights * np.log(len(self._symbols) / users) ** 0.5 * (users > 1)
        vectors = csr_matrix((weights.astype(np.float32), (rows, places)))
        vectors = diags(1 / np.sqrt(vectors.power(2).sum(axis=1).A1 + 1e-6)) @ vectors
        meant = vectors[: self._meant].T.tocsr()
        blocks = (vectors[start : start + 1024] for start in range(0, vectors.shape[0], 1024))
        return np.vstack([np.rint(15 * (b @ meant).toarray()).astype(np.uint8) for b in blocks])

    def _shape_traits(self, char: str) -> dict[Hashable, float]:
        traits: dict[Hashable, float] = {char: 1.2}
        for part in self._decompositions.get(char, ""):
            traits[part] = 1.2
            for inner in self._decompositions.get(part, ""):
                traits.setdefault(inner, 0.6)
        code = self._cangjie(char)
        traits |= {("first", code[:1]): 0.6, ("last", code[-1:]): 0.6} if code else {}
        traits |= {("keys", code[at : at + 2]): 0.5 for at in range(len(code) - 1)}
        for corners in self._field("kFourCornerCode", char)[:1]:
            traits |= {("corner", at, digit): 0.5 for at, digit in enumerate(corners[:4])}
            traits["corners", corners[:4]] = 0.8
        return traits

    def _readings(self, char: str) -> list[str]:
        usual = pinyin(char, Style.TONE3, neutral_tone_with_five=True, errors="ignore")
        listed = self._field("kTGHZ2013", char) + self._field("kMandarin", char)
        others = [to_tone3(entry.split(":")[-1], neutral_tone_with_five=True) for entry in listed]
        return list(dict.fromkeys([*(usual[0] if usual else ()), *others]))

    def _syllables(self, char: str) -> list[str]:
        return [reading[:-1] for reading in self.readings(char)]

    def _phonetics(self, char: str) -> list[str]:
        return [re.sub(r"\D", "", group) for group in self._field("kPhonetic", char)]

    def _cangjie(self, char: str) -> str:
        return self._unihan["kCangjie"].get(char, "")

    def _field(self, name: str, char: str) -> list[str]:
        return self._unihan[name].get(char, "").split()

    def _traditional_form(self, char: str) -> str:
        return self._traditional.get(char, char)

    def _in_both_scripts(self, keys: Keys) -> Keys:
        return lambda char: [*keys(char), *keys(self._traditional_form(char))]


def blur(syllable: str) -> str:
    """Merge the sounds that pinyin input methods offer to treat as one."""
    return re.sub("^n", "l", re.sub("(?<=[aei]n)g$|(?<=^[zcs])h", "", syllable))


def _read_decompositions(path: Path) -> dict[str, str]:
    if not path.exists():
        return {}
    rows = (line.split("\t") for line in read_text(path).splitlines())
    notation = re.compile(r"\(.*?\)|\[.*?\]|\{.*?\}|[\x00-\x7f\u2ff0-\u2fff]")
    return {row[0]: notation.sub("", row[1].split(";")[0]) for row in rows}


def _split(syllable: str) -> tuple[str, ...]:
    match = _SYLLABLE.fullmatch(syllable)
    return match.groups() if match else ("", "")


def _near_keys(syllable: str) -> list[Hashable]:
    initial, final = _split(syllable)
    keys: list[Hashable] = [blur(syllable)] if syllable else []
    keys += [(group, final) for group in _NEAR_INITIALS if initial in group.split()]
    return keys + [(initial, group) for group in _NEAR_FINALS if final in group.split()]


def _one_letter_off(code: str) -> list[str]:
    """Return keys that two codes share if one letter is changed, added or dropped."""
    changed = [f"{code[:at]}?{code[at + 1 :]}" for at in range(len(code))]
    return changed + [f"{code[:at]}?{code[at:]}" for at in range(len(code) + 1) if code]


def _one_key_off(code: str) -> list[str]:
    # Two short codes that differ by one key have little left in common.
    return [key for key in [code, *_one_letter_off(code)] if len(key.replace("?", "")) >= 2]


def _same_body(code: str) -> list[str]:
    """Return keys that two codes share if their last three keys or first three are the same."""
    return [f"?{code[-3:]}", f"{code[:3]}?"] if len(code) >= 3 else []
