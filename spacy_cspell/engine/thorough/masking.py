"""Masked predictions: a place is masked, and BERT guesses it from the characters on both sides."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...model.folder import Model
from ...text.alphabet import GAP, STOP
from ...text.codes import Array
from ..proposals.batch import Batch
from ..proposals.edits import Edits
from .bert import STEPS, load_bert

MOST_SURPRISE = 255  # That of a symbol that BERT lacks.
# Masks nearer than this would hide each other's best evidence.
_LEAST_DISTANCE = 3
# BERT's vocabulary has no curly quotes or dashes, and the alphabet no numbers or Latin words.
_SPELLINGS = {"0": "10", "A": "x", "*": "[UNK]", "“": "「", "”": "」", "—": "-", "…": "..."}


class Window(NamedTuple):
    """The symbols on each side of a mask, and how long a pass that several masks share may be."""

    context: int
    longest_shared: int


NARROW, WIDE = Window(14, 72), Window(32, 0)


class Vocabulary:
    """A model's symbols as BERT's tokens, and as the columns of its guesses.

    Ask for it with `Model.derived`, which loads BERT.
    """

    def __init__(self, model: Model) -> None:
        bert = load_bert()
        symbols, unknown = model.alphabet.symbols, bert.tokens["[UNK]"]
        self.tokens = np.array([bert.tokens.get(_SPELLINGS.get(s, s), unknown) for s in symbols])
        self.mask, self.end = bert.tokens["[MASK]"], np.array([bert.tokens["[SEP]"]])
        columns = {char: column for column, char in enumerate(bert.han)}
        self.columns = np.array([columns.get(symbol, -1) for symbol in symbols])
        han = "".join(bert.han)
        self.symbols = model.alphabet.ids(han)
        # Suggestions are made in folded form, and only then spelt in the text's script.
        self.is_folded = self.symbols == model.alphabet.ids(model.folding.fold(han, False))


@dataclass(frozen=True)
class Predictions:
    """The guesses at some places. A place is one or two symbols, or the gap before a symbol.

    `guesses` has two columns. The second is of a pair's second symbol, or else repeats the first.
    """

    positions: Array
    removed: Array
    guesses: Array
    vocabulary: Vocabulary

    def rows(self, edits: Edits) -> Array:
        """Return the prediction for each edit's place."""
        return (4 * self.positions + self.removed).searchsorted(edits.places)

    def of_new(self, edits: Edits) -> Array:
        """Return the log10 probability of what each edit puts in."""
        return self._of(edits, edits.new)

    def of_old(self, batch: Batch, edits: Edits) -> Array:
        """Return the log10 probability of what each edit takes out."""
        old = batch.around(batch.ids, edits.positions, 0, 1)
        return self._of(edits, old * (np.arange(2) < edits.removed[:, None]))

    def _of(self, edits: Edits, symbols: Array) -> Array:
        columns = self.vocabulary.columns[symbols]
        surprises = self.guesses["surprise"][self.rows(edits)[:, None], np.arange(2), columns]
        surprises = np.where(columns < 0, MOST_SURPRISE, surprises) * (symbols != GAP)
        return np.asarray(surprises.sum(axis=1) / -STEPS, np.float32)


class ForwardPass(NamedTuple):
    """One pass of BERT: its tokens, and the numbers of the places that it masks."""

    places: list[int]
    tokens: Array


def plan_passes(batch: Batch, places: Array, window: Window) -> list[ForwardPass]:
    """Return the passes for some places in order. Places whose contexts overlap share one."""
    starts, removed = np.divmod(places, 4)
    gaps = np.concatenate([[-1], np.flatnonzero(batch.ids == GAP), [len(batch.ids)]])
    # An insertion at a line's end has the position of the gap after it.
    lines = gaps.searchsorted(starts)
    line_starts = gaps[lines - 1] + 1
    line_starts += (batch.ids[line_starts] == STOP) & (line_starts < starts)
    firsts = np.maximum(starts - window.context, line_starts).tolist()
    lasts = np.minimum(starts + removed + window.context, gaps[lines]).tolist()
    spans = list(zip(starts.tolist(), (starts + removed).tolist(), strict=True))
    vocabulary = batch.model.derived(Vocabulary)
    tokens, mask = vocabulary.tokens[batch.ids], vocabulary.mask
    passes = []
    for members in _sharing(spans, firsts, lasts, window.longest_shared):
        pieces, position = [], firsts[members[0]]
        for start, end in (spans[member] for member in members):
            pieces += [tokens[position:start], np.full(max(end - start, 1), mask)]
            position = end
        pieces += [tokens[position : lasts[members[-1]]], vocabulary.end]
        passes.append(ForwardPass(members, np.concatenate(pieces)))
    return passes


def _sharing(
    spans: list[tuple[int, int]], firsts: list[int], lasts: list[int], longest: int
) -> Iterator[list[int]]:
    groups: list[list[int]] = []
    for place, (start, _) in enumerate(spans):
        yield from (group for group in groups if lasts[group[-1]] <= firsts[place])
        groups = [group for group in groups if lasts[group[-1]] > firsts[place]]
        for group in groups:
            is_apart = start - spans[group[-1]][1] >= _LEAST_DISTANCE
            if is_apart and lasts[place] - firsts[group[0]] <= longest:
                group.append(place)
                break
        else:
            groups.append([place])
    yield from groups


def predict(batch: Batch, edits: Edits, window: Window) -> Predictions:
    """Let BERT guess at the places of some edits."""
    places = np.unique(edits.places)
    positions, removed = np.divmod(places, 4)
    passes, bert = plan_passes(batch, places, window), load_bert()
    guesses = np.empty((len(places), 2), bert.guess)
    for each, filled in zip(passes, bert.fill([each.tokens for each in passes]), strict=True):
        widths = np.maximum(removed[each.places], 1)
        ends = np.cumsum(widths)
        guesses[each.places] = filled[np.column_stack([ends - widths, ends - 1])]
    return Predictions(positions, removed, guesses, batch.model.derived(Vocabulary))
