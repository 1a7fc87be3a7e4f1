"""The words that no finding may touch."""

from collections.abc import Iterable

from ..document import Document
from ..folding import Folding, scriptless
from ..phrases import Phrases


class AllowList:
    """Finds the allowed words in a text, in whichever script each of the two is written."""

    def __init__(self, words: Iterable[str], folding: Folding) -> None:
        words = list(words)
        self._phrases = Phrases(_keys(words, folding)) if words else None

    def spans(self, document: Document) -> list[tuple[int, int]]:
        """Return the span of every occurrence, overlapping ones too."""
        return self._phrases.spans(scriptless(document.folded)) if self._phrases else []


def _keys(words: list[str], folding: Folding) -> Iterable[str]:
    folded = scriptless(folding.fold("".join(words), False))
    start = 0
    for word in words:
        yield folded[start : start + len(word)]
        start += len(word)
