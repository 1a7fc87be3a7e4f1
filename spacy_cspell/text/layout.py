"""What a file's format knows about a text, and the text alone does not show."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

Span = tuple[int, int]


class Layout(NamedTuple):
    """All are offsets in the text. A line end that is not listed is judged by its lines' shape."""

    # The last character of each line end that is inside a paragraph, and of each that ends one.
    soft_breaks: Collection[int] = frozenset()
    hard_breaks: Collection[int] = frozenset()
    # Stretches whose findings are never sure enough to be fixed unattended.
    held: Sequence[Span] = ()
    # Stretches with a language tag, such as `ja` or `zh-Hant`, in order and never overlapping.
    languages: Sequence[tuple[int, int, str]] = ()
    # Stretches that a comment has switched off: they get no finding, and no LLM is shown them.
    switched_off: Sequence[Span] = ()


NO_LAYOUT = Layout()


def with_edges(spans: Iterable[Span]) -> list[Span]:
    """Return some spans, and the places at their ends where an insertion would go."""
    return [span for start, end in spans for span in ((start, start), (start, end), (end, end))]
