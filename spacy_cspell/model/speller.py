"""The speller of Latin words: which strings are right, and what English the others may mean."""

import re
from collections.abc import Iterator
from string import ascii_lowercase

from .english_words import LONGEST_WORD, EnglishWords
from .folder import Model

# What each kind of slip adds to a word's score, in log10 odds. Coined names are often one
# arbitrary letter away from a word, but seldom one of the slips that spellers make.
_DOUBLING = 1.8
_SWAP = 1.8
_SOUND_ALIKE = 1.0
_OMISSION = 0.9
_ANY_LETTER = -0.2
_SECOND_SLIP = -1.5
_AT_START = -1.5
_AT_END = -1.0
# A long string is less likely to lie near a word by chance, and says more than frequency does.
_PER_LETTER = 0.6
_PER_ZIPF = 0.7
_OFFSET = -3.0
_SHORTEST_WITH_TWO_SLIPS = 7

_VOWELS = "aeiouy"
# Written, and what may have been meant.
_SPELLINGS_OF_A_SOUND = [
    *((written, meant) for written in _VOWELS for meant in _VOWELS if written != meant),
    *(pair for a, b in ("cs", "sz", "ck", "gj", "mn") for pair in ((a, b), (b, a))),
    *(("f", "ph"), ("sion", "tion"), ("tion", "sion"), ("cal", "cial"), ("cial", "tial")),
    *(("tial", "cial"), ("ee", "ea"), ("cly", "cally"), ("ys", "ies"), ("eed", "ede")),
    *(("ou", "o"), ("ou", "u"), ("ai", "a"), ("ai", "e"), ("ea", "e"), ("iou", "ou")),
]
_KEPT_SILENT_E = re.compile("e(?=ing|ly|ment|able|ty|th|ous|r[ay])")


class Speller:
    """Works on lower-case strings. Ask for it with `Model.derived`."""

    def __init__(self, model: Model) -> None:
        self.words = EnglishWords(model.arrays("english.npz"))
        syllable = "|".join(self.words.pinyin_syllables)
        # Within a word, pinyin puts an apostrophe before a syllable that starts with a vowel.
        self._pinyin = re.compile(f"(?:{syllable})(?:(?![aeo])(?:{syllable}))*")
        self._name = re.compile(f"(?:{syllable}){{1,4}}")

    def is_word(self, written: str) -> bool:
        """Say whether a string is English, a known name or pinyin."""
        return written in self.words or bool(self._pinyin.fullmatch(written))

    def is_word_or_name(self, written: str) -> bool:
        """Take pinyin without its apostrophes too, as names are often typed: Zhaoan."""
        return self.is_word(written) or bool(self._name.fullmatch(written))


def likeliest_words(written: str, words: EnglishWords) -> list[tuple[str, float]]:
    """Return the words that a lower-case string may stand for, best first, with their scores."""
    if len(written) > LONGEST_WORD:
        return []
    weights: dict[str, float] = {}
    for meant, weight in _slips(written):
        if meant[0] != written[0]:
            weight += _AT_START
        if meant + meant[-1] == written and meant[-1] not in "ls":  # As brands do.
            weight += 2 * _AT_END
        if weight > weights.get(meant, -10):
            weights[meant] = weight
    base = _OFFSET + _PER_LETTER * len(written)
    scores = {
        word: base + weights[word] + _PER_ZIPF * zipf
        for word, zipf in words.frequencies(list(weights)).items()
    }
    return sorted(scores.items(), key=lambda entry: -entry[1])


def _slips(written: str) -> Iterator[tuple[str, float]]:
    for meant, weight in _spelling_slips(written):
        yield meant, weight
        if len(written) >= _SHORTEST_WITH_TWO_SLIPS:
            yield from ((again, weight + _SECOND_SLIP) for again in _doublings(meant))
    for index in range(1, len(written) + 1):
        head, tail = written[:index], written[index:]
        at_end = _AT_END if not tail else 0
        yield head[:-1] + tail, _ANY_LETTER + at_end
        for letter in ascii_lowercase:
            yield head + letter + tail, _OMISSION + at_end
            yield head[:-1] + letter + tail, _ANY_LETTER + at_end


def _spelling_slips(written: str) -> Iterator[tuple[str, float]]:
    yield from ((meant, _DOUBLING) for meant in _doublings(written))
    for index in range(len(written) - 1):
        yield written[:index] + written[index : index + 2][::-1] + written[index + 2 :], _SWAP
    for match in _KEPT_SILENT_E.finditer(written):
        yield written[: match.start()] + written[match.end() :], _DOUBLING
    for spelling, meant in _SPELLINGS_OF_A_SOUND:
        index = written.find(spelling)
        while index >= 0:
            tail = written[index + len(spelling) :]
            # A last vowel is what tells Italian, Spanish and many brands from English.
            at_end = 2 * _AT_END if not tail and len(spelling) == 1 else 0
            yield written[:index] + meant + tail, _SOUND_ALIKE + at_end
            index = written.find(spelling, index + 1)


def _doublings(written: str) -> Iterator[str]:
    for index in range(1, len(written)):
        doubled = written[index] == written[index - 1]
        yield written[:index] + ("" if doubled else 2 * written[index]) + written[index + 1 :]
