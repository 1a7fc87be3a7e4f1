"""The table that the second stage learns from: the findings that have a verdict."""

from collections.abc import Mapping, Sequence
from itertools import takewhile

import numpy as np

from ...checker import Checker
from ...engine.evidence.table import Columns
from ...engine.safety.columns import Row, rule_rows, safety_columns
from ...engine.safety.precedents import change_keys
from ...engine.safety.records import record_key
from ...engine.safety.registers import Registers
from ...evaluation.sets.genres import UNCLEAR, text_key
from ...kinds import DEFAULT_KINDS
from ...model.folder import Model
from ...text.codes import Array
from ...text.prepared_batch import PreparedBatch
from ...text.protection.allow_list import AllowList
from ..job import progress
from .samples import Sample

_BATCH_CHARACTERS = 30_000
_LEAST_CONFIDENCE = 0.05
# These say whose each row is, and are no evidence. One with a `record` is not for the trees.
FACTS = ("verdict", "origin", "form", "group", "record", "change")


def examples(
    samples: Sequence[Sample],
    model: Model,
    registers: Mapping[str, Array],
    rules: Sequence[str],
    thorough: bool = False,
) -> list[Columns]:
    """Check some samples, and return each batch's columns with `FACTS`."""
    checker = Checker(model=model, thorough=thorough, kinds={*DEFAULT_KINDS, "region"})
    known = Registers(registers)
    turns = np.cumsum([len(sample.text) for sample in samples]) // _BATCH_CHARACTERS
    tables = []
    for numbers in progress(
        np.split(np.arange(len(turns)), np.diff(turns).nonzero()[0] + 1), "Checking"
    ):
        own = [samples[number] for number in numbers]
        prepared = PreparedBatch([sample.text for sample in own], model.folding, "auto")
        protected = prepared.protected(AllowList((), model.folding))
        batch, by_rules, candidates = checker.draft(prepared, protected)
        rows, facts = [], []
        for owner, (number, joined) in enumerate(prepared.origins()):
            sample = own[number]
            likely = takewhile(lambda c: c.confidence >= _LEAST_CONFIDENCE, candidates[owner])
            found = [Row(owner, candidate) for candidate in likely if sample.form != "slip"]
            # The sets of errors mark little of what the rules find.
            if sample.meant is None and not thorough:
                found += rule_rows(owner, by_rules[owner])
            for row in found:
                if (verdict := sample.verdict(joined.restore(row.finding))) not in (None, UNCLEAR):
                    rows.append(row)
                    record = record_key(row) if row.rule and row.rule not in rules else ""
                    group = text_key(sample.group)
                    facts.append((verdict, sample.origin, sample.form, group, record))
        if rows:
            named = dict(
                zip(FACTS, [*np.array(facts).T, change_keys(r.finding for r in rows)], strict=True)
            )
            tables.append(safety_columns(batch, rows, known, rules) | named)
    return tables
