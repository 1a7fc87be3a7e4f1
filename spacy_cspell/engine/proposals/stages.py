"""Running the paper's two stages, and carrying their results from one component to the next."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from ...text.alphabet import FIRST_HAN
from ...text.codes import Array, from_codes
from .batch import Batch
from .edits import CHANNEL, STAGES, Edits, best_per_position
from .pruning import pruned_edits
from .templates import template_edits
from .wrong_words import wrong_words

# One text's edits as plain data: an offset, the source bits and the new code points of each.
Proposals = list[list[int]]
# The channel alone would need a margin above 0. The learned merge also hears the near misses.
LEAST_MARGIN = -2.6
_KEPT = 3


def run_stages(
    batch: Batch,
    top_k: int | None = None,
    stages: Collection[str] = tuple(STAGES),
    positions: Array | None = None,
    slack: float = 0,
) -> Edits:
    """Return the edits that some stages propose, at the given positions or anywhere.

    `slack` lowers every bar by so much, in log10, for a screening that can afford more edits.
    """
    wanted = batch.han_positions if positions is None else positions
    pruned, scores = pruned_edits(batch, wanted, top_k, slack)
    parts = []
    if "channel" in stages:
        words, *halves = wrong_words(batch, wanted, slack)
        # With `top_k`, a single character is only ever one of its confusion set.
        guesses = Edits.joined([pruned, words, *(halves if top_k is None else ())])
        parts.append(guesses.with_source(CHANNEL))
    if "templates" in stages:
        parts.append(template_edits(batch, wanted, pruned, scores))
    return _by_channel(batch, Edits.merged(parts).scored(batch), slack)


def to_proposals(batch: Batch, edits: Edits) -> list[Proposals]:
    """Return each document's edits as plain data."""
    proposals: list[Proposals] = [[] for _ in batch.documents]
    codes = batch.model.alphabet.codes[edits.new]
    rows = np.column_stack([batch.offsets[edits.positions], edits.sources, codes]).tolist()
    owners = batch.owners[edits.positions].tolist()
    for owner, row in zip(owners, rows, strict=True):
        proposals[owner].append(row)
    return proposals


def from_proposals(batch: Batch, proposals: Sequence[Proposals]) -> Edits:
    """Rebuild the edits that `to_proposals` gave."""
    parts = []
    for owner, rows in enumerate(proposals):
        table = np.array(rows, np.intp).reshape(-1, 4)
        new = batch.model.alphabet.ids(from_codes(table[:, 2:].ravel())).reshape(-1, 2)
        edits = Edits.of(batch.positions_of(owner, table[:, 0]), new[:, 0], new[:, 1])
        edits.sources[:] = table[:, 1]
        parts.append(edits[new[:, 0] >= FIRST_HAN])
    return Edits.merged(parts)


def _by_channel(batch: Batch, edits: Edits, slack: float) -> Edits:
    """The noisy channel: it stands by a guess whose gain in the language model pays its cost."""
    least = LEAST_MARGIN - slack
    rows = ((edits.sources & CHANNEL > 0) & (edits.gains > least)).nonzero()[0]
    sources = edits.sources & ~np.uint8(CHANNEL)
    if len(rows):
        guesses = edits[rows]
        margins = guesses.gains - guesses.costs(batch)
        near = (margins > least).nonzero()[0]
        kept = near[best_per_position(guesses.places[near], margins[near], _KEPT)]
        sources[rows[kept]] |= CHANNEL
    return replace(edits, sources=sources)[sources > 0]
