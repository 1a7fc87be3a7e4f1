"""Whether an edit may lie in a person's name, which no language model can be expected to know."""

import numpy as np

from ...model.folder import Model
from ...model.key_table import unpack
from ...model.lexicon import PERSON
from ...text.alphabet import FIRST_HAN, GAP
from ...text.codes import Array
from ..evidence.table import Columns, Table

NO_NAME = -12.0
# Given names that the corpus has after many surnames, and so before whatever follows a name.
_STAND_INS = ("某某", "建华", "志强")
_CONTEXT = 3
_NAMES_A_CHARACTER = 0.004
# How far before an edit its name may start, and how long that name is.
_PLACES = np.array([(0, 2), (1, 2), (0, 3), (1, 3), (2, 3)])
_LENGTH_SHARES = np.log10([1, 1, 0.25, 0.75])


class _NameParts:
    """In log10: the chance that a character is being used as a surname, and of each given name."""

    def __init__(self, model: Model) -> None:
        words, size = unpack(model.lexicon.table.keys), len(model.alphabet)
        names = words[(model.lexicon.flags & PERSON > 0) & (words[:, 0] == 0) & (words[:, 1] > 0)]
        surnames = np.bincount(names[:, 1], minlength=size) / len(names)
        given = np.bincount(names[:, 2:].ravel(), minlength=size) + 0.3
        shares = surnames * _NAMES_A_CHARACTER / (model.character_shares + 1e-7)
        self.surname, self.given = np.log10(shares.clip(1e-6, 1)), np.log10(given / given.sum())
        self.surname[:FIRST_HAN] = self.given[:FIRST_HAN] = NO_NAME
        self.stand_ins = np.array([model.alphabet.ids(name) for name in _STAND_INS])


def name_columns(table: Table) -> Columns:
    """Say how much likelier the text is with a name over each edit than as the model reads it."""
    batch, edits = table.batch, table.edits
    parts = batch.model.derived(_NameParts)
    # By the place of the name, and then the edit.
    starts = (edits.positions - _PLACES[:, :1]).ravel()
    lengths = _PLACES[:, 1].repeat(len(edits))
    ids = batch.beside(batch.ids, starts, 0, 2)
    written = batch.beside(batch.log_probabilities, starts, 1, 2)
    priors = parts.surname[ids[0]] + _LENGTH_SHARES[lengths]
    spelling = parts.given[ids[1]] - written[0] + (parts.given[ids[2]] - written[1]) * (lengths > 2)
    ends, which = np.unique(starts + lengths, return_inverse=True)
    after = batch.around(batch.ids, ends, 0, _CONTEXT - 1)
    after *= np.logical_and.accumulate(after != GAP, axis=1)
    as_written = batch.around(batch.log_probabilities, ends, 0, _CONTEXT - 1)
    ending = _after_a_name(batch.model, after) - (as_written * (after != GAP)).sum(axis=1)
    ending = ending[which]
    gains = (priors + spelling + ending).reshape(len(_PLACES), -1).clip(NO_NAME)
    best = gains.argmax(axis=0) * len(edits) + np.arange(len(edits))
    return {
        "name_gain": gains.max(axis=0),
        "name_margin": gains.max(axis=0) - table["gain"],
        "name_prior": priors[best],
        "name_ending": ending[best],
        "name_opening": batch.log_probabilities.take(starts[best], mode="clip")
        - np.log10(batch.model.character_shares[ids[0][best]] + 1e-7),
    }


def _after_a_name(model: Model, after: Array) -> Array:
    """Return the log probability of some rows of symbols, if a name came before them."""
    stand_ins, score = model.derived(_NameParts).stand_ins, model.language_model.score
    windows = np.hstack([stand_ins.repeat(len(after), axis=0), np.tile(after, (len(stand_ins), 1))])
    scores = score(windows).reshape(len(stand_ins), -1) - score(stand_ins)[:, None]
    return np.asarray(scores.max(axis=0))
