import gc
import json
import pickle
import shutil
from pathlib import Path

import pytest
import spacy
from spacy.cli.package import package

from spacy_cspell import ConfigError, ModelError
from spacy_cspell.model.manifest import write_manifest
from spacy_cspell.pipeline import base

from .round_trips import by_bytes, by_disk, by_pickle

TEXT = "伱好，伱家在哪？"
FIXED = "你好，伱家在哪？"


@pytest.fixture
def lists(tmp_path):
    folder = tmp_path / "lists"
    folder.mkdir()
    (folder / "allow.txt").write_text("伱家\n", encoding="utf-8")
    (folder / "rules.txt").write_text("伱 你\n", encoding="utf-8")
    return {key: str(folder / f"{key}.txt") for key in ("allow", "rules")}


def model_of(nlp, name="cspell"):
    return nlp.get_pipe(name)._options["model"]


def by_bytes_into_a_plain_component(nlp, folder):
    data, plain = nlp.to_bytes(), spacy.blank("zh")
    plain.add_pipe("cspell")
    return lambda: plain.from_bytes(data)


def by_package(nlp, folder):
    nlp.to_disk(folder)
    package(folder, folder.parent, name="mine", version="1.0.0", create_sdist=False)
    root = folder.parent / "zh_mine-1.0.0"
    requirements = json.loads((root / "meta.json").read_bytes())["requirements"]
    assert any(line.replace("_", "-").startswith("spacy-cspell") for line in requirements)
    shutil.rmtree(folder)
    return lambda: spacy.load(root / "zh_mine" / "zh_mine-1.0.0")


@pytest.mark.parametrize(
    "save", [by_disk, by_bytes, by_bytes_into_a_plain_component, by_pickle, by_package]
)
def test_a_saved_pipeline_outlives_its_files(pipeline, lists, custom_model, tmp_path, save):
    load = save(pipeline(model=str(custom_model), spans_key="mine", **lists), tmp_path / "saved")
    shutil.rmtree(custom_model)
    shutil.rmtree(tmp_path / "lists")
    nlp = load()
    assert nlp(TEXT)._.cspell_corrected == FIXED
    assert list(nlp(TEXT).spans) == ["mine"]
    assert not model_of(nlp).is_default


def test_the_default_model_is_not_copied(pipeline, tmp_path):
    nlp = pipeline()
    nlp.to_disk(tmp_path)
    assert [path.name for path in (tmp_path / "cspell").iterdir()] == ["state.json"]
    assert len(nlp.get_pipe("cspell").to_bytes()) < 1000


def test_loaded_stages_share_a_model_and_can_be_saved_in_place(custom_model, tmp_path):
    nlp = spacy.blank("zh")
    for name in ("cspell_channel", "cspell_merge"):
        nlp.add_pipe(name, config={"model": str(custom_model)})
    nlp.to_disk(tmp_path / "saved")
    spacy.load(tmp_path / "saved").to_disk(tmp_path / "saved")
    loaded = spacy.load(tmp_path / "saved")
    assert model_of(loaded, "cspell_channel") is model_of(loaded, "cspell_merge")
    assert loaded("这个问提很难。")._.cspell_corrected == "这个问题很难。"


def test_an_unpickled_model_cleans_up_after_itself(pipeline, custom_model):
    gc.collect()
    nlp = pickle.loads(pickle.dumps(pipeline(model=str(custom_model))))
    folder = model_of(nlp).path
    assert folder.is_dir()
    del nlp
    gc.collect()
    assert not folder.exists()


def test_overrides_beat_what_was_saved(pipeline, lists, tmp_path):
    pipeline(**lists).to_disk(tmp_path / "saved")
    shutil.rmtree(tmp_path / "lists")
    nlp = spacy.load(tmp_path / "saved", config={"components.cspell.allow": ["伱好"]})
    assert nlp(TEXT)._.cspell_corrected == "伱好，你家在哪？"


@pytest.mark.parametrize("rules", [{"伱": "你", "Nova Pad": "1"}, [["伱", "你"], ["a:b", "$c"]]])
def test_inline_lists_survive_the_config_file(pipeline, tmp_path, rules):
    pipeline(rules=rules, allow=["伱家"]).to_disk(tmp_path)
    assert spacy.load(tmp_path)(TEXT)._.cspell_corrected == FIXED


