"""The idioms of a model, and the famous lines of `assets/rules/lines.txt`."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..resources import rule_rows
from ..text.codes import from_codes, to_codes
from .folder import Model
from .key_table import LONGEST_KEY, pack
from .near_matches import NearMatches

TOLERATED = -1  # The votes of a dictionary's variant that writers hardly use.


@dataclass(frozen=True, slots=True)
class SetPhrase:
    """An idiom, or one clause of a famous line, in folded form."""

    text: str
    count: int = 0  # Of its first four characters, in the corpus.
    votes: int = 0  # How many word lists take it for an idiom.
    # For a line: the clauses that are quoted before it and after it.
    neighbours: tuple[tuple[str, ...], tuple[str, ...]] | None = None


class SetPhrases:
    """All of them, by row, with an index of their openings."""

    def __init__(self, model: Model) -> None:
        arrays = model.arrays("idioms.npz")
        self._counts, self._votes = arrays["counts"], arrays["votes"]
        self._lines = _read_lines(model)
        codes = np.append(arrays["characters"], to_codes("".join(p.text for p in self._lines)))
        lengths = np.append(arrays["lengths"], [len(line.text) for line in self._lines])
        starts = np.append(0, np.cumsum(lengths))
        self._text, self._starts = from_codes(codes), starts.tolist()
        self._openings = codes[starts[:-1, None] + np.arange(LONGEST_KEY)]
        self.index = NearMatches(pack(self._openings))

    @cached_property
    def doubled(self) -> dict[str, list[int]]:
        """The rows of phrases such as 谆谆教诲, by their opening with the pair blanked: __教诲."""
        index: dict[str, list[int]] = {}
        for at in (0, 2):
            for row in np.flatnonzero(self._openings[:, at] == self._openings[:, at + 1]).tolist():
                text = self.text(row)
                index.setdefault(f"{text[:at]}__{text[at + 2 : LONGEST_KEY]}", []).append(row)
        return index

    def text(self, row: int) -> str:
        """Return one phrase's characters."""
        return self._text[self._starts[row] : self._starts[row + 1]]

    def __getitem__(self, row: int) -> SetPhrase:
        if row >= len(self._counts):
            return self._lines[row - len(self._counts)]
        return SetPhrase(self.text(row), int(self._counts[row]), int(self._votes[row]))


def _read_lines(model: Model) -> list[SetPhrase]:
    text = model.folding.fold("\n".join(row[0] for row in rule_rows("lines.txt")), False)
    lines = []
    for row in text.split("\n"):
        clauses = [(), *(tuple(clause.split("/")) for clause in row.split()), ()]
        for (before, readings), after in zip(pairwise(clauses), clauses[2:], strict=False):
            lines += [SetPhrase(reading, neighbours=(before, after)) for reading in readings]
    return lines
