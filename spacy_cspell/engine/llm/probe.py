"""How far a model is trusted: what it made of sentences whose errors we know."""

import json
import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...model.folder import Model
from ...resources import asset
from ...text.document import Document
from .answers import Claim
from .edits import small_edits
from .lines import Line

_MOST_CHANGED, _LEAST_FIXED = 0.04, 0.5
_COST_OF_ALARMS = 2.0


class Score(NamedTuple):
    """How many of the faulty sentences a model fixed, and how many right ones it would change."""

    fixed: int
    faulty: int
    changed: int
    right: int

    @property
    def is_trusted(self) -> bool:
        """Whether its edits may reach `balanced`, and its silence counts."""
        return self.changed <= _MOST_CHANGED * self.right and self.recall >= _LEAST_FIXED

    @property
    def recall(self) -> float:
        """The share of the errors that it fixed."""
        return self.fixed / self.faulty

    @property
    def log_odds(self) -> float:
        """How much less an edit of its says than one of a model with a perfect score."""
        hits = (self.fixed + 1) / (self.faulty + 1)
        return math.log(hits) - _COST_OF_ALARMS * math.log1p(self.changed)

    def __str__(self) -> str:
        return (
            f"it fixed {self.fixed} of {self.faulty} faulty sentences, "
            f"and changed {self.changed} of {self.right} right ones"
        )


def probe_sentences(model: Model) -> dict[Line, str]:
    """Return each sentence as a line, with what it should be."""
    rows = map(json.loads, asset("probe.jsonl").read_text(encoding="utf-8").splitlines())
    return {
        Line(row["source"], Document.read(row["source"], model.folding).variety): row["target"]
        for row in rows
    }


def score_of(
    targets: Mapping[Line, str], claims: Mapping[Line, Sequence[Claim]], model: Model
) -> Score:
    """Score a model. A change to a right sentence counts even if we would have dropped it."""
    fixed = faulty = changed = 0
    for line, target in targets.items():
        if line.text == target:
            changed += bool(claims[line])
            continue
        text = model.folding.fold(line.text, line.variety != "zh-CN")
        for edit in reversed(small_edits(line, claims[line], model)):
            text = text[: edit.start] + edit.new + text[edit.end :]
        faulty += 1
        fixed += text == model.folding.fold(target, line.variety != "zh-CN")
    return Score(fixed, faulty, changed, len(targets) - faulty)
