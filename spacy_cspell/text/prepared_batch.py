"""A batch of texts as one list of documents, and the documents' results as the texts'."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice, repeat

from ..finding import Finding
from .folding import Folding
from .layout import NO_LAYOUT, Layout, Span
from .prepared import BLANK, PreparedText, Protected
from .protection.allow_list import AllowList
from .spaces.joined import Joined

# Rows of numbers that each start with an offset of a document, as the stages' proposals do.
Rows = list[list[int]]


class PreparedBatch:
    """A text has one of the `documents`, or two."""

    def __init__(
        self,
        texts: Sequence[str],
        folding: Folding,
        variety: str,
        names: Iterable[Sequence[Span]] | None = None,
        layouts: Iterable[Layout] | None = None,
    ) -> None:
        known = zip(texts, names or repeat(()), layouts or repeat(NO_LAYOUT), strict=False)
        self._texts = [
            PreparedText(text, folding, variety, own, layout) for text, own, layout in known
        ]
        self.size = sum(map(len, texts))
        self.documents = [document for each in self._texts for document in each.documents]

    def protected(self, allowed: AllowList) -> list[Protected]:
        """Return each document's protected spans."""
        return [spans for each in self._texts for spans in each.protected(allowed)]

    def findings_by_text(self, by_document: Iterable[list[Finding]]) -> list[list[Finding]]:
        """Return each text's findings, at the offsets of the text as written."""
        results = iter(by_document)
        return [each.restore(islice(results, len(each.documents))) for each in self._texts]

    def origins(self) -> list[tuple[int, Joined]]:
        """Return, for each document, its text's place in the batch and the way back to it."""
        return [(n, each.joined) for n, each in enumerate(self._texts) for _ in each.documents]

    def rows_by_text(self, by_document: Iterable[Rows]) -> list[Rows]:
        """Put together the rows of each text's documents."""
        results = iter(by_document)
        return [
            [row for rows in islice(results, len(each.documents)) for row in rows]
            for each in self._texts
        ]

    def rows_by_document(
        self, by_text: Sequence[Mapping[str, Rows]] | None
    ) -> list[Mapping[str, Rows]] | None:
        """Undo `rows_by_text` for each stage: a row goes to the document that shows its place."""
        if by_text is None:
            return None
        return [
            {
                stage: [row for row in rows if document.text[row[0]] != BLANK]
                for stage, rows in by_stage.items()
            }
            for prepared, by_stage in zip(self._texts, by_text, strict=True)
            for document in prepared.documents
        ]
