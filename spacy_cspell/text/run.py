"""Many texts as one, since a search costs more to start than to go on with."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate


class Run:
    """`text` has the texts one after another, each on lines of its own."""

    def __init__(self, texts: Sequence[str]) -> None:
        self.text = "\n".join(texts)
        self._starts = [0, *accumulate(len(text) + 1 for text in texts)]

    def place(self, position: int) -> tuple[int, int]:
        """Return the number of the text that has a position, and the offset in that text."""
        owner = bisect_right(self._starts, position) - 1
        return owner, position - self._starts[owner]

    def shared_out(self, found: Iterable[tuple[int, int]]) -> dict[int, list[tuple[int, int]]]:
        """Give each text the pairs that start with a position in it, which becomes its offset."""
        by_owner = defaultdict(list)
        for position, value in found:
            owner, offset = self.place(position)
            by_owner[owner].append((offset, value))
        return by_owner

    def having(self, pattern: re.Pattern[str]) -> Iterator[int]:
        """Yield the numbers of the texts in which a match starts. One may run on into the next."""
        start = 0
        while start < len(self.text) and (match := pattern.search(self.text, start)):
            owner = bisect_right(self._starts, match.start()) - 1
            yield owner
            start = self._starts[owner + 1]
