"""Rows set inside longer texts, since a long text is judged more strictly than a lone sentence."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...finding import Finding


class Embedding(NamedTuple):
    """A document, and the span of each row in it."""

    text: str
    spans: Sequence[tuple[int, int]]

    def by_row(self, findings: Sequence[Finding]) -> Iterator[list[Finding]]:
        """Yield each row's findings, at the row's own offsets."""
        for start, end in self.spans:
            own = (each for each in findings if start <= each.start and each.end <= end)
            yield [replace(each, start=each.start - start, end=each.end - start) for each in own]


def inside_documents(
    rows: Sequence[str], paragraphs: Iterable[str], gap: int, per_document: int
) -> Iterator[Embedding]:
    """Make each row a paragraph, after at least `gap` characters of the other paragraphs."""
    filler = iter(paragraphs)
    for first in range(0, len(rows), per_document):
        text, spans = "", []
        for row in rows[first : first + per_document]:
            least = len(text) + gap
            while len(text) < least:
                text += next(filler) + "\n\n"
            spans.append((len(text), len(text) + len(row)))
            text += row + "\n\n"
        yield Embedding(text, spans)
