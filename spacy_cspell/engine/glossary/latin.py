"""Latin words that are a slip away from a word that is known to be right."""

import math
from collections import defaultdict
from collections.abc import Iterable

from ...model.folder import Model
from ...model.speller import Speller
from ...text.patterns import lazy_pattern
from ...text.trimming import trimmed

SHORTEST, LONGEST = 4, 32
_WORD = rf"[A-Za-z][A-Za-z0-9]{{{SHORTEST - 1},{LONGEST - 1}}}+"
WORDS = lazy_pattern(rf"(?<![A-Za-z0-9\u00c0-\u024f]){_WORD}(?![A-Za-z0-9\u00c0-\u024f])")
# Not part of an identifier, a path, an option, a tag or a call.
_JOINED = r"A-Za-z0-9\u00c0-\u024f\u0300-\u036f_\\@#$%&=<>{}\[\]|~^*"
FREE_WORDS = lazy_pattern(
    rf"(?=[A-Za-z])(?<![{_JOINED}.\-])(?<!::){_WORD}(?![{_JOINED}]|(?:\.|::)[A-Za-z0-9]|\([!-~])"
)

# The log odds of each slip in a word of five letters. Coined names often differ by one arbitrary
# letter, or at an end (sshd, ipython, bboxes), but seldom by a swap or a doubling. The speller's
# weights are for English words, and do not suit names.
_SWAP, _DOUBLING, _OMISSION, _NEAR_LETTER, _INSERTION, _ANY_LETTER = 1.2, 0.8, 0.3, -0.4, -0.9, -2.0
_CUT_SHORT = -1.5
_CAPITAL = -3.0  # A capital is a word of its own: OpenCL and OpenGL.
_PER_LETTER = 0.55
_SUREST = 3.0
_ENDINGS = "sdrxy"
_NEAR_LETTERS = ("qwertyuiop", "asdfghjkl", "zxcvbnm", "scksz", "gj")
_VOWELS = frozenset("aeiouy")
_COMMON_ZIPF = 3.0


class LatinWords:
    """Right spellings, by their lower case."""

    def __init__(self, spellings: Iterable[str], model: Model) -> None:
        self._model = model
        self._spellings: dict[str, str] = {}
        self._by_half: dict[str, list[str]] = defaultdict(list)
        for spelling in spellings:
            if (word := spelling.lower()) not in self._spellings:
                self._spellings[word] = spelling
                for half in _halves(word, len(word)):
                    self._by_half[half].append(spelling)

    def __len__(self) -> int:
        return len(self._spellings)

    def __contains__(self, word: str) -> bool:
        return word.lower() in self._spellings

    def meant_by(self, written: str) -> list[tuple[str, float]]:
        """Return the other spellings that a word may be a slip for, with their log odds."""
        ours, lengths = written.lower(), range(len(written) - 1, len(written) + 2)
        halves = (half for length in lengths for half in _halves(ours, length))
        near = dict.fromkeys(word for half in halves for word in self._by_half.get(half, ()))
        if not near or self._model.derived(Speller).is_word_or_name(ours):
            return []
        odds = [(word, _log_odds(written, word, self._model)) for word in near]
        return sorted((entry for entry in odds if entry[1] > -math.inf), key=lambda e: -e[1])


def may_be_names(written: str, meant: str) -> bool:
    """Names differ by the very slips that misspell a word: Philip and Phillip."""
    return written.istitle() and meant.istitle()


def _halves(word: str, length: int) -> tuple[str, str]:
    """Return two keys, one of which a word of some length keeps through any one slip."""
    size = (length - 1) // 2
    return f"{length}{word[:size]}", f"{word[-size:]}{length}"


def _log_odds(written: str, meant: str, model: Model) -> float:
    ours, theirs = written.lower(), meant.lower()
    head, tail, (old, new) = trimmed(ours, theirs)
    weight = _slip_weight(old, new, ours[:head], is_last=not tail)
    if weight is None:
        return -math.inf
    if weight != _SWAP:
        if _differ_by_a_word(ours, theirs, head, tail, model):
            return -math.inf
        letters = meant[head : head + len(new)]
        letters += "" if written.isupper() else written[head : head + len(old)]
        weight += _CAPITAL * (letters != letters.lower())
    return min(weight + _PER_LETTER * (min(len(ours), len(theirs)) - 5), _SUREST)


def _slip_weight(old: str, new: str, head: str, is_last: bool) -> float | None:
    """Weigh the letters that differ after `head`, or return None if they are no slip."""
    if not (old + new).isalpha():
        return None
    if len(old) == 2 and old == new[::-1]:
        return _SWAP
    if max(len(old), len(new)) > 1 or head in ("", old):  # As in ipython and pprint.
        return None
    if is_last:
        return None if old or new in _ENDINGS else _CUT_SHORT
    if old + new == head[-1]:
        return _DOUBLING
    if not (old and new):
        return _INSERTION if old else _OMISSION
    is_near = any(old + new in row or new + old in row for row in _NEAR_LETTERS)
    return _NEAR_LETTER if is_near or {old, new} <= _VOWELS else _ANY_LETTER


def _differ_by_a_word(ours: str, theirs: str, head: int, tail: int, model: Model) -> bool:
    """Say whether each has a common word where they differ, as readLine and readLink do."""
    pairs = [
        (ours[start : len(ours) - rest], theirs[start : len(theirs) - rest])
        for start in range(head + 1)
        for rest in range(tail + 1)
    ]
    parts = [part for pair in pairs for part in pair if len(part) > 3]
    zipfs = model.derived(Speller).words.frequencies(parts)
    return any(min(zipfs.get(part, 0) for part in pair) >= _COMMON_ZIPF for pair in pairs)
