"""Terms and a context's counts are saved with a pipeline."""

import multiprocessing
import pickle
import shutil

import numpy as np
import pytest
import spacy

from spacy_cspell import Checker, ConfigError
from spacy_cspell.pipeline import base

IN_FILES, IN_STRINGS = "卷积层用 PyTorch 写成。", "损失函数要自己选，价格是 $5。"
TEXT = "这个问提很难，他的成积很好，日期是2023年2月30日。"


@pytest.fixture
def nlp(pipeline, tmp_path, monkeypatch):
    """A pipeline whose files, and their cache, are gone."""
    folder = tmp_path / "gone"
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(folder / "cache"))
    (folder / "docs").mkdir(parents=True)
    (folder / "docs" / "a.md").write_text(IN_FILES, encoding="utf-8")
    (folder / "terms.txt").write_text("问提\n", encoding="utf-8")
    paths = {"context": [str(folder / "docs")], "terms": str(folder / "terms.txt")}
    nlp = pipeline(context_texts=[IN_STRINGS], ignore=["date"], **paths)
    shutil.rmtree(folder)
    return nlp


def assert_context(nlp, *texts):
    found = nlp.get_pipe("cspell")._engine._project.arrays()
    np.testing.assert_equal(found, Checker(context_texts=texts)._project.arrays())


def by_disk(nlp, folder):
    nlp.to_disk(folder)
    return spacy.load(folder)


def by_bytes(nlp, folder):
    return spacy.util.get_lang_class("zh").from_config(nlp.config).from_bytes(nlp.to_bytes())


def by_pickle(nlp, folder):
    return pickle.loads(pickle.dumps(nlp))


@pytest.mark.parametrize("copy", [by_disk, by_bytes, by_pickle])
def test_they_outlive_their_files(nlp, tmp_path, copy):
    loaded = copy(copy(nlp, tmp_path / "saved"), tmp_path / "saved")
    assert [finding.text for finding in loaded(TEXT)._.cspell_findings] == ["积"]
    assert "date" not in loaded.pipe_labels["cspell"]
    assert_context(loaded, IN_FILES, IN_STRINGS)


def test_they_reach_worker_processes(nlp, monkeypatch):
    monkeypatch.setattr(spacy.language, "mp", multiprocessing.get_context("spawn"))
    (doc,) = nlp.pipe([TEXT], n_process=2)
    assert doc._.cspell_findings == nlp(TEXT)._.cspell_findings
    # What those workers were sent.
    monkeypatch.setattr(base, "get_spawning_popen", object)
    assert_context(pickle.loads(pickle.dumps(nlp)), IN_FILES, IN_STRINGS)


def test_each_of_the_two_settings_can_be_overridden(nlp, tmp_path):
    nlp.to_disk(tmp_path / "saved")
    (tmp_path / "new.md").write_text("池化层。", encoding="utf-8")
    for key, value, texts in [
        ("context", str(tmp_path / "new.md"), ["池化层。", IN_STRINGS]),
        ("context", None, [IN_STRINGS]),
        ("context_texts", ["池化层。"], [IN_FILES, "池化层。"]),
    ]:
        config = {f"components.cspell.{key}": value}
        assert_context(spacy.load(tmp_path / "saved", config=config), *texts)


def test_a_context_that_is_left_out_leaves_no_text_behind(nlp, tmp_path):
    component, folder = nlp.get_pipe("cspell"), tmp_path / "saved"
    component.to_disk(folder)
    assert (folder / "context.npz").exists()
    component.to_disk(folder, exclude=["context"])
    assert [path.name for path in folder.iterdir()] == ["state.json"]


@pytest.mark.parametrize("damage", [lambda path: path.unlink(), lambda path: path.write_text("x")])
def test_damaged_counts_are_named(nlp, tmp_path, damage):
    nlp.to_disk(tmp_path / "saved")
    damage(tmp_path / "saved" / "cspell" / "context.npz")
    with pytest.raises(ConfigError, match=r"context\.npz is missing or damaged"):
        spacy.load(tmp_path / "saved")


def test_a_text_that_the_config_file_takes_for_a_variable_is_not_saved(pipeline, tmp_path):
    with pytest.raises(ConfigError, match="as files, in `context`"):
        pipeline(context_texts=["进入 ${HOME} 目录。"]).to_disk(tmp_path)
