"""Whether an edit lies where two words merely meet, as in a title made of keywords."""

import numpy as np

from ...model.key_table import LONGEST_KEY, ending_keys
from ...text.alphabet import COMMA
from ..evidence.table import Columns, Table
from ..proposals.edits import Edits

_LENGTHS = np.arange(1, LONGEST_KEY)


def seam_columns(table: Table) -> Columns:
    """Look for a word that ends, and one that starts, at each edit's start, middle and end."""
    batch, edits, lexicon = table.batch, table.edits, table.batch.model.lexicon
    cuts = (edits.positions + np.minimum(np.arange(3)[:, None], edits.removed)).ravel()
    keys = ending_keys(batch.beside(batch.ids, cuts, -LONGEST_KEY, LONGEST_KEY - 1))
    sides = np.array([keys[_LENGTHS, LONGEST_KEY - 1], keys[_LENGTHS, LONGEST_KEY + _LENGTHS]])
    uses = np.log10(lexicon.table.get(sides, lexicon.counts).max(axis=1) + 1.0).reshape(2, 3, -1)
    # Where two keywords meet, a pause explains the text as well as the edit does.
    pauses = Edits.of(cuts, COMMA, removed=0).scored(batch).gains.reshape(3, -1)
    return {
        "word_ends_at_start": uses[0, 0],
        "word_starts_at_start": uses[1, 0],
        "word_ends_at_end": uses[0, 2],
        "word_starts_at_end": uses[1, 2],
        "words_meet": uses.min(axis=0).max(axis=0),
        "pause_gain": pauses.max(axis=0),
        "pause_margin": pauses.max(axis=0) - table["gain"],
    }
