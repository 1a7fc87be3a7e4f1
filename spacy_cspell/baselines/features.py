"""Three of the papers' scores for any candidate, so that a ranker can try them as features."""

import numpy as np

from ..model.folder import Model
from ..text.alphabet import FIRST_HAN, GAP
from ..text.codes import Array
from .k_value import k_values
from .parts_of_speech import part_of_speech_scores
from .relatedness import document_counter, relatedness
from .words import Segmentation, windows

_REACH = 8


def paper_scores(model: Model, ids: Array, positions: Array, symbols: Array) -> dict[str, Array]:
    """Score each symbol at its position in an encoded text, on eight symbols either side.

    Pass `ids[positions]` as the symbols to score the text as it was written.
    """
    rows = windows(ids, positions, symbols, _REACH)
    for side in (rows[:, _REACH:], rows[:, _REACH::-1]):
        side[np.logical_or.accumulate(side == GAP, axis=1)] = GAP
    text = np.pad(rows, ((0, 0), (0, 1)), constant_values=GAP).ravel()
    centres = np.arange(len(rows)) * (2 * _REACH + 2) + _REACH
    words = Segmentation(text, model.lexicon)
    context = np.delete(rows, _REACH, axis=1)
    repeated = np.repeat(symbols, 2 * _REACH)
    related = relatedness(model, document_counter(model), context.ravel(), repeated)
    neighbours = (context >= FIRST_HAN).sum(axis=1).clip(min=1)
    return {
        "relatedness": related.reshape(context.shape).sum(axis=1) / neighbours,
        "part_of_speech": words.per_character(part_of_speech_scores(model, words))[centres],
        "k_value": k_values(model, text, words)[centres],
    }
