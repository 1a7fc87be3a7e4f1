"""What the lexicon says of an edit."""

import numpy as np

from ...model.folder import Model
from ...model.key_table import LONGEST_KEY, ending_keys, unpack
from ...model.lexicon import IDIOM, IN_DICTIONARY, PERSON, PLACE
from ...text.codes import Array
from ..proposals.batch import REACH
from ..proposals.edits import WINDOW
from .table import Columns, Table

_ABSENT = np.float32(-30)
# A window's words are laid out by their length, then their last symbol, then the window.
_LENGTHS = np.arange(2, LONGEST_KEY + 1)[:, None, None]
_ENDS = np.arange(WINDOW)[:, None]
_LEAST_KEYS = np.uint64(1) << (16 * (_LENGTHS - 1)).astype(np.uint64)
# For each width of a window's changed middle: the words that cover it, and the symbols that count.
_MIDDLES = np.arange(3)
_STARTS = _ENDS - _LENGTHS + 1
_COVERS = (REACH + np.maximum(_MIDDLES - 1, 0) <= _ENDS) & (REACH - (_MIDDLES == 0) >= _STARTS)
_IS_READ = (_ENDS < _MIDDLES + 2 * REACH).astype(np.uint16)


class CharacterHabits:
    """How each character tends to be used: alone, in names, or as a surname."""

    def __init__(self, model: Model) -> None:
        lexicon, size = model.lexicon, len(model.alphabet)
        words = unpack(lexicon.table.keys)
        is_person, is_place = lexicon.flags & PERSON > 0, lexicon.flags & PLACE > 0
        full_names = words[is_person & (words[:, 0] == 0) & (words[:, 1] > 0)]
        uses = model.character_counts + 50

        def rate(ids: Array) -> Array:
            return np.log10((np.bincount(ids.ravel(), minlength=size) + 0.2) / uses**0.5)

        self.alone = np.log10(lexicon.single_counts / uses)
        self.surname = rate(full_names[:, 1])
        self.given_name = rate(full_names[:, 2:])
        self.foreign_name = rate(words[(is_person | is_place) & (words[:, 0] > 0)])
        self.place = rate(words[is_place])
        self.single_scores = np.log10(lexicon.single_counts / lexicon.total).astype(np.float32)
        self.single_scores[0] = 0
        self.word_scores = np.log10(lexicon.counts / lexicon.total).astype(np.float32)


def word_columns(table: Table) -> Columns:
    """Compare the words around each edit, before and after it."""
    batch, edits = table.batch, table.edits
    old = batch.beside(batch.ids, edits.positions, -REACH, REACH + 1)
    old *= _IS_READ.take(edits.removed, axis=1)
    windows = np.concatenate([old, table.windows.T], axis=1)
    both = _describe_words(batch.model, windows, np.concatenate([edits.removed, table["added"]]))
    halves = ("old_", slice(len(edits))), ("new_", slice(len(edits), None))
    columns = {side + name: values[half] for side, half in halves for name, values in both.items()}
    habits = batch.model.derived(CharacterHabits)
    far_left, left, here, right, far_right = old[REACH - 2 : REACH + 3].astype(np.intp)
    new = edits.new[:, 0].astype(np.intp)
    foreign, surname, given_name = habits.foreign_name, habits.surname, habits.given_name
    return columns | {
        "word_gain": columns["new_segmentation"] - columns["old_segmentation"],
        "old_alone": habits.alone[here],
        "new_alone": habits.alone[new],
        "left_alone": habits.alone[left],
        "right_alone": habits.alone[right],
        "surname": surname[here],
        "surname_left": surname[left],
        "surname_far_left": surname[far_left],
        "name_first": surname[here] + given_name[right],
        "name_second": surname[left] + given_name[here],
        "name_third": surname[far_left] + given_name[left] + given_name[here],
        "given_name": given_name[here],
        "new_given_name": given_name[new],
        "foreign_name": foreign[here] + np.maximum(foreign[left], foreign[right]),
        "foreign_run": foreign[here]
        + np.maximum(foreign[left] + foreign[far_left], foreign[right] + foreign[far_right]),
        "place": habits.place[here],
    }


def _describe_words(model: Model, windows: Array, middles: Array) -> dict[str, Array]:
    """Segment each column by Viterbi, and describe the words that cover its changed middle."""
    lexicon, habits = model.lexicon, model.derived(CharacterHabits)
    keys = ending_keys(windows)[1:]
    # A key that starts with a gap is a shorter word's.
    cells, rows = lexicon.table.find(keys * (keys >= _LEAST_KEYS))
    scores = np.full((LONGEST_KEY, *windows.shape), _ABSENT)
    scores[0] = habits.single_scores.take(windows)
    scores[1:].put(cells, habits.word_scores[rows])
    flags = np.zeros(keys.shape, np.uint8)
    flags.put(cells, lexicon.flags[rows])
    covers = _COVERS.take(middles, axis=2)
    covering = np.where(covers, scores[1:], _ABSENT).max(axis=1)
    flags = np.bitwise_or.reduce(flags * covers, axis=(0, 1))
    return {
        "segmentation": _best_segmentation(scores),
        **{f"word{length}": covering[length - 2] for length in range(2, LONGEST_KEY + 1)},
        "word": covering.max(axis=0),
        "in_dictionary": (flags & IN_DICTIONARY).astype(np.bool_),
        "idiom": (flags & IDIOM).astype(np.bool_),
        "proper": (flags & (PERSON | PLACE)).astype(np.bool_),
    }


def _best_segmentation(scores: Array) -> Array:
    # The best totals, with the latest first, as the scores have the shortest word first.
    best = np.zeros((WINDOW + 1, scores.shape[2]), np.float32)
    for end in range(WINDOW):
        earlier = best[WINDOW - end :][:LONGEST_KEY]
        np.maximum.reduce(earlier + scores[: end + 1, end], out=best[WINDOW - end - 1])
    return best[0]
