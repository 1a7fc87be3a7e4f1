"""Fitting the input method's costs on real wrong words, and listing what each reading may mean."""

import numpy as np
from pypinyin import lazy_pinyin

from ...model.channel.input_method import KEY_RELATIONS
from ...model.folder import INPUT_METHOD_FILE, Model
from ...model.key_table import pair_keys, unpack
from ...model.lexicon import IN_DICTIONARY
from ...text.alphabet import FIRST_HAN
from ...text.codes import Array, to_codes
from ...text.trimming import trimmed
from ..job import Job, progress
from .similarity import blur

_UNRELATED = KEY_RELATIONS.index("unrelated")
_LEAST_COUNT = 15
_OPTIONS = 16
_LEAST_SCORE = -3.0  # In log10: a word's count in the corpus, less its cost.
_WORTH_OF_COUNT = 0.8
_MOST_COUNTED = 3  # Or a few famous mix-ups (登陆/登录) would decide the costs for all.
_PRIOR_STRENGTH = 1.0
_REDIVIDED_PENALTY = 0.5  # Against the same syllables. There are too few real ones to fit it.
_WORDS_A_READING = 5  # Roughly: the wrong word is one of those that its keys stand for.
_COMMON_CHARACTERS = 7000
_KEYBOARD = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_PLACES = {key: (row, at) for row, keys in enumerate(_KEYBOARD) for at, key in enumerate(keys)}


def build_input_method(job: Job) -> None:
    """Write `input_method.npz`."""
    model = job.model()
    lexicon, codes = model.lexicon, model.alphabet.codes.astype(np.uint16)
    is_known = (lexicon.counts >= _LEAST_COUNT) | (
        (lexicon.flags & IN_DICTIONARY > 0) & (lexicon.counts > np.median(lexicon.counts))
    )
    rows = np.flatnonzero((lexicon.table.keys < 1 << 32) & is_known)
    rows = rows[np.argsort(-lexicon.counts[rows].astype(np.int64), kind="stable")][: 2**16 - 1]
    words, counts = unpack(lexicon.table.keys[rows])[:, 2:], lexicon.counts[rows]

    characters = model.alphabet.symbols[FIRST_HAN:]
    of_characters = [_syllables(char)[0] for char in characters]
    of_words = [_syllables(model.alphabet.spell(word)) for word in words]
    # Syllable 0 is that of a character with no reading, or a very rare one.
    syllables = sorted({"", *of_characters[:_COMMON_CHARACTERS]})
    numbers = {syllable: number for number, syllable in enumerate(syllables)}
    usual = np.array([0] * FIRST_HAN + [numbers.get(each, 0) for each in of_characters], np.uint16)
    readings = np.array([[numbers.get(each, 0) for each in two] for two in of_words], np.uint16)
    is_irregular = (readings != usual[words]).any(axis=1)
    relations = np.array([[key_relation(a, b) for b in syllables] for a in syllables], np.uint8)
    letters = np.array([_packed(syllable) for syllable in syllables], np.uint64)
    widths = np.array([5 * len(syllable) for syllable in syllables], np.uint64)

    costs = _fit_costs(model, words, readings, usual, relations)
    redivided_cost = costs[0, 0] + np.float32(_REDIVIDED_PENALTY)
    keys = letters[:, None] << widths | letters
    options, option_costs = _options(readings, counts, relations, costs, keys, redivided_cost)
    np.savez_compressed(
        job.output / INPUT_METHOD_FILE,
        characters=to_codes(characters).astype(np.uint16),
        syllables=usual[FIRST_HAN:],
        irregular_words=codes[words[is_irregular]],
        irregular_syllables=readings[is_irregular],
        relations=relations,
        costs=costs,
        redivided_cost=redivided_cost,
        letters=letters,
        widths=widths,
        words=codes[np.vstack([[0, 0], words])],
        options=options,
        option_costs=option_costs,
    )


def _syllables(text: str) -> list[str]:
    found = lazy_pinyin(text)  # A character with no reading stands for itself.
    return [each if each.isascii() else "" for each in (found + [""])[: len(text)]]


def _packed(syllable: str) -> int:
    return sum((ord(key) - 96) << 5 * at for at, key in enumerate(reversed(syllable)))


