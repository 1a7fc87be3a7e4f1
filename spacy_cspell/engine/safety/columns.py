"""The second stage's table: a row for each finding, whichever check made it."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...finding import Finding, log_odds
from ...model.key_table import LONGEST_KEY, ending_keys
from ...text.alphabet import COMMA
from ...text.trimming import trimmed
from ..evidence.errors import error_columns, wording_columns
from ..evidence.grammar import grammar_columns
from ..evidence.ngrams import new_ngram_columns, old_ngram_columns
from ..evidence.repetition import repetition_columns
from ..evidence.shapes import shape_columns
from ..evidence.surroundings import surrounding_columns
from ..evidence.table import Columns, Table
from ..evidence.words import word_columns
from ..merge.candidate import Candidate
from ..proposals.batch import Batch
from ..proposals.edits import Edits
from .names import name_columns
from .registers import Registers, layout_columns

# What the first stage measured, each with what stands for it where that did not.
_EVIDENCE = {"network_gain": -20.0, "bert_gain": -20.0, "uses_as_written": 0.0}
_LENGTHS = np.arange(1, LONGEST_KEY)


class Row(NamedTuple):
    """A finding and its document's place in the batch."""

    owner: int
    finding: Finding
    # How many findings its rule has in the document, or 0 if the statistics made it.
    of_its_rule: int = 0

    @property
    def rule(self) -> str:
        """The rule that made it, if one did."""
        return self.finding.sources[0] if self.of_its_rule and self.finding.sources else ""

    @property
    def first_log_odds(self) -> float:
        """The log odds that it came with, less what the project added."""
        finding = self.finding
        support = finding.support if isinstance(finding, Candidate) else 0
        return log_odds(finding.confidence) - support


def rule_rows(owner: int, findings: Sequence[Finding]) -> list[Row]:
    """Return the rows of all that the rule checks found in one document."""
    counts = Counter(finding.sources for finding in findings)
    return [Row(owner, finding, counts[finding.sources]) for finding in findings]


def safety_columns(
    batch: Batch, rows: Sequence[Row], registers: Registers, rules: Sequence[str]
) -> Columns:
    """Describe some findings. No column depends on which others are described with them."""
    documents, findings = [batch.documents[row.owner] for row in rows], [r.finding for r in rows]
    table = Table(batch, _as_edits(batch, rows).scored(batch)).adding(
        *(shape_columns, old_ngram_columns, word_columns, error_columns, new_ngram_columns),
        *(surrounding_columns, wording_columns, repetition_columns, grammar_columns),
        *(name_columns, _seam_columns, registers.columns, layout_columns(documents, findings)),
    )
    made_by = np.array([row.rule for row in rows])
    counts = np.array([row.of_its_rule for row in rows])
    return table.columns | {
        "first_log_odds": np.array([row.first_log_odds for row in rows]),
        **{k: np.array([f.evidence.get(k, v) for f in findings]) for k, v in _EVIDENCE.items()},
        **{f"by_{rule}": made_by == rule for rule in rules},
        "of_its_rule": counts,
        "rule_share": counts / np.array([len(document.text) for document in documents]),
        "written_length": np.array([len(finding.text) for finding in findings]),
        "template": np.array(["templates" in finding.sources for finding in findings]),
    }


def _as_edits(batch: Batch, rows: Sequence[Row]) -> Edits:
    """Return the first two symbols of what each finding changes."""
    model, positions, removed, new = batch.model, [], [], []
    for owner, finding, _ in rows:
        document = batch.documents[owner]
        old, meant = finding.text, (*finding.suggestions, finding.text)[0]
        head, _, (old, meant) = trimmed(old, meant) if old != meant else (0, 0, [old, old])
        meant = model.folding.fold(meant[:2], document.traditional)
        positions.append(batch.positions_of(owner, np.array(finding.start + head)))
        removed.append(min(len(old), 2))
        new.append(meant.ljust(2, "\n"))
    ids = model.alphabet.ids("".join(new)).reshape(-1, 2)
    edits = Edits.of(np.array(positions), ids[:, 0], ids[:, 1])
    edits.removed[:] = removed
    return edits


def _seam_columns(table: Table) -> Columns:
    """Look for words that merely meet, as keywords do, at each edit's start, middle and end."""
    batch, edits, lexicon = table.batch, table.edits, table.batch.model.lexicon
    cuts = (edits.positions + np.minimum(np.arange(3)[:, None], edits.removed)).ravel()
    keys = ending_keys(batch.beside(batch.ids, cuts, -LONGEST_KEY, LONGEST_KEY - 1))
    sides = np.array([keys[_LENGTHS, LONGEST_KEY - 1], keys[_LENGTHS, LONGEST_KEY + _LENGTHS]])
    uses = np.log10(lexicon.table.get(sides, lexicon.counts).max(axis=1) + 1.0).reshape(2, 3, -1)
    # Where two keywords meet, a pause explains the text as well as the edit does.
    pauses = Edits.of(cuts, COMMA, removed=0).scored(batch).gains.reshape(3, -1)
    return {
        "word_ends_at_start": uses[0, 0],
        "word_starts_at_start": uses[1, 0],
        "word_ends_at_end": uses[0, 2],
        "word_starts_at_end": uses[1, 2],
        "words_meet": uses.min(axis=0).max(axis=0),
        "pause_gain": pauses.max(axis=0),
        "pause_margin": pauses.max(axis=0) - table["gain"],
    }
