"""Where each finding of a run goes: into the report, or into or against a baseline."""

from collections.abc import Callable, Iterator
from itertools import chain

from ..running.sources import Source
from ..terminal import count, tell
from .baseline import KnownFindings
from .located import Located


class Ledger:
    """Counts findings, and shows those that are new, in the order of the files."""

    def __init__(
        self,
        show: Callable[[Located], None],
        known: KnownFindings | None,
        written: KnownFindings | None,
    ) -> None:
        self._show, self._known, self._written = show, known, written
        self.total = self.new = self._moved = 0
        self._checked: list[str] = []
        self._waiting: list[Located] = []

    def take(self, source: Source, blocks: Iterator[list[Located]]) -> None:
        """Take one file's findings."""
        for located in chain.from_iterable(blocks):
            self.total += 1
            if self._written:
                self._written.add(located)
            elif self._known and self._known.take(located):
                continue
            elif self._known and (self._waiting or self._known.is_known_elsewhere(located)):
                # Only the end of the run shows whether the other file still has it.
                self._waiting.append(located)
            else:
                self._add(located)
        self._checked.append(source.name)

    def settle(self) -> str:
        """Show the findings that waited and are new, and return the counts in words."""
        if not self._known:
            return count(self.total, "finding")
        new = list(self._known.not_moved(self._waiting, self._checked))
        self._moved = len(self._waiting) - len(new)
        for located in new:
            self._add(located)
        return f"{count(self.new, 'new finding')}, and {self.total - self.new:,} in the baseline"

    def tell_what_changed(self) -> None:
        """Say how the baseline is out of date."""
        gone = self._known.left_in(self._checked) if self._known else 0
        for change, number in (("In other files now", self._moved), ("No longer found", gone)):
            if number:
                tell(
                    f"{change}: {number:,} of the baseline's findings. --write-baseline updates it."
                )

    def _add(self, located: Located) -> None:
        self.new += 1
        self._show(located)
