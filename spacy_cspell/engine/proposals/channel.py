"""The noisy channel: a change is proposed where its gain in the language model pays its cost."""

from ...text.codes import Array
from .batch import Batch
from .edits import CHANNEL, Edits, best_per_position
from .wrong_words import wrong_words

# The channel alone would need a margin above 0. The learned merge also hears the near misses.
LEAST_MARGIN = -2.6
_KEPT = 3


def channel_edits(
    batch: Batch, positions: Array, pruned: Edits, top_k: int | None, slack: float = 0
) -> Edits:
    """Return the likeliest corrections at some positions, given what the pruning kept."""
    words, *halves = wrong_words(batch, positions, slack)
    # With `top_k`, a single character is only ever one of its confusion set.
    edits = Edits.merged([pruned, words, *(halves if top_k is None else ())]).scored(batch)
    if not len(edits):
        return edits
    margins = edits.gains - edits.costs(batch)
    near = (margins > LEAST_MARGIN - slack).nonzero()[0]
    kept = near[best_per_position(edits.places[near], margins[near], _KEPT)]
    return edits[kept].with_source(CHANNEL)
