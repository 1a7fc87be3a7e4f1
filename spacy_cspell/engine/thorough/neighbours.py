"""The neighbours' pseudo-likelihood: whether BERT guesses them better once an edit is made.

One mask weighs two characters against each other well, but not wordings of different lengths, nor
two characters that depend on each other.
"""

from collections.abc import Iterator

import numpy as np

from ...text.alphabet import GAP, line_windows
from ...text.codes import Array
from ..evidence.shapes import DOUBLED_CHARACTER, DOUBLED_WORD, MISSING, REPEATED, WORD
from ..evidence.table import Columns, Table
from ..proposals.batch import Batch
from ..proposals.edits import Edits
from .bert import CHANCES, load_bert
from .masking import Vocabulary

_ASKED = (WORD, MISSING, DOUBLED_CHARACTER, DOUBLED_WORD, REPEATED)
_CONTEXT = 9
# In log10. An edit that scores less, or is further behind a rival, is not worth four more passes.
_LEAST_SCORE, _LEAST_LEAD = -1.8, -1
_LEAST_SHARE = 1e-3  # For all that is no Han character. The surprises are too coarse for less.


def neighbour_columns(table: Table) -> Columns:
    """Return the neighbours' log10 probability and its gain, or 0 where a mask says enough."""
    is_asked = np.isin(table["group"], _ASKED) & (table["bert_interpolated"] > _LEAST_SCORE)
    is_asked &= table["bert_interpolated_lead"] > _LEAST_LEAD
    vocabulary = table.batch.model.derived(Vocabulary)
    cells, symbols, passes = [], [], []
    for row in np.flatnonzero(is_asked).tolist():
        for is_edited, text, neighbour in _neighbours(table.batch, table.edits, row):
            tokens = np.append(vocabulary.tokens[text], vocabulary.end)
            tokens[neighbour] = vocabulary.mask
            cells.append((is_edited, row))
            symbols.append(text[neighbour])
            passes.append(tokens)
    totals = np.zeros((2, len(table)), np.float32)
    for cell, column, guess in zip(
        cells, vocabulary.columns[symbols].tolist(), load_bert().fill(passes), strict=True
    ):
        chances = CHANCES[guess["surprise"][0]]
        chance = chances[column] if column >= 0 else max(1 - chances.sum(), _LEAST_SHARE)
        totals[cell] += np.log10(chance)
    gain = totals[1] - totals[0]
    return {
        "neighbours_new": totals[1],
        "neighbours_gain": gain,
        "neighbours_interpolated": table["bert_interpolated"] + gain.clip(-4, 4) / 3,
    }


def _neighbours(batch: Batch, edits: Edits, row: int) -> Iterator[tuple[int, Array, int]]:
    """Yield the text around an edit, without it (0) and with it (1), and each neighbour's place."""
    start, new = edits.positions[row], edits.new[row]
    end = start + edits.removed[row]
    left, right = line_windows(batch.ids, np.array([start - 1, end]), _CONTEXT - 1)
    before, after = (side[side != GAP] for side in (left[:_CONTEXT], right[-_CONTEXT:]))
    for is_edited, middle in enumerate((batch.ids[start:end], new[new != GAP])):
        text = np.concatenate([before, middle, after])
        if len(before):
            yield is_edited, text, len(before) - 1
        if len(after):
            yield is_edited, text, len(before) + len(middle)
