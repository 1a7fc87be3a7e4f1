import numpy as np
import pytest

from spacy_cspell import Checker
from spacy_cspell.engine.safety.records import Records
from spacy_cspell.engine.safety.trees import FILE, Safety
from spacy_cspell.evaluation.sets.genres import finding_key
from spacy_cspell.model.folder import load_model
from spacy_cspell.training.rankers.examples import joined_columns
from spacy_cspell.training.safety import fitting
from spacy_cspell.training.safety.examples import examples
from spacy_cspell.training.safety.samples import WHOLE, Sample

TEXT = "今天的天气很好，大家都到操场上去活动了。" * 3 + "他把作业没做完就出去了。"
CONFIG = {"weights": {}, "statistics_trees": {}, "rules_trees": {}}
CONFIG["chances"] = {"balanced": 0.5, "precision": 0.87}


@pytest.mark.parametrize(
    ("verdicts", "low", "high"), [("R" * 9, 0.6, 0.74), ("RRRFFF", 0.35, 0.49), ("F" * 30, 0, 0.2)]
)
def test_a_rules_confidence_follows_its_verdicts(monkeypatch, verdicts, low, high):
    model = load_model()
    safety = model.derived(Safety)
    monkeypatch.setattr(safety, "_records", Records({}))
    (finding,) = Checker().check(TEXT)
    assert finding.confidence == 0.5

    samples = [Sample("essays", WHOLE, TEXT, TEXT, {finding_key(finding): v}) for v in verdicts]
    table = joined_columns(examples(samples, model, model.arrays(FILE), []))
    monkeypatch.setattr(fitting, "fit_trees", lambda *_: {})
    monkeypatch.setattr(fitting, "_count_precedents", lambda _: ({}, np.zeros((0, 2))))
    monkeypatch.setattr(safety, "_records", Records(fitting.fit_safety(table, CONFIG, 0)))
    (weighed,) = [f for f in Checker(threshold=0).check(TEXT) if f.kind == "grammar"]
    assert low <= weighed.confidence <= high
