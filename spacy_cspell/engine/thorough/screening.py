"""The thorough check's table: screen the places, mask them, and add BERT's edits and columns."""

from dataclasses import dataclass

import numpy as np

from ...model.folder import Model
from ...text.codes import Array
from ..evidence.columns import completed, quick_table
from ..evidence.table import Table
from ..proposals.edits import CHANNEL, NO_EDITS, PROJECT, best_per_position
from ..proposals.proposer import Proposed, Search
from ..ranking.screening import Screen, screened
from ..ranking.stored import THOROUGH_RANKER_FILE, thorough_trees
from .columns import emptiness, gain_columns, prediction_columns
from .masking import Vocabulary
from .neighbours import neighbour_columns
from .proposals import read_places

# The screen's score. Below this, masks cost time and find no more at equal false alarms.
_WORTH_MASKING = -2.3
_HOPELESS = -2.5  # In log10, by BERT and the n-grams together.
_KEPT = 2


@dataclass(frozen=True)
class Masked:
    """A table that waits for the head: BERT's `states` at its places, and each edit's place."""

    table: Table
    states: Array
    places: Array


@dataclass(frozen=True)
class ThoroughScreening:
    """BERT costs a thousand times what the n-grams do, so it reads only where the screen says."""

    screen: Screen
    head: Array
    least_score: float = _WORTH_MASKING
    search = Search(slack=2.0, part_size=4000)

    @classmethod
    def of(cls, model: Model) -> "ThoroughScreening":
        """Load a model's screening. If BERT cannot be had, say so now and not at the first text."""
        model.derived(Vocabulary)
        head = model.or_default(THOROUGH_RANKER_FILE).arrays(THOROUGH_RANKER_FILE)["head"]
        return cls(model.derived(thorough_trees).screen, head)

    def table(self, proposed: Proposed) -> Table:
        """Return the edits that have some hope, with all their columns."""
        masked = self.mask(proposed)
        return self.weigh(masked) if masked else Table(proposed.batch, NO_EDITS)

    def mask(self, proposed: Proposed) -> Masked | None:
        """Let BERT read the places that may have an error, if there are any."""
        if not len(proposed.edits):
            return None
        batch, table = proposed.batch, suspects(proposed)
        edits = table.edits
        passing = edits.places[self.screen.scores(table.columns) > self.least_score]
        edits = edits[np.isin(edits.places, passing) | (edits.sources & PROJECT > 0)]
        if not len(edits):
            return None
        edits, predictions = read_places(batch, edits)
        table = completed(quick_table(batch, edits))
        table = table.adding(prediction_columns(table, predictions))
        table = table.adding({"unscreened": ~np.isin(edits.places, passing)})
        return Masked(table, predictions.guesses["state"].copy(), predictions.rows(edits))

    def weigh(self, masked: Masked) -> Table:
        """Add what depends on the head, and ask BERT about the neighbours of some edits."""
        empty = emptiness(masked.states, self.head).mean(axis=1)[masked.places]
        table = masked.table.adding(gain_columns(masked.table, empty))
        table = screened(table, (table["bert_interpolated"] > _HOPELESS) & ~table["unscreened"])
        return table.adding(neighbour_columns)


def suspects(proposed: Proposed) -> Table:
    """Return the table that the screen reads. Of the channel's edits, the best at each place."""
    batch, edits = proposed.batch, proposed.edits.scored(proposed.batch)
    guesses = (edits.sources == CHANNEL).nonzero()[0]
    own = edits[guesses]
    is_kept = edits.sources != CHANNEL
    is_kept[guesses[best_per_position(own.places, own.gains - own.costs(batch), _KEPT)]] = True
    return completed(quick_table(batch, edits[is_kept]))
