"""Finding the rare characters whose uses in the corpus are mostly a look-alike's words."""

import math
from collections import Counter
from pathlib import Path

import numpy as np

from ...model.folder import Model
from ...model.key_table import pack
from ...text.alphabet import FIRST_HAN
from ...text.codes import BMP_SIZE, Array, from_codes, to_codes
from ..sources.dictionaries import read_unihan

_MOST_USES = 60  # Of one character, that are looked at.
_WORD_COUNT, _FEWEST_WORDS, _EXPLAINED = 60, 2, 0.5
_BOND = 4  # How much oftener than by chance a word's two characters meet.
_ALIKE, _VERY_ALIKE = 3, 7


def look_alikes(
    rare: set[str], written: list[Array], unihan: Path, common: int, model: Model
) -> dict[str, str]:
    """Map rare characters to the ones, among so many commonest, that they are written for."""
    is_rare = np.zeros(BMP_SIZE, np.bool_)
    is_rare[to_codes("".join(rare))] = True
    triples: Array = np.concatenate(
        [codes[np.flatnonzero(is_rare[codes])[:, None] + np.arange(-1, 2)] for codes in written]
    )
    triples = np.unique(model.folding.table[triples], axis=0)
    ids = model.alphabet.ids(from_codes(triples.ravel())).reshape(-1, 3)
    symbols, fields = model.alphabet.symbols, read_unihan(unihan)
    options = np.arange(FIRST_HAN, min(FIRST_HAN + common, len(symbols)))
    forms = {}
    for index in np.flatnonzero(np.bincount(ids[:, 1]) >= _FEWEST_WORDS):
        uses = ids[ids[:, 1] == index]
        tried = np.repeat(uses[None, :: len(uses) // _MOST_USES + 1], len(options), axis=0)
        tried[..., 1] = options[:, None]
        pairs = np.stack([tried[..., :2], tried[..., 1:]], axis=2)
        is_word = _is_word(pairs, model)
        shares = is_word.any(axis=2).mean(axis=1)
        for best in np.argsort(-shares, kind="stable")[: (shares >= _EXPLAINED).sum()]:
            char, meant = symbols[index], symbols[options[best]]
            words = np.unique(pack(pairs[best][is_word[best]]))
            if len(words) >= _words_needed(char, meant, fields, model):
                forms[char] = meant
                break
    return forms


def _is_word(pairs: Array, model: Model) -> Array:
    counts = model.lexicon.table.get(pack(pairs), model.lexicon.counts)
    frequencies = model.character_counts.astype(np.float32)
    by_chance = frequencies[pairs[..., 0]] * frequencies[pairs[..., 1]] / frequencies.sum()
    is_word: Array = counts >= np.maximum(_WORD_COUNT, _BOND * by_chance)
    is_word &= pairs[..., 0] != pairs[..., 1]  # Almost any character can be doubled.
    return is_word


def _words_needed(char: str, meant: str, fields: dict[str, dict[str, str]], model: Model) -> float:
    """Return how many different words it takes to show a mix-up: fewer, the closer the shapes."""
    first, second = model.alphabet.ids(char + meant)[:, None]
    rows, listed = model.confusions.rows(first, second)
    shape = model.confusions.shape[rows[0]] if listed[0] else 0
    corners, codes = fields["kFourCornerCode"], fields["kCangjie"]
    same_corners = sum(map(str.__eq__, corners.get(char, "")[:4], corners.get(meant, "")))
    keys = Counter(codes.get(char, ""))
    same_keys = (keys & Counter(codes.get(meant, ""))).total()
    if same_corners == 4 or same_keys == keys.total() >= _ALIKE or shape >= _VERY_ALIKE:
        return _FEWEST_WORDS
    return 2.5 * _FEWEST_WORDS if max(shape, same_corners, same_keys) >= _ALIKE else math.inf
