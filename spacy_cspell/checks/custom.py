"""The user's own rules."""

import math
import re
from collections.abc import Mapping
from functools import cached_property

import numpy as np

from ..finding import Finding
from ..model.folder import Model
from ..model.key_table import LONGEST_KEY, ngram_keys
from ..model.lexicon import FIELD_TERM, IN_DICTIONARY
from ..text.document import Document
from ..text.phrases import Phrases

_LETTER = "[A-Za-zÀ-ÖØ-öø-ɏＡ-Ｚａ-ｚ]"
_INSIDE_LATIN_WORD = re.compile(
    rf"(?<={_LETTER})(?:{_LETTER}|['’]t\b)|(?<={_LETTER}['’]){_LETTER}|(?<=\d)\d"
)
# The dictionary lists some typos (迫不急待): rare words that a rule makes far commoner.
_RARE = 1e-6
_FAR_COMMONER = 10
_CONTEXT = 6


class Rules:
    """Replaces wrong words by right ones. `allowed` has the words that are mapped to themselves."""

    def __init__(self, mapping: Mapping[str, str]) -> None:
        self.allowed = [wrong for wrong, right in mapping.items() if wrong == right]
        self._mapping = dict(mapping)
        self._phrases = Phrases(mapping) if mapping else None

    def find(self, document: Document, model: Model) -> list[Finding]:
        """Return the rules' findings in text order. Of two that overlap, the longer stays."""
        if self._phrases is None:
            return []
        text = document.text
        words = _Words(document.folded, model)
        taken = bytearray(len(text))
        findings = []
        for start, end in sorted(self._phrases.spans(text), key=lambda s: (s[0] - s[1], s[0])):
            wrong = text[start:end]
            right = self._mapping[wrong]
            if (
                taken.find(1, start, end) >= 0
                or _INSIDE_LATIN_WORD.match(text, start)
                or _INSIDE_LATIN_WORD.match(text, end)
            ):
                continue
            # With NovaPad -> NovaPad Pro, a text that says NovaPad Pro is left as it is.
            if wrong in right and right in text[max(end - len(right), 0) : start + len(right)]:
                taken[start:end] = b"\1" * len(wrong)
            elif not words.is_right_around(start, end, right):
                taken[start:end] = b"\1" * len(wrong)
                findings.append(_finding(document, start, end, right))
        return sorted(findings, key=lambda finding: finding.start)


def _finding(document: Document, start: int, end: int, right: str) -> Finding:
    wrong = document.text[start:end]
    if right:
        message = document.say(
            f"按自定义规则，“{wrong}”应写作“{right}”。",
            f"依自訂規則，「{wrong}」應寫作「{right}」。",
        )
    else:
        message = document.say(
            f"按自定义规则，应删去“{wrong}”。", f"依自訂規則，應刪去「{wrong}」。"
        )
    return document.finding(start, end, [right], kind="custom", confidence=1.0, message=message)


class _Words:
    """The lexicon's words in a text, looked up only once a short rule matches."""

    def __init__(self, folded: str, model: Model) -> None:
        self._folded = folded
        self._model = model
        self._verdicts: dict[tuple[str, int, int, str], bool] = {}

    def is_right_around(self, start: int, end: int, right: str) -> bool:
        """Say whether a span is part of a longer word that is right as it stands."""
        if end - start >= LONGEST_KEY or self._folded[start:end].isascii():
            return False
        around = [
            (first, last)
            for first in range(max(end - LONGEST_KEY, 0), start + 1)
            for last in range(end, min(first + LONGEST_KEY, len(self._folded)) + 1)
            if last - first > max(end - start, 1) and self._counts[last - first][first]
        ]
        if not around:
            return False
        # 和平 is in the lexicon, but is not a word of 他和平常一样.
        for first, last in set(around).intersection(self._segment(start, end)):
            key = self._folded[first:last], start - first, end - first, right
            if key not in self._verdicts:
                self._verdicts[key] = self._is_right(*key)
            return self._verdicts[key]
        return False

    def _is_right(self, word: str, start: int, end: int, right: str) -> bool:
        lexicon = self._model.lexicon
        changed = word[:start] + self._model.folding.fold(right) + word[end:]
        if changed == word:  # A rule between two forms, such as 裏 and 裡, holds in every word.
            return False
        count = lexicon.count(word)
        return count > _RARE * lexicon.total or lexicon.count(changed) < _FAR_COMMONER * count

    @cached_property
    def _counts(self) -> dict[int, list[int]]:
        """For each length, the count of the word that starts at each position."""
        lexicon, ids = self._model.lexicon, self._model.alphabet.ids(self._folded)
        counts = {1: np.maximum(lexicon.single_counts[ids], 1).tolist()}
        for length, keys in enumerate(ngram_keys(ids)[1:], start=2):
            places, rows = lexicon.table.find(keys)
            trusted = lexicon.flags[rows] & (IN_DICTIONARY | FIELD_TERM) > 0
            found = np.zeros(len(keys), np.int64)
            found[places] = lexicon.counts[rows] * trusted
            counts[length] = found.tolist()
        return counts

    def _segment(self, start: int, end: int) -> list[tuple[int, int]]:
        """Return the likeliest words of the text around a span."""
        low, high = max(start - _CONTEXT, 0), min(end + _CONTEXT, len(self._folded))
        total = self._model.lexicon.total
        best = {low: (0.0, low)}
        for last in range(low + 1, high + 1):
            best[last] = max(
                (best[first][0] + math.log(count / total), first)
                for first in range(max(last - LONGEST_KEY, low), last)
                if (count := self._counts[last - first][first])
            )
        words = []
        while high > low:
            words.append((best[high][1], high))
            high = best[high][1]
        return words
