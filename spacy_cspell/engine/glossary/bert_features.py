"""What BERT says of a near miss, for the thorough check."""

import numpy as np

from ...text.alphabet import GAP, STOP, line_windows
from ...text.codes import Array
from ..evidence.table import Columns
from ..proposals.batch import Batch
from ..thorough.bert import STEPS, load_bert
from ..thorough.masking import MOST_SURPRISE, Vocabulary
from .index import EXTRA, MISSING, NearMisses, TermIndex

_CONTEXT = 20


def bert_features(batch: Batch, index: TermIndex, misses: NearMisses) -> Columns:
    """Mask what differs, and return the log10 probability of each reading."""
    bert, vocabulary = load_bert(), batch.model.derived(Vocabulary)
    firsts, lasts = misses.starts + misses.heads, misses.ends - misses.tails
    lefts = line_windows(batch.ids, firsts - 1, _CONTEXT - 1)[:, :_CONTEXT]
    rights = line_windows(batch.ids, lasts, _CONTEXT - 1)[:, -_CONTEXT:]
    runs, readings = [], []
    for row, shape in enumerate(misses.shapes.tolist()):
        old = batch.ids[firsts[row] : lasts[row]]
        width = 0 if shape == EXTRA else max(len(old), 1)
        new = index.symbols(misses.terms[row], misses.heads[row] + np.arange(width))
        is_masked = np.ones(1, np.bool_) if shape in (MISSING, EXTRA) else old != new
        middle = np.where(is_masked, vocabulary.mask, vocabulary.tokens[new if width else old])
        left, right = (side[side != GAP] for side in (lefts[row], rights[row]))
        left = left[int(STOP in left[:1]) :]
        pieces = vocabulary.tokens[left], middle, vocabulary.tokens[right], vocabulary.end
        runs.append(np.concatenate(pieces))
        readings.append([ids[is_masked[: len(ids)]] for ids in (old, new)])

    def log_probability(guesses: Array, ids: Array) -> float:
        columns = vocabulary.columns[ids]
        surprises = guesses["surprise"][np.arange(len(ids)), columns]
        return float(np.where(columns < 0, MOST_SURPRISE, surprises).sum() / -STEPS)

    old, new, best = np.array(
        [
            [*(log_probability(guesses, ids) for ids in pair), guesses["surprise"].min() / -STEPS]
            for guesses, pair in zip(bert.fill(runs), readings, strict=True)
        ]
    ).T
    return {"bert_old": old, "bert_new": new, "bert_best": best, "bert_gain": new - old}
