"""Sentence boundaries."""

import re
from collections.abc import Iterator

_SENTENCE = re.compile(r"[^。！？!?\r\n]+(?:[。！？!?]+[”’」』）)]*)?")
_ITEM_OPENING = re.compile(r"(?:^|\n)(?:[^\n]{0,3}[、.．,，:：)）\-]\s?|\s*[^\W\d]{0,2})\Z")
_OPENS_PROSE = frozenset("我你您他她它咱这那在但因所如虽而不没可今现")
_OPENING_REACH = 8


def may_open_heading(folded: str, start: int) -> bool:
    """Say whether a word could be a line's heading, as in 3、西瓜西瓜性寒.

    Text copied from the web often runs a heading into a paragraph that starts by repeating it.
    """
    before = folded[max(start - _OPENING_REACH, 0) : start]
    opening = _ITEM_OPENING.search(before)
    words = (opening[0] + folded[start]).strip() if opening else ""
    return bool(opening) and _OPENS_PROSE.isdisjoint(words)


def sentence_spans(text: str) -> Iterator[tuple[int, int]]:
    """Yield each sentence's start and end. Line ends belong to no sentence."""
    return (match.span() for match in _SENTENCE.finditer(text))


def split_sentences(text: str) -> list[str]:
    """Return the sentences of a text."""
    return _SENTENCE.findall(text)
