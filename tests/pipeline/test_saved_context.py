"""Terms and a context's counts are saved with a pipeline."""

import io
import multiprocessing
import pickle
import shutil

import numpy as np
import pytest
import spacy
import srsly
from spacy.cli.package import package

from spacy_cspell import Checker, ConfigError
from spacy_cspell.model.folder import load_model
from spacy_cspell.pipeline import base
from spacy_cspell.user.context.index import project_of, read_texts

from ..helpers import BOARDS
from .round_trips import by_bytes, by_disk, by_pickle

IN_FILES = "卷积层用 PyTorch 写成。PyTorch 有几种卷积层。"
IN_STRINGS = "损失函数要自己选，价格是 $5。在 ${HOME} 里算损失函数。"
SECRET = "钥匙藏进橱柜，钥匙旁边写着 Zebra4821Quartz，尾数 90817263。"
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


def whole(text):
    return read_texts([text], load_model())


def recurring(text):
    return whole(text).tally()


def assert_context(nlp, *parts):
    found = nlp.get_pipe("cspell")._engine._project.arrays()
    assert len(found["keys"])
    np.testing.assert_equal(found, project_of(*parts, load_model()).arrays())


@pytest.mark.parametrize("copy", [by_disk, by_bytes, by_pickle])
def test_they_outlive_their_files(nlp, tmp_path, copy):
    loaded = copy(copy(nlp, tmp_path / "saved")(), tmp_path / "saved")()
    assert [finding.text for finding in loaded(TEXT)._.cspell_findings] == ["积"]
    assert "date" not in loaded.pipe_labels["cspell"]
    assert_context(loaded, recurring(IN_FILES), recurring(IN_STRINGS))


def test_they_reach_worker_processes(nlp, monkeypatch):
    monkeypatch.setattr(spacy.language, "mp", multiprocessing.get_context("spawn"))
    (doc,) = nlp.pipe([TEXT], n_process=2)
    assert doc._.cspell_findings == nlp(TEXT)._.cspell_findings
    # What those workers were sent.
    monkeypatch.setattr(base, "get_spawning_popen", object)
    assert_context(pickle.loads(pickle.dumps(nlp)), whole(IN_FILES), whole(IN_STRINGS))


def test_each_of_the_two_settings_can_be_overridden(nlp, tmp_path):
    nlp.to_disk(tmp_path / "saved")
    (tmp_path / "new.md").write_text("池化层。", encoding="utf-8")
    for key, value, parts in [
        ("context", str(tmp_path / "new.md"), [whole("池化层。"), recurring(IN_STRINGS)]),
        ("context", None, [None, recurring(IN_STRINGS)]),
        ("context_texts", None, [recurring(IN_FILES), None]),
        ("context_texts", ["池化层。"], [recurring(IN_FILES), whole("池化层。")]),
    ]:
        config = {f"components.cspell.{key}": value}
        assert_context(spacy.load(tmp_path / "saved", config=config), *parts)


def test_a_context_that_is_left_out_leaves_no_text_behind(nlp, tmp_path):
    component, folder = nlp.get_pipe("cspell"), tmp_path / "saved"
    component.to_disk(folder)
    assert (folder / "context.npz").exists()
    component.to_disk(folder, exclude=["context", "context_texts"])
    assert [path.name for path in folder.iterdir()] == ["state.json"]


@pytest.mark.parametrize("damage", [lambda path: path.unlink(), lambda path: path.write_text("x")])
def test_damaged_counts_are_named(nlp, tmp_path, damage):
    nlp.to_disk(tmp_path / "saved")
    damage(tmp_path / "saved" / "cspell" / "context.npz")
    with pytest.raises(ConfigError, match=r"context\.npz is missing or damaged"):
        spacy.load(tmp_path / "saved")


def arrays_in(data):
    with np.load(io.BytesIO(data)) as arrays:
        return {name: (array.dtype, array.tolist()) for name, array in arrays.items()}


def opened(data):
    """Unpack saved data as far as a reader with NumPy and msgpack can."""
    if isinstance(data, dict):
        return {key: opened(value) for key, value in data.items()}
    if isinstance(data, bytes) and data.startswith(b"PK"):
        return arrays_in(data)
    if isinstance(data, bytes) and data[:1] and 0x80 < data[0] < 0x90:
        return opened(srsly.msgpack_loads(data))
    return data


