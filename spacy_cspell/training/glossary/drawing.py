"""Drawing from a text the names and terms that its writer might put in a glossary."""

import logging
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import jieba

from ...text.codes import is_han
from ...text.phrases import Phrases
from ..sources.dictionaries import jieba_entries

_NAME_TAGS = frozenset({"nr", "nrt", "nrfg", "ns", "nt", "nz"})
_NOUN_TAGS = _NAME_TAGS | {"n", "vn", "l", "j"}
_EVERYDAY = 2000  # In the dictionary's counts.
_LONGEST = 12
# The chance that a glossary lists each.
_NAME, _TERM, _EVERYDAY_WORD = 0.4, 0.15, 0.03


class Mention(NamedTuple):
    """A possible term in a text. One that `is_new` is unknown to input methods."""

    start: int
    term: str
    chance: float
    is_new: bool


class MentionFinder:
    """Finds listed terms, and names, nouns and runs of nouns as jieba cuts and lists them."""

    def __init__(self, listed: Iterable[str]) -> None:
        self._listed = Phrases(listed)
        jieba.setLogLevel(logging.WARNING)
        self._tokenizer = jieba.Tokenizer()
        self._entries = {word: (count, tag) for word, count, tag in jieba_entries()}

    def mentions(self, folded: str) -> Iterator[Mention]:
        """Yield the mentions in a text. Those of a compound and of its words overlap."""
        for start, end in self._listed.spans(folded):
            yield Mention(start, folded[start:end], _NAME, folded[start:end] not in self._entries)
        run: list[tuple[str, int, int]] = []
        for word, start, end in [*self._tokenizer.tokenize(folded), ("", 0, 0)]:
            count, tag = self._entries.get(word, (0, "nr" if len(word) > 2 else "n"))
            if len(word) > 1 and tag in _NOUN_TAGS and all(map(is_han, word)):
                run.append((word, start, end))
                chance = _NAME if tag in _NAME_TAGS else _TERM if count else _EVERYDAY_WORD
                yield Mention(
                    start, word, _EVERYDAY_WORD if count > _EVERYDAY else chance, count < 20
                )
                continue
            if len(run) > 1 and run[-1][2] - run[0][1] <= _LONGEST:
                yield Mention(run[0][1], folded[run[0][1] : run[-1][2]], _TERM, True)
            run = []