def _fit_costs(
    model: Model, words: Array, readings: Array, usual: Array, relations: Array
) -> Array:
    """Return, by its syllables' relations, the cost of writing any one word for the word meant."""
    seen, size = model.error_model.wordings, len(KEY_RELATIONS)
    by_key = dict(zip(pair_keys(*words.T).tolist(), readings, strict=True))
    errors = np.zeros((size, size))
    times = np.minimum(seen.mistakes(seen.written_words, seen.meant_words), _MOST_COUNTED)
    for written, meant, count in zip(seen.written_words, seen.meant_words, times, strict=True):
        if int(meant) in by_key:
            typed = by_key.get(int(written), usual[unpack(written[None])[0, 2:]])
            errors[tuple(relations[by_key[int(meant)], typed])] += count
    # Each use of a word is a chance to type any reading that has a word.
    uses, has_word = np.zeros((2, *relations.shape))
    np.add.at(uses, tuple(readings.T), seen.uses(pair_keys(*words.T)) + 0.01)
    has_word[tuple(readings.T)] = 1
    related = [(relations == number) * 1.0 for number in range(size)]
    chances = 1 + np.array(
        [[(uses * (a @ has_word @ b.T)).sum() for b in related] for a in related]
    )
    # Where errors are few, the two syllables are taken to slip independently.
    first = second = np.ones(size)
    for _ in range(20):
        first = (errors.sum(axis=1) + 0.1) / (chances @ second)
        second = (errors.sum(axis=0) + 0.1) / (first @ chances)
    rates = (errors + _PRIOR_STRENGTH) / (chances + _PRIOR_STRENGTH / np.outer(first, second))
    return np.asarray(-np.log10(rates / _WORDS_A_READING), np.float32)


def _options(
    readings: Array, counts: Array, relations: Array, costs: Array, keys: Array, redivided: Array
) -> tuple[Array, Array]:
    """Return, for each typed reading, its likeliest words' rows, and their costs in tenths."""
    size = len(relations)
    options = np.zeros((size, size, _OPTIONS), np.uint16)
    tenths = np.zeros(options.shape, np.uint8)
    worths, own_keys = _WORTH_OF_COUNT * np.log10(counts), keys[tuple(readings.T)]
    for first in progress(range(1, size), "Listing words by their keys"):
        rows = np.flatnonzero(relations[readings[:, 0], first] != _UNRELATED)
        seconds = relations[readings[rows, 1]].T
        each = costs[relations[readings[rows, 0], first], seconds]
        each[seconds == _UNRELATED] = np.inf
        each = np.where(keys[first, :, None] == own_keys[rows], np.minimum(each, redivided), each)
        best = np.argsort(each - worths[rows], axis=1, kind="stable")[:, :_OPTIONS]
        best_costs = np.take_along_axis(each, best, axis=1)
        is_kept = worths[rows][best] - best_costs > _LEAST_SCORE
        options[first, :, : best.shape[1]] = (rows[best] + 1) * is_kept
        tenths[first, :, : best.shape[1]] = np.rint(10 * np.where(is_kept, best_costs, 0))
    return options.reshape(-1, _OPTIONS), tenths.reshape(-1, _OPTIONS)


def key_relation(meant: str, typed: str) -> int:
    """Return the first of `KEY_RELATIONS` that holds between two syllables."""
    head, _, (old, new) = trimmed(meant, typed)
    is_one_key = len(old) == len(new) == 1
    holds = {
        "same": meant == typed,
        "blurred": blur(meant) == blur(typed),
        "cut_short": meant.startswith(typed),
        "completed": typed.startswith(meant),
        "dropped": (len(old), new) == (1, ""),
        "added": (old, len(new)) == ("", 1),
        "swapped": len(old) == 2 and old[::-1] == new,
        "key_beside": is_one_key and _are_beside(old, new),
        "other_key": is_one_key,
        "same_initial": head > 0,
    }
    found = (name for name, is_so in holds.items() if is_so and meant and typed)
    return KEY_RELATIONS.index(next(found, "unrelated"))


def _are_beside(first: str, second: str) -> bool:
    (row, at), (other_row, other_at) = sorted([_PLACES[first], _PLACES[second]])
    # Each row lies half a key to the right of the one above.
    return (other_row - row, other_at - at) in ((0, 1), (1, 0), (1, -1))