@pytest.mark.parametrize(
    "rules",
    [
        [["美刀", "US$"]],
        {"美刀": "$$ 1 $"},
        [["US$", "$"], ["美刀", "$"], ["$", "$"]],
    ],
)
def test_a_dollar_sign_stays_as_it_is_however_often_it_is_saved(pipeline, tmp_path, rules):
    nlp = pipeline(rules=rules, allow=["$伱"], spans_key="$")
    for folder in (tmp_path / "first", tmp_path / "second", tmp_path / "third"):
        nlp.to_disk(folder)
        nlp = spacy.load(folder)
        assert nlp("五美刀，$伱")._.cspell_corrected == f"五{dict(rules)['美刀']}，$伱"
        assert nlp.config["components"]["cspell"]["rules"] == rules
        assert list(nlp("好").spans) == ["$"]
    nlp = spacy.load(folder, config={"components.cspell.rules": [["美刀", "$US"]]})
    assert nlp("五美刀")._.cspell_corrected == "五$US"


@pytest.mark.parametrize("save", [by_disk, by_bytes, by_pickle])
@pytest.mark.parametrize(
    "rules", [[["价格", "${price}"]], {"价格": "${price}"}, {"价格:": "价格："}, {"#价=": "$"}]
)
def test_rules_that_the_config_file_cannot_hold_are_saved(pipeline, tmp_path, rules, save):
    ((wrong, right),) = dict(rules).items()
    nlp = save(save(pipeline(rules=rules), tmp_path)(), tmp_path)()
    assert nlp(f"看{wrong}")._.cspell_corrected == f"看{right}"


def test_an_excluded_setting_is_neither_saved_nor_loaded(pipeline, custom_model, tmp_path):
    config = {"model": str(custom_model), "rules": {"美刀": "美元"}, "allow": ["五美刀"]}
    component = pipeline(**config).get_pipe("cspell")
    component.to_disk(tmp_path / "saved", exclude=["model", "allow"])
    assert [path.name for path in (tmp_path / "saved").iterdir()] == ["state.json"]
    data = component.to_bytes(exclude=["model", "allow"])
    assert len(data) < 1000 and "五美刀".encode() not in data
    nlp = pipeline(allow=["六美刀"], kinds=[])
    nlp.get_pipe("cspell").from_disk(tmp_path / "saved", exclude=["kinds"])
    assert nlp("五美刀，六美刀")._.cspell_corrected == "五美刀，六美刀"
    nlp.get_pipe("cspell").from_bytes(data)
    assert nlp("五美刀，六美刀")._.cspell_corrected == "五美元，六美刀"


def test_a_sourced_component_adds_its_requirement(pipeline, tmp_path):
    nlp = spacy.blank("zh", meta={"requirements": ["jieba"]})
    nlp.add_pipe("cspell", name="spelling", source=pipeline())
    nlp.to_disk(tmp_path)
    nlp.initialize()
    for meta in (json.loads((tmp_path / "meta.json").read_bytes()), nlp.meta):
        assert [line.split(">")[0] for line in meta["requirements"]] == ["jieba", "spacy-cspell"]


@pytest.mark.parametrize("requirements", [True, False])
def test_an_override_wins_though_it_is_the_default(pipeline, lists, tmp_path, requirements):
    pipeline(**lists).to_disk(tmp_path / "saved")
    if not requirements:
        meta = tmp_path / "saved" / "meta.json"
        meta.write_text(json.dumps(json.loads(meta.read_bytes()) | {"requirements": []}))
    Path(lists["rules"]).write_text("伱 您\n", encoding="utf-8")
    nlp = spacy.load(tmp_path / "saved", config={"components.cspell.allow": None})
    assert nlp(TEXT)._.cspell_corrected == "你好，你家在哪？"
    assert pipeline().from_disk(tmp_path / "saved")(TEXT)._.cspell_corrected == FIXED


