"""Counting a file's Han characters. Whatever a format did not hand over counts as not read."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np

from ...text.codes import Array, to_codes
from ...text.languages.japanese import japanese_spans
from ...text.languages.variety import NO_LANGUAGE, is_foreign
from ...text.layout import Layout
from ...text.patterns import lazy_pattern
from ...text.protection.embedded import embedded_code
from ...text.protection.regions import protected_spans
from ..layouts import innermost, layouts_of
from ..prose import Prose
from .reasons import Unread

_HAN_RANGES = ((0x3400, 0x4DBF), (0x4E00, 0x9FFF), (0xF900, 0xFAFF), (0x20000, 0x3FFFF))
_HAN_RUN = lazy_pattern("[{}]+".format("".join(f"{chr(a)}-{chr(b)}" for a, b in _HAN_RANGES)))


@dataclass
class Coverage:
    """Numbers of Han characters."""

    read: int = 0
    unread: Counter[Unread] = field(default_factory=Counter)

    def __add__(self, other: "Coverage") -> "Coverage":
        return Coverage(self.read + other.read, self.unread + other.unread)

    @property
    def is_mostly_unread(self) -> bool:
        """Whether most of what may be Chinese prose was not read."""
        return sum(count for reason, count in self.unread.items() if reason.advice) > self.read


def count_han(text: str) -> int:
    """Count the Han characters, rare ones too."""
    return 0 if text.isascii() else sum(map(len, _HAN_RUN.findall(text)))


def count_outside(prose: Prose, otherwise: Unread, decode: Callable[[str], str] = str) -> Coverage:
    """Count what the source has and its prose lacks. `decode` resolves the source's escapes."""
    taken = [(start, end, None) for _, _, start, end in prose.pieces()]
    spans = [(0, len(prose.source), otherwise), *prose.skipped, *taken]
    texts = defaultdict(list)
    for start, end, reason in innermost(spans):
        if reason:
            texts[reason].append(prose.source[start:end])
    counts = {reason: count_han(decode("\n".join(each))) for reason, each in texts.items()}
    return Coverage(unread=+Counter(counts))


def count_inside(prose: Prose) -> Coverage:
    """Count the prose, less what the checker keeps out of."""
    text, coverage = prose.text, Coverage()
    left = np.zeros(len(text), np.bool_)
    for start, end, _, _ in prose.pieces():
        left[start:end] = True
    left &= _are_han(to_codes(text))

    def leave_out(start: int, end: int, reason: Unread) -> None:
        if count := int(np.count_nonzero(left[start:end])):
            coverage.unread[reason] += count
            left[start:end] = False

    for (start, end), layout in zip(prose.documents(), layouts_of(prose), strict=True):
        for low, high, reason in _closed(text[start:end], layout):
            leave_out(start + low, start + high, reason)
    coverage.read = int(np.count_nonzero(left))
    return coverage


def _closed(text: str, layout: Layout) -> Iterator[tuple[int, int, Unread]]:
    if text.isascii():
        return
    yield from ((*span, Unread.SWITCHED_OFF) for span in layout.switched_off)
    yield from ((*span, Unread.JAPANESE) for span in japanese_spans(text))
    for start, end, tag in layout.languages:
        if is_foreign(tag):
            yield start, end, Unread.ERRATA if tag == NO_LANGUAGE else Unread.OTHER_LANGUAGE
    for span in embedded_code(text, layout.hard_breaks).code:
        yield *span, Unread.EMBEDDED_CODE
    yield from ((*span, Unread.ADDRESSES) for span in protected_spans(text))


def _are_han(codes: Array) -> Array:
    return np.logical_or.reduce([(low <= codes) & (codes <= high) for low, high in _HAN_RANGES])
