"""What a file says of its prose, as runs of text that each have one formatting and one mark.

The client holds this `layout`, and changes the runs' lengths as their text is edited.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby, pairwise

import numpy as np

from ....finding import Finding
from ....formats.layouts import layouts_of
from ....formats.prose import Prose
from ....text.languages.variety import VARIETIES, is_foreign, variety_of_tag
from ....text.layout import Layout
from ..limits import Refusal

# Each run's length and mark.
Runs = Sequence[tuple[int, int]]

# The bits of a mark. The page reads the first two. The next three are of line ends too.
_FILLER, _BOUND, _SOFT, _HARD, _ENDS_DOCUMENT, _OFF, _HELD, _LANGUAGE = (1 << n for n in range(8))
# The line end after the last passage is not in the text, but is checked with it.
_LAST_LINE_END = (0, _FILLER | _ENDS_DOCUMENT)
_TAGS = ("", "ja", "zh-Hant", *VARIETIES)


def parse_runs(layout: object) -> Runs | None:
    """Return a request's `layout`, if it has one."""
    if layout is not None and not (isinstance(layout, list) and all(map(_is_run, layout))):
        raise Refusal("`layout` must be from /api/open: a list of [length, mark].")
    return layout


def _is_run(run: object) -> bool:
    match run:
        case [int(length), int(mark)]:
            return length >= 0 and 0 <= mark < _LANGUAGE * len(_TAGS)
    return False


def parse_layout(layout: object, text: str) -> "Marks | None":
    """Return the marks that a request's `layout` gives its text."""
    runs = parse_runs(layout)
    return None if runs is None else Marks(runs, text)


class Marks:
    """The marks of a text."""

    def __init__(self, runs: Runs, text: str) -> None:
        if sum(length for length, _ in runs) != len(text):
            raise Refusal("The lengths in `layout` must add up to that of `text`.")
        self._runs = [run for run in runs if run[0]]
        self.ending = "\n" * (_LAST_LINE_END in map(tuple, runs[-1:]))
        self._marks = np.repeat([mark for _, mark in runs], [length for length, _ in runs]).tolist()

    def documents(self) -> Iterator[tuple[int, int, Layout]]:
        """Yield the span and layout of each stretch that is checked as one text."""
        origin = 0
        runs: list[tuple[int, int, int]] = []
        for (start, end), (_, bits) in zip(spans_of(self._runs), self._runs, strict=True):
            runs.append((start - origin, end - origin, bits))
            if bits & _ENDS_DOCUMENT or end == len(self._marks):
                yield origin, end, _layout(runs)
                origin, runs = end, []

    def admit(self, finding: Finding) -> bool:
        """Say whether a finding is in the file's own text."""
        start, end = finding.start, finding.end
        if end > len(self._marks):
            return False
        if start == end:
            beside = self._marks[max(start - 1, 0) : end + 1]
            return any(not bits & _FILLER for bits in beside)
        first, *rest = self._marks[start:end]
        unwrapped = [bits for bits in rest[:-1] if not bits & _SOFT] + rest[-1:]
        return not any(bits & _FILLER for bits in [first, *unwrapped])


def spans_of(runs: Runs) -> Iterator[tuple[int, int]]:
    """Yield each run's span in the text."""
    return pairwise(accumulate((length for length, _ in runs), initial=0))


def runs_of(prose: Prose, bounds: list[int], dropped: list[int], length: int) -> Runs:
    """Return the runs of the prose less its `dropped` characters, as far as `length`."""
    bits, piece = np.full(prose.size, _FILLER), np.zeros(prose.size, int)
    for start, end, _, _ in prose.pieces():
        bits[start:end], piece[start:end] = 0, end
    bits[bounds] |= _BOUND
    for (origin, end), layout in zip(prose.documents(), layouts_of(prose), strict=True):
        own = bits[origin:end]
        own[-1] |= _ENDS_DOCUMENT * (end < len(bits))
        own[list(layout.soft_breaks)] |= _SOFT
        own[list(layout.hard_breaks)] |= _HARD
        for low, high in layout.held:
            own[low:high] |= _HELD
        for low, high in layout.switched_off:
            own[low:high] |= _OFF
        for low, high, tag in layout.languages:
            plain_tag = "ja" if is_foreign(tag) else variety_of_tag(tag) or ""
            own[low:high] |= _LANGUAGE * _TAGS.index(plain_tag)
    # A line end that has a mark is a run of its own.
    line_ends = np.flatnonzero(bits & (_BOUND | _SOFT | _HARD))
    piece[line_ends] = -1 - line_ends
    keys = np.delete([bits, piece], dropped, axis=1)[:, :length].T.tolist()
    runs = [(len(list(run)), mark) for (mark, _), run in groupby(keys)]
    return runs + [_LAST_LINE_END] * (length < prose.size - len(dropped))


def _layout(runs: list[tuple[int, int, int]]) -> Layout:
    soft, hard = (
        {at for start, end, bits in runs if bits & wanted for at in range(start, end)}
        for wanted in (_SOFT, _HARD)
    )
    held, off = (
        [span[:2] for span in _regions((start, end, bits & wanted) for start, end, bits in runs)]
        for wanted in (_HELD, _OFF)
    )
    tagged = _regions((start, end, bits // _LANGUAGE) for start, end, bits in runs)
    languages = [(start, end, _TAGS[number]) for start, end, number in tagged]
    return Layout(soft, hard, held, languages, off)


def _regions(runs: Iterator[tuple[int, int, int]]) -> Iterator[tuple[int, int, int]]:
    for value, group in groupby(runs, key=lambda run: run[2]):
        if value:
            joined = list(group)
            yield joined[0][0], joined[-1][1], value
