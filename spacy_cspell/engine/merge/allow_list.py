"""The words that no finding may touch."""

from collections.abc import Iterable

from ...model.folder import load_model
from ...text.document import Document
from ...text.folding import Folding
from ...text.phrases import Phrases

# Folding these depends on their neighbours, which differ between an entry and a text.
_FOLDED_ALWAYS = (("著", "着"), ("乾", "干"), ("藉", "借"))


class AllowList:
    """Finds the allowed words in a text, in whichever script each of the two is written."""

    def __init__(self, words: Iterable[str], folding: Folding | None = None) -> None:
        """`folding` is that of the model that reads the documents, by default the package's."""
        words = list(words)
        self._phrases = Phrases(_keys(words, folding or load_model().folding)) if words else None

    def spans(self, document: Document) -> list[tuple[int, int]]:
        """Return the span of every occurrence, overlapping ones too."""
        return self._phrases.spans(_scriptless(document.folded)) if self._phrases else []


def _keys(words: list[str], folding: Folding) -> Iterable[str]:
    folded = _scriptless(folding.fold("".join(words), False))
    start = 0
    for word in words:
        yield folded[start : start + len(word)]
        start += len(word)


def _scriptless(folded: str) -> str:
    for traditional, simplified in _FOLDED_ALWAYS:
        folded = folded.replace(traditional, simplified)
    return folded
