"""What the rest of an edit's line says: how odd it is, how it is punctuated, what it repeats."""

import numpy as np

from ...model.network import FAR
from ...text.alphabet import FIRST_HAN, GAP, MARKS, are_punctuation, line_windows
from ...text.codes import Array
from ...text.protection.mentions import citation_signs
from ..proposals.batch import REACH
from .table import Columns, Table

_NEARBY = 40
_OPENING_QUOTE = MARKS.index("“")


def surrounding_columns(table: Table) -> Columns:
    """Read each edit's line, as far as `_NEARBY`."""
    batch, positions = table.batch, table.edits.positions
    wide = line_windows(batch.ids, positions, _NEARBY)
    line = wide[:, _NEARBY - FAR : _NEARBY + FAR + 1]
    in_line = line != GAP
    setting = (batch.around(batch.log_probabilities, positions, -FAR, FAR) * in_line).sum(axis=1)
    return {
        "setting": (setting - table["old_total"]) / np.maximum(in_line.sum(axis=1) - 4, 1),
        "in_title": _inside(line[:, :FAR], "《", "》"),
        "in_quotes": _inside(line[:, FAR - 6 : FAR], "“", "”"),
        **_punctuation(wide),
        **_repeats(wide, table.windows),
        **_citations(table, wide),
    }


def _punctuation(lines: Array) -> Columns:
    """Say how far each clause goes. With no punctuation, two clauses may meet anywhere."""
    are_marks = are_punctuation(lines)
    stops = are_marks | (lines == GAP)
    stops[:, :: 2 * _NEARBY] = True
    # The full stop that opens a line is the alphabet's, and not the writer's.
    is_punctuated = (are_marks[:, 1:] & (lines[:, :-1] != GAP)).any(axis=1)
    return {
        "unpunctuated": ~is_punctuated,
        "clause_before": stops[:, _NEARBY - 1 :: -1].argmax(axis=1),
        "clause_after": stops[:, _NEARBY:].argmax(axis=1),
    }


def _citations(table: Table, lines: Array) -> Columns:
    """Say whether a quoted place may be cited as a mistake, or is rather what someone said."""
    batch, signs = table.batch, np.zeros((2, len(table)), np.bool_)
    for row in (lines[:, :_NEARBY] == _OPENING_QUOTE).any(axis=1).nonzero()[0].tolist():
        position = table.edits.positions[row]
        folded = batch.documents[batch.owners[position]].folded
        signs[:, row] = citation_signs(folded, int(batch.offsets[position]))
    return {"about_mistakes": signs[0], "reported_speech": signs[1]}


def _repeats(lines: Array, new_windows: Array) -> Columns:
    """Say whether each line has the old or the new wording elsewhere than in its middle."""
    old, new = lines[:, _NEARBY - 1 : _NEARBY + 2], new_windows[:, REACH - 1 : REACH + 2]
    # By the wording's symbol, then old or new, then the edit, and then along its line.
    wordings = np.array([old, new]).transpose(2, 0, 1)
    others = lines.copy()
    others[:, _NEARBY] = GAP
    matches = others == wordings[..., None]
    same = matches[1, ..., 1:-1]
    sides = [same & matches[0, ..., :-2], same, same & matches[2, ..., 2:]]
    found = np.asarray(np.array(sides).any(axis=3))
    found[::2] &= wordings[::2] >= FIRST_HAN
    counts = found.sum(axis=0, dtype=np.uint8)
    return {"old_nearby": counts[0], "new_nearby": counts[1]}


def _inside(before: Array, opening: str, closing: str) -> Array:
    """Say whether each row of symbols has an opening mark that is not yet closed."""
    are_opening = before == MARKS.index(opening)
    if not np.count_nonzero(are_opening):
        return np.zeros(len(before), np.bool_)
    columns = np.arange(1, before.shape[1] + 1, dtype=np.uint8)
    closed = ((before == MARKS.index(closing)) * columns).max(axis=1)
    return np.asarray((are_opening * columns).max(axis=1) > closed)
