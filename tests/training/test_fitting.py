import numpy as np
import pytest

from spacy_cspell.model.folder import load_model
from spacy_cspell.model.ranker import Forest
from spacy_cspell.training.channel.error_model import count_errors
from spacy_cspell.training.rankers.boosting import fit_trees
from spacy_cspell.training.rankers.calibration import fit_logistic
from spacy_cspell.training.sources.corpus import corpus_files
from spacy_cspell.training.sources.real_errors import Correction


def test_the_splits_of_a_corpus_are_apart_and_complete(tmp_path):
    (tmp_path / "zh-CN").mkdir()
    documents = [f"第{number}篇" for number in range(200)]
    (tmp_path / "zh-CN" / "a.txt").write_text("\n\n".join(documents), encoding="utf-8")
    (file,) = corpus_files(tmp_path)
    splits = [file.documents(split) for split in ("train", "tune", "report")]
    assert list(map(len, splits)) == [196, 2, 2]
    assert sorted(sum(splits, [])) == sorted(documents)


def test_errors_are_counted_in_folded_form_and_by_script():
    model = load_model()
    pairs = [Correction("", "问提", "问题")] * 2 + [Correction("", "這個問提", "這個問題")]
    errors = model.with_error_counts(count_errors(pairs, model)).error_model
    assert list(map(model.alphabet.spell, errors.pairs[:2])) == ["提", "题"]
    assert errors.counts(*model.alphabet.ids("提题")[:, None]).tolist() == [[2, 1]]


def test_calibration_recovers_a_known_line():
    random = np.random.default_rng(0)
    scores = random.normal(0, 2, 20_000)
    labels = random.random(len(scores)) < 1 / (1 + np.exp(-(0.5 * scores - 1)))
    inputs, ones = np.column_stack([scores, np.ones(len(scores))]), np.ones(len(scores))
    line = fit_logistic(inputs, labels, ones, np.array([1, 0]), np.ones(2))
    assert line == pytest.approx([0.5, -1], abs=0.06)


def test_stored_trees_separate_the_classes_and_repeat_from_a_seed():
    pytest.importorskip("catboost")
    first, second = np.random.default_rng(0).normal(size=(2, 500))
    features = {"first": first, "second": second}
    labels, settings = (
        (first > 0) & (second < 0),
        {"iterations": 30, "depth": 3, "learning_rate": 0.5},
    )
    fits = [fit_trees(features, labels, np.ones(500), settings, 1) for _ in "ab"]
    scores, again = (Forest(arrays).scores(features) for arrays in fits)
    assert np.mean((scores > 0) == labels) > 0.98
    assert scores.tolist() == again.tolist()