def files_in(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder): opened(path.read_bytes()) for path in paths}


def as_folder(nlp, folder):
    nlp.to_disk(folder)
    return files_in(folder)


def as_bytes(nlp, folder):
    return opened(nlp.to_bytes())


def as_config(nlp, folder):
    return nlp.config.to_str()


def as_package(nlp, folder):
    folder.mkdir()
    nlp.to_disk(folder / "saved")
    package(folder / "saved", folder, name="mine", version="1.0.0", create_sdist=False)
    return files_in(folder / "zh_mine-1.0.0")


def as_sourced(nlp, folder):
    other = spacy.blank("zh")
    other.add_pipe(nlp.pipe_names[0], name="spelling", source=nlp)
    return as_folder(other, folder)


def as_disabled(nlp, folder):
    nlp.rename_pipe(nlp.pipe_names[0], "spelling")
    nlp.disable_pipe("spelling")
    return as_folder(nlp, folder)


def as_unpickled(nlp, folder):
    data = pickle.dumps(nlp)
    assert b"Zebra" not in data
    return as_folder(pickle.loads(data), folder)


@pytest.mark.parametrize(
    "save", [as_folder, as_bytes, as_config, as_package, as_sourced, as_disabled, as_unpickled]
)
@pytest.mark.parametrize("factory", ["cspell", "cspell_apply"])
def test_a_passage_that_stands_once_changes_nothing_saved(
    pipeline, tmp_path, monkeypatch, factory, save
):
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(tmp_path / "cache"))
    notes, saved = tmp_path / "notes.txt", []
    for number, more in enumerate(["", SECRET]):
        notes.write_text(IN_FILES + more, encoding="utf-8")
        texts = [BOARDS.format("开发板"), more, more]
        nlp = pipeline(factory, context=str(notes), context_texts=texts)
        saved.append(save(nlp, tmp_path / str(number)))
    np.testing.assert_equal(*saved)


def test_what_is_saved_is_the_counts_of_what_two_sentences_have(pipeline, tmp_path):
    texts = ["卷积层用 PyTorch 写。", "卷积层和 PyTorch、Keras。", "卷积核，核心，核心。"]
    pipeline(context_texts=texts).to_disk(tmp_path)
    with np.load(tmp_path / "cspell" / "context_texts.npz") as arrays:
        assert sorted(arrays) == ["latin_uses", "latin_words", "uses", "wordings"]
        counts = dict(zip(arrays["wordings"], arrays["uses"], strict=True))
        assert counts == {"卷积层": 2, "卷积": 1, "积层": 2}
        assert (list(arrays["latin_words"]), list(arrays["latin_uses"])) == ([b"PyTorch"], [2])


def test_texts_that_a_config_gave_are_not_saved_and_it_alone_cannot_bring_them_back(
    pipeline, tmp_path
):
    config = pipeline().config
    config["components"]["cspell"]["context_texts"] = [SECRET]
    nlp = spacy.util.load_model_from_config(config)
    assert "Zebra" not in str(as_folder(nlp, tmp_path))
    assert config["components"]["cspell"]["context_texts"] == [SECRET]
    with pytest.raises(ConfigError, match="give `context_texts` again"):
        spacy.util.load_model_from_config(nlp.config)("好")


@pytest.mark.parametrize(
    ("context", "text"),
    [
        (BOARDS.format("开发板"), "拿到开发版以后先不要急着焊接。"),
        (BOARDS.format(" TensorBoard "), "然后打开 TensorBord 看一看。"),
        (
            "挑质嫩的部位切片。笋尖质嫩，适合清炒。这种鱼肉质嫩刺少。叶片质嫩时最好吃。白菜心质嫩味甜。",
            "这道菜要选用质嫩的里脊肉。",
        ),
    ],
)
def test_what_recurs_is_still_evidence_once_saved(pipeline, tmp_path, context, text):
    nlp = pipeline(context_texts=[context])
    found, loaded = (each(text)._.cspell_findings for each in (nlp, by_disk(nlp, tmp_path)()))
    assert [(f.text, f.message) for f in loaded] == [(f.text, f.message) for f in found]
    assert len(found) != len(Checker().check(text))
