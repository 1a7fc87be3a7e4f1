"""Which text element each stretch of an Office file's source came from."""

from array import array
from bisect import bisect_left, bisect_right
from typing import NamedTuple

from .elements import Element, Text


class Run(NamedTuple):
    """Some text, with its span in the source and the index of its paragraph."""

    start: int
    end: int
    text: Text
    paragraph: int


class Runs:
    """Runs in order. A document may have millions, so they are kept by column."""

    def __init__(self) -> None:
        self.nodes: list[Element] = []
        self._starts, self._ends = array("I"), array("I")
        self._starts_in_node, self._paragraphs = array("I"), array("I")
        self._reasons: list[str] = []

    def add(self, run: Run) -> None:
        """Add the next run."""
        self.nodes.append(run.text.node)
        self._starts.append(run.start)
        self._ends.append(run.end)
        self._starts_in_node.append(run.text.start)
        self._paragraphs.append(run.paragraph)
        self._reasons.append(run.text.kept_because)

    def at(self, offset: int, *, prefers_earlier: bool = False) -> Run:
        """Return the run at an offset of the source, or else the next one, or else the last."""
        find = bisect_left if prefers_earlier else bisect_right
        index = min(find(self._ends, offset), len(self._ends) - 1)
        start, end, low = self._starts[index], self._ends[index], self._starts_in_node[index]
        text = Text(self.nodes[index], low, low + end - start, self._reasons[index])
        return Run(start, end, text, self._paragraphs[index])
