import json
import math

import numpy as np
import pytest

from spacy_cspell import ModelError
from spacy_cspell.model.folder import load_model
from spacy_cspell.model.key_table import KeyIndex
from spacy_cspell.model.manifest import write_manifest
from spacy_cspell.model.ranker import FORESTS, LEAF_STEPS, Ranker


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "lexicon.npz").write_bytes(b"abcd")
    write_manifest(tmp_path)
    return tmp_path


def test_a_missing_folder(tmp_path):
    with pytest.raises(ModelError, match="not a folder that exists"):
        load_model(tmp_path / "nowhere")


@pytest.mark.parametrize("content", [b"abc", b"abce"])
def test_a_changed_file(folder, content):
    (folder / "lexicon.npz").write_bytes(content)
    with pytest.raises(ModelError, match="lexicon.npz has changed"):
        load_model(folder)


@pytest.mark.parametrize("manifest", ["", "[]", '{"format": "1"}', '{"format": 1}'])
def test_a_damaged_manifest(folder, manifest):
    (folder / "manifest.json").write_text(manifest)
    with pytest.raises(ModelError, match="is damaged"):
        load_model(folder)


def test_a_newer_format(folder):
    (folder / "manifest.json").write_text(json.dumps({"format": 99}))
    with pytest.raises(ModelError, match="Upgrade spacy-cspell"):
        load_model(folder)


def test_pickled_arrays_are_refused(folder):
    np.savez(folder / "lexicon.npz", keys=np.array([{}], object))
    write_manifest(folder)
    with pytest.raises(ModelError, match="is damaged"):
        load_model(folder).arrays("lexicon.npz")


def test_one_folder_is_loaded_once(folder):
    assert load_model(folder) is load_model(str(folder))


@pytest.mark.parametrize(
    ("char", "relation", "member"),
    [
        ("辨", "cangjie1", "辩"),
        ("辨", "phonetic", "办"),
        ("士", "components", "土"),
        ("在", "same_tone", "再"),
        ("买", "other_tone", "卖"),
        ("因", "near_sound", "应"),
        ("毎", "components", "每"),
        ("事", "cantonese", "士"),
    ],
)
def test_confusion_sets(char, relation, member):
    assert member in load_model().confusions.similar(char, relation)


def test_an_unseen_pair_is_possible_but_less_likely():
    model = load_model()
    written, meant = model.alphabet.ids("在宰猫"), model.alphabet.ids("再再再")
    seen, unseen, unrelated = model.error_model.costs(written, meant, np.zeros(3, np.intp))
    assert seen < unseen < unrelated < math.inf


def test_key_index_finds_every_row_of_a_key():
    index = KeyIndex(np.array([3, 5, 5, 9], np.uint64), np.arange(4), most=2)
    places, rows = index.find(np.array([5, 4, 9, 10], np.uint64))
    assert (places.tolist(), rows.tolist()) == ([0, 0, 2], [1, 2, 3])


def test_a_trees_levels_are_the_bits_of_its_leaf():
    tree = {
        "features": np.array(["a", "b"]),
        "columns": np.array([0, 1]),
        "borders": np.array([0.5, 0.5], np.float32),
        "questions": np.array([[0], [1]]),
        "leaves": np.array([[0, 1, 2, 3]], np.int16) * LEAF_STEPS,
    }
    forests = {f"{name}.{key}": values for name in FORESTS for key, values in tree.items()}
    lines = {
        "calibration": np.array([[1, 0], [2, 1]]),
        "terms": np.zeros(0),
        "weights": np.zeros(0),
    }
    ranker = Ranker(forests | lines)
    features = {"a": np.array([1, 0, 1]), "b": np.array([0, 1, 1]), "group": np.array([0, 0, 1])}
    features["substitution"] = np.array([True, False, True])
    features |= {"doubling": np.array([False, True, False]), "removed": np.full(3, 2)}
    assert ranker.log_odds(features).tolist() == [1, 2, 7]
