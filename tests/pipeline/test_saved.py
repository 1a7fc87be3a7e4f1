import gc
import json
import pickle
import shutil

import pytest
import spacy
from spacy.cli.package import package

from spacy_cspell import ConfigError, ModelError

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


def by_disk(nlp, folder):
    nlp.to_disk(folder)
    return lambda: spacy.load(folder)


def by_bytes(nlp, folder):
    config, data = nlp.config, nlp.to_bytes()
    return lambda: spacy.util.get_lang_class("zh").from_config(config).from_bytes(data)


def by_bytes_into_a_plain_component(nlp, folder):
    data, plain = nlp.to_bytes(), spacy.blank("zh")
    plain.add_pipe("cspell")
    return lambda: plain.from_bytes(data)


def by_pickle(nlp, folder):
    data = pickle.dumps(nlp)
    return lambda: pickle.loads(data)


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


def test_a_mapping_that_would_break_the_config_file_is_not_saved(pipeline, tmp_path):
    with pytest.raises(ConfigError, match="pairs"):
        pipeline(rules={":": "："}).to_disk(tmp_path)


def test_a_pipeline_from_a_config_reads_its_files_when_first_used(pipeline, lists, tmp_path):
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
