"""Sentence boundaries."""

import re
from collections.abc import Iterator

_SENTENCE = re.compile(r"[^。！？!?\r\n]+(?:[。！？!?]+[”’」』）)]*)?")


def sentence_spans(text: str) -> Iterator[tuple[int, int]]:
    """Yield each sentence's start and end. Line ends belong to no sentence."""
    return (match.span() for match in _SENTENCE.finditer(text))


def split_sentences(text: str) -> list[str]:
    """Return the sentences of a text."""
    return _SENTENCE.findall(text)
