"""A text with its wraps and stray spaces taken out, and the way back to the text as written."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from os.path import commonprefix

from ...finding import Finding
from ..layout import Span


class Joined:
    """`text` is `written` less its `gaps`, which are in order and never touch."""

    def __init__(self, written: str, gaps: Sequence[Span]) -> None:
        self.written, self._gaps = written, gaps
        # Where each gap lies in `text`, and how much is left out before each.
        self._places: list[int] = []
        self._skipped = [0]
        pieces, position = [], 0
        for start, end in gaps:
            pieces.append(written[position:start])
            self._places.append(start - self._skipped[-1])
            self._skipped.append(self._skipped[-1] + end - start)
            position = end
        self.text = "".join([*pieces, written[position:]])

    def span(self, start: int, end: int) -> Span:
        """Return where a span of the text as written lies in `text`."""
        return self._offset(start), self._offset(end)

    def restore(self, finding: Finding) -> Finding:
        """Move a finding to the text as written. Its suggestions keep any gap that it spans."""
        if not self._gaps:
            return finding
        # An insertion at a gap goes before it.
        last = bisect_left(self._places, finding.end)
        first = min(bisect_right(self._places, finding.start), last)
        start, end = finding.start + self._skipped[first], finding.end + self._skipped[last]
        suggestions = (self._with_gaps(finding, new, first, last) for new in finding.suggestions)
        text = self.written[start:end]
        return replace(finding, start=start, end=end, text=text, suggestions=tuple(suggestions))

    def _offset(self, offset: int) -> int:
        index = bisect_right(self._gaps, offset, key=lambda gap: gap[1])
        is_in_gap = index < len(self._gaps) and self._gaps[index][0] < offset
        return self._places[index] if is_in_gap else offset - self._skipped[index]

    def _with_gaps(self, finding: Finding, new: str, first: int, last: int) -> str:
        same_end = len(commonprefix([finding.text[::-1], new[::-1]]))
        pieces, position = [], 0
        for index in range(first, last):
            place = self._places[index] - finding.start
            # A gap keeps its distance from the start, or from the end if all after it stays.
            place = max(min(place, len(new) - same_end), position)
            if (rest := finding.end - self._places[index]) <= same_end:
                place = len(new) - rest
            pieces += [new[position:place], self.written[slice(*self._gaps[index])]]
            position = place
        return "".join([*pieces, new[position:]])
