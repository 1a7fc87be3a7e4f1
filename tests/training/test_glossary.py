from pathlib import Path

import numpy as np
import pytest

from spacy_cspell import Checker
from spacy_cspell.engine.glossary.weights import FILE, NearMissRanker
from spacy_cspell.model.folder import Model, load_model
from spacy_cspell.text.document import Document
from spacy_cspell.training.job import Job

SAMPLE, UNIHAN = Path(__file__).parents[2] / "assets/sample", Path("/usr/share/unicode")
CONFIG = {
    "training": {"seed": 0, "hold_out_every": 5},
    "ranker": {},
    "glossary": {
        **{name: [] for name in ("unread", "dated_prose", "only_substitutions")},
        "sentences": 100,
        "made_up": 200,
        "fields": {"absent": ["*"]},
        "trees": {"iterations": 30, "depth": 3, "learning_rate": 0.2, "thread_count": 1},
        "bert_examples": 0,
    },
}


@pytest.fixture
def folder(tmp_path):
    """The default model without its glossary file, as an older folder is."""
    (tmp_path / "model").mkdir()
    for path in load_model().path.iterdir():
        if path.name != FILE:
            (tmp_path / "model" / path.name).symlink_to(path)
    return tmp_path / "model"


def test_a_folder_without_the_file_uses_the_packages(folder):
    checker = Checker(model=Model(folder), terms=["林瑾舟"])
    assert checker.fix("下面请凌景舟老师发言。") == "下面请林瑾舟老师发言。"


@pytest.mark.skipif(not any(UNIHAN.glob("Unihan_Readings*")), reason="needs Unihan")
def test_the_step_keeps_the_packages_trees_if_the_data_is_too_small(folder):
    pytest.importorskip("pypinyin")
    from spacy_cspell.training.glossary.glossary import build_glossary

    sources = SAMPLE / "corpus", SAMPLE / "errors/fit", SAMPLE / "lists", UNIHAN
    build_glossary(Job(CONFIG, *sources, folder, folder, folder, SAMPLE / "proofread"))
    assert np.array_equal(Model(folder).arrays(FILE)["leaves"], load_model().arrays(FILE)["leaves"])


def test_the_trees_learn_which_near_misses_were_corrected(folder):
    for library in ("catboost", "pypinyin"):
        pytest.importorskip(library)
    from spacy_cspell.training.glossary.examples import Collector
    from spacy_cspell.training.glossary.glossary import fit_weights
    from spacy_cspell.training.glossary.texts import Sentence

    model, terms = load_model(), ["图书馆", "林瑾舟"]
    pairs = [("我们去图输馆看书。", "我们去图书馆看书。"), ("下面请凌景舟发言。",) * 2]
    sentences = [
        Sentence("set", "project", fold, Document.read(written, model.folding), meant, [])
        for written, meant in pairs * 20
        for fold in (0, 1)
    ]
    collector = Collector([model] * 2, model.derived(NearMissRanker).alike, [], 0)
    arrays = fit_weights(list(collector.listed(terms, sentences, ["*"])), CONFIG["glossary"], 0)
    np.savez(folder / FILE, **model.arrays(FILE) | arrays)
    checker = Checker(model=Model(folder), terms=terms, kinds=["term"])
    assert [checker.fix(written) for written, _ in pairs] == [meant for _, meant in pairs]


def test_a_made_up_misspelling_is_near_its_term():
    from spacy_cspell.training.glossary.misspelling import Misspeller

    model, term = load_model(), "星澜云仓"
    misspeller = Misspeller(model, model.derived(NearMissRanker).alike, 0)
    written = {misspeller.misspelt(term) for _ in range(60)} - {term}
    assert {len(each) for each in written} == {3, 4, 5}
    checker = Checker(terms=[term], kinds=["term"], threshold=0)
    restored = [term in checker.fix(f"报表来自{each}。") for each in written]
    assert np.mean(restored) > 0.7