def test_adding_reads_the_files_and_loading_does_not(pipeline, lists, tmp_path, monkeypatch):
    read, parse = [], base._READERS["rules"]
    monkeypatch.setitem(base._READERS, "rules", lambda value: read.append(value) or parse(value))
    pipeline("cspell_channel", "cspell_merge", **lists).to_disk(tmp_path / "saved")
    nlp = spacy.load(tmp_path / "saved")
    assert read.count(lists["rules"]) == 1
    nlp.add_pipe("cspell", config=lists)
    shutil.rmtree(tmp_path / "lists")
    assert nlp(TEXT)._.cspell_corrected == FIXED


def test_saving_over_a_copy_that_windows_has_mapped(pipeline, custom_model, tmp_path, monkeypatch):
    saved, rename = tmp_path / "saved", Path.rename
    copy = saved / "cspell" / "custom_model"

    def rename_unless_mapped(path, target):
        if path == copy:
            raise PermissionError(13, "Access is denied")
        return rename(path, target)

    def save(nlp):
        nlp.to_disk(saved)
        return sorted(path.name for path in copy.parent.iterdir() if path.is_dir())

    first = pipeline(model=str(custom_model))
    save(first)
    running = spacy.load(saved)
    with monkeypatch.context() as windows:
        windows.setattr(Path, "rename", rename_unless_mapped)
        assert save(first) == ["custom_model"]
        manifest = (custom_model / "manifest.json").read_bytes()
        (custom_model / "manifest.json").unlink()  # It may be a link to the default model's.
        (custom_model / "manifest.json").write_bytes(manifest)
        (custom_model / "notes.txt").write_text("Another model.")
        write_manifest(custom_model)
        second = pipeline(model=str(custom_model))
        assert save(second) == ["custom_model", "custom_model-2"]
    assert running("这个问提很难。")._.cspell_corrected == "这个问题很难。"
    assert "notes.txt" in model_of(spacy.load(saved)).manifest["files"]
    assert save(second) == ["custom_model-2"]


def test_a_custom_model_saved_in_format_1_opens(pipeline, custom_model, tmp_path):
    saved = tmp_path / "saved"
    shutil.copytree(Path(__file__).parent / "release_0_1_0" / "pipeline", saved)
    custom_model.rename(saved / "cspell" / "custom_model")
    state = saved / "cspell" / "state.json"
    state.write_bytes(state.read_bytes().replace(b'"model": false', b'"model": true'))
    assert not model_of(spacy.load(saved)).is_default


def test_a_pipeline_from_a_config_reads_its_files(pipeline, lists, tmp_path):
    config = pipeline(**lists).config
    assert spacy.util.load_model_from_config(config)(TEXT)._.cspell_corrected == FIXED
    shutil.rmtree(tmp_path / "lists")
    nlp = spacy.util.load_model_from_config(config)
    with pytest.raises(ConfigError, match="allow.txt"):
        nlp.initialize()
    config["components"]["cspell"]["mode"] = "loud"
    with pytest.raises(ConfigError, match="`mode`"):
        spacy.util.load_model_from_config(config)


@pytest.mark.parametrize(
    ("content", "message"), [('{"format": 99}', "Upgrade"), ("{", "damaged"), ("[]", "damaged")]
)
def test_refuses_a_too_new_or_damaged_state(pipeline, tmp_path, content, message):
    pipeline().to_disk(tmp_path)
    (tmp_path / "cspell" / "state.json").write_text(content)
    with pytest.raises(ConfigError, match=message):
        spacy.load(tmp_path)


def test_refuses_damaged_bytes_and_another_components(pipeline):
    nlp = pipeline("cspell_channel", "cspell")
    with pytest.raises(ConfigError, match="damaged"):
        nlp.get_pipe("cspell").from_bytes(b"\x05")
    with pytest.raises(ConfigError, match="another kind"):
        nlp.get_pipe("cspell").from_bytes(nlp.get_pipe("cspell_channel").to_bytes())


def test_refuses_a_saved_model_with_a_file_missing(pipeline, custom_model, tmp_path):
    pipeline(model=str(custom_model)).to_disk(tmp_path / "saved")
    next((tmp_path / "saved").rglob("lexicon.npz")).unlink()
    with pytest.raises(ModelError, match="lexicon.npz is missing"):
        spacy.load(tmp_path / "saved")
