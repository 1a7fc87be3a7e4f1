"""Finding many phrases in a text at once."""

import re
from collections.abc import Iterable

from ahocorasick_rs import AhoCorasick

_SURROGATE = re.compile("[\ud800-\udfff]")


class Phrases:
    """A set of phrases, searched for in time that does not depend on their number."""

    def __init__(self, phrases: Iterable[str]) -> None:
        self._phrases = [phrase for phrase in dict.fromkeys(phrases) if phrase]
        self._automaton = AhoCorasick(map(_encodable, self._phrases), store_patterns=False)

    def __reduce__(self) -> tuple[type["Phrases"], tuple[list[str]]]:
        return Phrases, (self._phrases,)

    def spans(self, text: str) -> list[tuple[int, int]]:
        """Return the span of every occurrence, overlapping ones too."""
        matches = self._automaton.find_matches_as_indexes(_encodable(text), overlapping=True)
        return [
            (start, end) for index, start, end in matches if text[start:end] == self._phrases[index]
        ]


def _encodable(text: str) -> str:
    # The automaton works in UTF-8, which cannot hold a lone surrogate.
    return _SURROGATE.sub("\ufffd", text)
