"""A wrong word: one that is typed alike, one that writers take for it, or a wrong doubling."""

import numpy as np

from ...model.bigrams import STEPS
from ...model.folder import Model
from ...model.key_table import KeyIndex, pair_keys, unpack
from ...text.alphabet import FIRST_HAN, GAP
from ...text.codes import Array
from .batch import Batch
from .confused_words import ConfusedWords
from .edits import NO_EDITS, Edits, best_per_position
from .pruning import Shortlists, surprising

_KEPT = 3
_LEAST_SURPRISE = 4.5
_LEAST_MARGIN = -3.6
_MORE_FOR_HALF = 1.5
# With no slack, the bar is raised by a regression on which words the fast check goes on to report:
# the bigrams promise too much where the text is odd or longer n-grams back it, unless it is a word.
_BY_SURPRISE, _BY_SUPPORT, _BY_BOND, _ALLOWED = 0.3, 0.75, 0.4, 0.1
_KNOWN_COST, _DOUBLING_COST = 2.0, 2.8
_COST_STEPS = 10
_CHUNK = 2048  # Small enough for the processor's cache.


def _known_mistakes(model: Model) -> KeyIndex:
    """Index the two-character words that were seen for one another, or are listed as confused."""
    listed, seen = model.derived(ConfusedWords).pairs, model.error_model.wordings
    listed = listed[listed[:, 1] != GAP].T
    written = np.concatenate([seen.written_words, pair_keys(*listed[:2])])
    meant = np.concatenate([unpack(seen.meant_words)[:, 2:], listed[2:].T])
    return KeyIndex(written, meant, most=len(written))


class _WordFits:
    """The input method's words as rows of the bigram table, with what they score on their own."""

    def __init__(self, model: Model) -> None:
        # Not a view: `take` copies all of an array that has strides, at every call.
        words, bigrams = model.input_method.words.T.copy(), model.bigrams
        self.firsts, self.seconds = bigrams.rows(words)
        inner = bigrams.presence.take(words).sum(axis=0) + bigrams.bond(self.firsts, self.seconds)
        self.inner = np.where(words[0] == GAP, -1000, inner).astype(np.int16)


def wrong_words(batch: Batch, positions: Array, slack: float = 0) -> list[Edits]:
    """Return the edits of a word that the bigrams favour. One may change only half of it."""
    starts = surprising(batch.triple_totals, positions, _LEAST_SURPRISE - slack)
    starts = starts[batch.ids[1:][starts] >= FIRST_HAN]
    if not len(starts):
        return [NO_EDITS]
    old = batch.beside(batch.ids, starts, -1, 2)
    # What a word must score to be worth the language model's time, in the bigram table's units.
    bigrams, support = batch.model.bigrams, batch.support[starts]
    more = _BY_SUPPORT * support - _BY_SURPRISE * batch.triple_totals[starts] - _ALLOWED
    more -= bigrams.bond(*bigrams.rows(old[1:3])) * np.float32(_BY_BOND / STEPS)
    more = np.maximum(more, 0) * (0 if slack else STEPS)
    bar = (support + (_LEAST_MARGIN - slack / 2)) * STEPS + more
    needed = bigrams.fit(old) + np.rint(bar).astype(np.int16)
    found = [_typed_alike(batch, old, needed), _listed(batch, starts, old, needed)]
    places, words, margins = map(np.concatenate, zip(*found, strict=True))
    differs = words != old[1:3].T[places]
    changes = differs[:, 0].astype(np.intp) + differs[:, 1]
    # Half a word is mostly among the character's own confusables, and needs less help.
    is_clear = margins + more[places] > _MORE_FOR_HALF * STEPS
    rows = ((changes == 2) | (changes == 1) & is_clear).nonzero()[0]
    kept = rows[best_per_position(2 * places[rows] + changes[rows], margins[rows], _KEPT)]
    return _as_edits(starts[places[kept]], words[kept], differs[kept], positions)


def _as_edits(starts: Array, words: Array, differs: Array, wanted: Array) -> list[Edits]:
    is_whole = differs[:, 0] & differs[:, 1]
    edits = [Edits.of(starts[is_whole], *words[is_whole].T)]
    rows, halves = (differs & ~is_whole[:, None]).nonzero()
    if len(rows):
        singles = Edits.of(starts[rows] + halves, words[rows, halves])
        edits.append(
            singles[wanted[wanted[:-1].searchsorted(singles.positions)] == singles.positions]
        )
    return edits


def _typed_alike(batch: Batch, old: Array, needed: Array) -> tuple[Array, Array, Array]:
    """Return the columns of `old` that some words fit well enough, the words, and their margins."""
    input_method, bigrams = batch.model.input_method, batch.model.bigrams
    fits = batch.model.derived(_WordFits)
    options, costs = input_method.options(old[1], old[2])
    left, right = bigrams.rows(old[::3])
    # Most fall short even with the strongest bond to the right, which is the slow one to look up.
    least = needed - bigrams.strongest_before[right]
    found = []
    for start in range(0, len(needed), _CHUNK):
        part = slice(start, start + _CHUNK)
        rows = options[part].astype(np.intp)
        scores = fits.inner.take(rows) - costs[part].astype(np.int16) * STEPS // _COST_STEPS
        scores += bigrams.bond(left[part, None], fits.firsts.take(rows))
        cells = (scores > least[part, None]).ravel().nonzero()[0]
        places, rows = start + cells // options.shape[1], rows.take(cells)
        margins = scores.take(cells) + bigrams.bond(fits.seconds.take(rows), right[places])
        margins -= needed[places]
        kept = (margins > 0).nonzero()[0]
        found.append((places[kept], input_method.words[rows[kept]], margins[kept]))
    places, words, margins = map(np.concatenate, zip(*found, strict=True))
    return places, words, margins


def _listed(batch: Batch, starts: Array, old: Array, needed: Array) -> tuple[Array, Array, Array]:
    """Like `_typed_alike`, for known mistakes and for the confusables of a doubled character."""
    known, bigrams = batch.model.derived(_known_mistakes), batch.model.bigrams
    places, words = known.find(batch.keys[1, 1:][starts])
    costs = np.full(len(places), _KNOWN_COST)
    # Of a long run, such as 哈哈哈哈, only the end is looked at.
    doubled = ((old[1] == old[2]) & (old[3] != old[2])).nonzero()[0]
    if len(doubled):
        lists = batch.model.derived(Shortlists)
        meant = lists.meant[lists.rows(old[1][doubled], batch.scripts[starts[doubled]])]
        rows = bigrams.rows(meant)
        which, columns = (bigrams.bond(rows, rows) * meant).nonzero()
        places = np.concatenate([places, doubled[which]])
        words = np.concatenate([words, meant[which, columns][:, None].repeat(2, axis=1)])
        costs = np.concatenate([costs, np.full(len(which), _DOUBLING_COST)])
    new = old.take(places, axis=1)
    new[1:3] = words.T
    margins = bigrams.fit(new) - needed[places] - costs * STEPS
    kept = (margins > 0).nonzero()[0]
    return places[kept], words[kept], margins[kept]


def words_typed_like(batch: Batch, starts: Array) -> Edits:
    """Return every edit of two characters for a word that the input method or a list suggests."""
    old, input_method = batch.beside(batch.ids, starts, 0, 1), batch.model.input_method
    options = input_method.options(*old)[0]
    places, known = batch.model.derived(_known_mistakes).find(pair_keys(*old))
    positions = np.concatenate([starts.repeat(options.shape[1]), starts[places]])
    words = np.concatenate([input_method.words[options.ravel()], known])
    return Edits.of(positions, *words.T, removed=2)
