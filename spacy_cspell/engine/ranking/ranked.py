"""Edits that have been judged."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...text.codes import Array
from ..evidence.table import Columns
from ..proposals.edits import NO_EDITS, Edits, as_rows

# The columns that outlive the ranking, to sort findings into kinds and to explain them.
_KEPT = (
    *("group", "gain", "word_gain", "cost", "network_gain", "seen", "new_idiom", "new_word2"),
    *("bert_gain", "copies", "sentence_log_odds", "project_gain", "uses_as_written"),
    *(
        "uses_as_suggested",
        "project_spelling",
        "project_log_odds",
        "trigram_uses_as_suggested",
        "suggested_trigram_start",
    ),
)


@dataclass(frozen=True)
class Ranked:
    """Edits with their log odds, and some of the evidence. NaN is evidence that does not apply."""

    edits: Edits
    log_odds: Array
    evidence: Array

    @classmethod
    def of(cls, edits: Edits, log_odds: Array, columns: Columns) -> "Ranked":
        """Keep what is needed of the columns."""
        absent = np.full(len(edits), np.nan)
        return cls(edits, log_odds, np.array([columns.get(name, absent) for name in _KEPT]).T)

    @classmethod
    def joined(cls, parts: Sequence["Ranked"]) -> "Ranked":
        """Put several one after the other."""
        parts = [part for part in parts if len(part)] or parts[:1]
        if len(parts) == 1:
            return parts[0]
        return cls(
            Edits.joined([part.edits for part in parts]),
            np.concatenate([part.log_odds for part in parts]),
            np.concatenate([part.evidence for part in parts]),
        )

    def __len__(self) -> int:
        return len(self.edits)

    def __getitem__(self, which: Array) -> "Ranked":
        rows = as_rows(which)
        return Ranked(self.edits[rows], self.log_odds[rows], self.evidence.take(rows, axis=0))

    def moved(self, steps: int) -> "Ranked":
        """Return the same at positions so much further on."""
        return Ranked(self.edits.moved(steps), self.log_odds, self.evidence) if steps else self

    def facts(self, row: int) -> dict[str, float]:
        """Return one edit's evidence by name."""
        values = zip(_KEPT, self.evidence[row].tolist(), strict=True)
        return {name: value for name, value in values if not math.isnan(value)}


NOTHING = Ranked.of(NO_EDITS, np.zeros(0), {})
