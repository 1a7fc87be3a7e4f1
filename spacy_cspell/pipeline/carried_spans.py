"""A Doc's entities and span groups, moved to the Doc of its corrected text."""

from bisect import bisect_left
from collections.abc import Iterable
from copy import deepcopy
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from spacy.tokens import Doc, Span, SpanGroup

from .alignment import Alignment
from .extensions import EDITS, FINDINGS
from .records import spans_in


class _Moved(NamedTuple):
    """A span of the given Doc, its place in its group, and its range in the corrected text."""

    span: Span
    number: int
    start: int
    end: int


class CarriedSpans:
    """The spans whose text is not deleted. Findings are of the text as it was, and stay behind."""

    def __init__(self, doc: Doc, alignment: Alignment) -> None:
        self._doc, self._alignment = doc, alignment
        self._entities: list[_Moved] = []
        for entity in self._moved(doc.ents):
            # One correction may take in parts of two entities, which cannot overlap.
            start = max(entity.start, self._entities[-1].end if self._entities else 0)
            if start < entity.end:
                self._entities.append(entity._replace(start=start))
        self._groups = {
            key: self._moved(spans_in(group))
            for key, group in doc.spans.items()
            if not (FINDINGS.wrote(group) or EDITS.wrote(group))
        }

    def onto(self, tokens: Doc) -> Doc:
        """Return a Doc of these tokens with the spans. A token is cut where a span ends in it."""
        doc = self._doc
        every = [moved for group in (self._entities, *self._groups.values()) for moved in group]
        new = _cut(tokens, {edge for moved in every for edge in (moved.start, moved.end)}, doc)
        starts = [token.idx for token in new] if every else []

        def placed(moved: _Moved) -> Span:
            first, last = bisect_left(starts, moved.start), bisect_left(starts, moved.end)
            old = moved.span
            return Span(new, first, last, label=old.label, kb_id=old.kb_id, span_id=old.id)

        if len(doc) and doc.has_annotation("ENT_IOB"):
            is_complete = doc.has_annotation("ENT_IOB", require_complete=True)
            entities = [span for span in map(placed, self._entities) if len(span)]
            new.set_ents(entities, default="outside" if is_complete else "missing")
        for key, spans in self._groups.items():
            group = doc.spans[key]
            attrs = deepcopy(group.attrs)
            scores = attrs.get("scores")  # spaCy's span categorizer has one for each span.
            if isinstance(scores, list | np.ndarray) and len(spans) < len(scores) == len(group):
                kept = [moved.number for moved in spans]
                is_list = isinstance(scores, list)
                attrs["scores"] = [scores[n] for n in kept] if is_list else np.take(scores, kept, 0)
            new.spans[key] = SpanGroup(
                new, name=group.name, attrs=attrs, spans=[*map(placed, spans)]
            )
        return new

    def _moved(self, spans: Iterable[Span]) -> list[_Moved]:
        moved = []
        for number, span in enumerate(spans):
            start, end = moved_range(self._alignment, span.start_char, span.end_char)
            is_deleted = start == end and span.start_char < span.end_char
            if not (is_deleted or FINDINGS.record_of(span) or EDITS.record_of(span)):
                moved.append(_Moved(span, number, start, end))
        return moved


def moved_range(alignment: Alignment, start: int, end: int) -> tuple[int, int]:
    """Return a span's range in the corrected text, less spaces that it has gained at its ends."""
    if start == end:
        return (alignment.end(start),) * 2
    first, last = alignment.span(start, end)
    old, new = alignment.text[start:end], alignment.other[first:last]
    if old == old.strip():
        first += len(new) - len(new.lstrip())
        last = first + len(new.strip())
    return first, last


def _cut(tokens: Doc, edges: set[int], given: Doc) -> Doc:
    """Return the tokens, cut at the edges, in the vocabulary of the given Doc."""
    # The vocabularies differ if the component was sourced from another pipeline.
    if not edges and tokens.vocab is given.vocab:
        return tokens
    words: list[str] = []
    spaces: list[bool] = []
    for token in tokens:
        text = token.text
        cuts = [at for at in range(1, len(text)) if token.idx + at in edges]
        words += [text[start:end] for start, end in pairwise([0, *cuts, len(text)])]
        spaces += [False] * len(cuts) + [bool(token.whitespace_)]
    is_same = len(words) == len(tokens) and tokens.vocab is given.vocab
    return tokens if is_same else Doc(given.vocab, words, spaces)
