"""From proposed edits to log odds: fill the table, screen it, and rank what is left."""

from collections.abc import Mapping
from typing import Protocol

import numpy as np

from ...text.codes import Array
from ..evidence.columns import completed, quick_table
from ..evidence.project import project_columns
from ..evidence.table import Columns, Table
from ..proposals.edits import PROJECT
from ..proposals.proposer import Proposed, Search
from ..proposals.stages import LEAST_MARGIN
from ..proposals.usage import Usage
from .project_evidence import least_log_odds, project_terms, weighed
from .ranked import NOTHING, Ranked
from .vetoes import are_vetoed

_PASSING_SCORE = -3.8
_LEAST_WORD_MARGIN = -2.0
_HOPELESS = -4.2  # Log odds that no project would lift enough, unless it proposed the edit.


class Screen(Protocol):
    """A first-stage ranker: a few trees that spare the others the hopeless edits."""

    def scores(self, columns: Columns) -> Array: ...


class Calibrated(Protocol):
    """A ranker, with the weights of the evidence from beyond the sentence."""

    @property
    def weights(self) -> Mapping[str, float]: ...

    def log_odds(self, columns: Columns) -> Array: ...


class Screening(Protocol):
    """A check. Training learns from the very table that it ranks."""

    @property
    def search(self) -> Search: ...

    def table(self, proposed: Proposed) -> Table:
        """Return the edits that are worth ranking, with every column that the trees weigh."""
        ...


class FastScreening:
    """The fast check: n-grams, the lexicon and the small network."""

    search = Search()

    def __init__(self, screen: Screen) -> None:
        self._screen = screen

    def table(self, proposed: Proposed) -> Table:
        """Return the edits that pass the screen, or that the project proposes."""
        if not len(proposed.edits):
            return Table(proposed.batch, proposed.edits)
        table = quick_table(proposed.batch, proposed.edits)
        table = screened(
            table, are_plausible(table) & (self._screen.scores(table.columns) > _PASSING_SCORE)
        )
        return completed(table) if len(table) else table


def are_plausible(table: Table) -> Array:
    """Mark the edits that the n-grams or the lexicon speak for. A screen knows only those."""
    pays = (table["margin"] > LEAST_MARGIN) | (table["word_margin"] > _LEAST_WORD_MARGIN)
    return np.asarray(pays | table["manual_template"] | ~table["substitution"])


def screened(table: Table, passes: Array) -> Table:
    """Keep the edits that pass, and as `unscreened` those that the project proposes anyway."""
    return table.adding({"unscreened": ~passes}).rows(passes | (table.edits.sources & PROJECT > 0))


def rank_table(table: Table, ranker: Calibrated) -> Ranked:
    """Return the edits that have some hope and no veto, with their log odds."""
    if not len(table):
        return NOTHING
    # `adapt` calibrates a model again, where the user's errors would raise false alarms.
    restraint = table.batch.model.error_model.restraint * (table["removed"] == table["added"])
    table = reportable(table, ranker.log_odds(table.columns) - restraint)
    if not len(table):
        return NOTHING
    log_odds = table["sentence_log_odds"]
    if table.batch.whole.derived(Usage):
        table = table.adding(project_columns)
        added = weighed(project_terms(table.columns), ranker.weights)
        added = np.maximum(added, least_log_odds(table.columns) - log_odds)
        table, log_odds = table.adding({"project_log_odds": added}), log_odds + added
    return Ranked.of(table.edits, log_odds, table.columns)


def reportable(table: Table, log_odds: Array) -> Table:
    """Keep the edits that could be reported, with what their sentence alone says of them."""
    table = table.adding({"sentence_log_odds": log_odds})
    rows = ((log_odds > _HOPELESS) | (table.edits.sources & PROJECT > 0)).nonzero()[0]
    return table.rows(rows[~are_vetoed(table, rows)])
