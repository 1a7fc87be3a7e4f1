"""Checks that start with a search, which costs far less for a whole batch than text by text."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ..finding import Finding
from ..model.folder import Model
from ..text.document import Document
from ..text.run import Run

# A position in folded text, and a number that says what may be there.
Cue = tuple[int, int]
Search = Callable[[str, Model], Iterable[Cue]]
CueJudge = Callable[[Document, Model, list[Cue]], Iterable[Finding]]


class Cued:
    """A check like any other, which can also take a batch. A text with no cue has no finding."""

    def __init__(self, search: Search, judge: CueJudge) -> None:
        self._search, self._judge = search, judge

    def __call__(self, document: Document, model: Model) -> Iterable[Finding]:
        return self._judge(document, model, list(self._search(document.folded, model)))

    def of_batch(
        self, documents: Sequence[Document], run: Run, model: Model
    ) -> Iterator[tuple[int, Iterable[Finding]]]:
        """Yield the findings of the documents that have cues, each after its place in the batch."""
        for owner, cues in run.shared_out(self._search(run.text, model)).items():
            yield owner, self._judge(documents[owner], model, cues)
