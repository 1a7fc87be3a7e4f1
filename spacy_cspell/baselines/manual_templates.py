"""The manual templates of Wu et al. 2010, for which the checker's own list stands in."""

import numpy as np
from ahocorasick_rs import AhoCorasick

from ..model.folder import Model
from ..resources import rule_rows
from ..text.codes import Array, is_han
from .batch import SegmentedBatch
from .replacements import Scored


def manual_matches(batch: SegmentedBatch) -> Scored:
    """Return the corrections of the templates that match whole words of a batch."""
    automaton, corrections = batch.model.derived(_templates)
    is_boundary = np.zeros(len(batch.ids) + 1, np.bool_)
    is_boundary[batch.words.ends] = True
    text = batch.model.alphabet.spell(batch.ids)
    positions: list[int] = []
    symbols: list[int] = []
    for template, start, end in automaton.find_matches_as_indexes(text, overlapping=True):
        if is_boundary[start] and is_boundary[end]:
            changed = np.flatnonzero(batch.ids[start:end] != corrections[template])
            positions += (start + changed).tolist()
            symbols += corrections[template][changed].tolist()
    scores = np.full(len(positions), np.inf)
    return Scored(np.array(positions, np.intp), np.array(symbols, np.uint16), scores)


def _templates(model: Model) -> tuple[AhoCorasick, list[Array]]:
    rows = {
        wrong: right
        for wrong, right, *_ in rule_rows("templates.tsv")
        if len(wrong) == len(right) and all(map(is_han, wrong + right))
    }
    return AhoCorasick(list(rows)), [model.alphabet.ids(right) for right in rows.values()]
