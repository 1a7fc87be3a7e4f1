"""What was meant at each position of a batch, and so which edits are right."""

from collections.abc import Sequence

import numpy as np

from ...engine.proposals.batch import Batch
from ...engine.proposals.edits import Edits
from ...evaluation.sets.marks import marks_between
from ...text.alphabet import FIRST_HAN, GAP, OTHER
from ...text.codes import Array


class Truth:
    """`meant` has a gap for an extra symbol, and `missing` what was dropped before a position."""

    def __init__(self, batch: Batch, corrected: Sequence[str]) -> None:
        self._batch = batch
        self.meant, self.missing = batch.ids.copy(), np.zeros_like(batch.ids)
        for owner, (document, text) in enumerate(zip(batch.documents, corrected, strict=True)):
            if text != document.text:
                self._mark(owner, batch.model.folding.fold(text, document.traditional))
        self.is_wrong = self.meant != batch.ids

    def are_right(self, edits: Edits) -> Array:
        """Mark the edits that mend an error, or part of one."""
        agrees = self._batch.around(self.meant, edits.positions, 0, 1) == edits.new
        mends = agrees[:, 0] & (agrees[:, 1] | (edits.removed == 1))
        inserts = self.missing[edits.positions] == edits.new[:, 0]
        return np.where(edits.removed == 0, inserts, mends)

    def are_whole(self, edits: Edits) -> Array:
        """Mark the edits that mend an error, and leave nothing wrong beside it."""
        before, after = edits.positions - 1, edits.positions + edits.removed
        is_left = self.is_wrong[before] | self.is_wrong[after]
        is_left |= (edits.removed > 0) & (self.missing[after] + self.missing[before + 1] > 0)
        return np.asarray(self.are_right(edits) & ~is_left)

    def have_errors(self, edits: Edits) -> Array:
        """Mark the edits that are in an error's place, whatever they put there."""
        wrong = self.is_wrong[edits.positions] & self.is_wrong[edits.positions + edits.removed - 1]
        return np.where(edits.removed == 0, self.missing[edits.positions] > 0, wrong)

    def _mark(self, owner: int, corrected: str) -> None:
        batch, start = self._batch, 0
        written = batch.documents[owner].folded
        # Line by line, since a whole chapter aligns slowly and badly.
        same_lines = written.count("\n") == corrected.count("\n")
        pairs = (text.split("\n") if same_lines else [text] for text in (written, corrected))
        for old, new in zip(*pairs, strict=True):
            marks = marks_between(old, new) if old != new else {}
            for place, (text,) in marks.items():
                position = batch.positions_of(owner, np.array(start + place.offset))
                symbol = batch.model.alphabet.ids(text)[0] if text else GAP
                if place.is_gap:
                    self.missing[position] = symbol if len(text) == 1 else OTHER
                elif batch.ids[position] >= FIRST_HAN and (symbol >= FIRST_HAN or not text):
                    self.meant[position] = symbol
            start += len(old) + 1
