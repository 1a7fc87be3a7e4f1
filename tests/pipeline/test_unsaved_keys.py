"""`top_k` stands in for a key, such as an address, that no saved pipeline may hold."""

import json
import pickle

import pytest
import spacy

from spacy_cspell import ConfigError
from spacy_cspell.settings import From, Key, Settings

VALUE = 987654


@pytest.fixture
def nlp(monkeypatch):
    field = Settings.model_fields["top_k"]
    monkeypatch.setattr(field, "metadata", [Key(From.PIPELINE, saved=False)])
    nlp = spacy.blank("zh")
    nlp.add_pipe("cspell", config={"top_k": VALUE})
    return nlp


def in_use(nlp):
    nlp("你好")
    return nlp.get_pipe("cspell")._engine._search.top_k


def test_it_is_used_and_never_stored(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    files = [path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()]
    assert not any(str(VALUE).encode() in data for data in [*files, nlp.to_bytes()])
    assert in_use(nlp) == in_use(nlp.from_disk(tmp_path)) == VALUE
    assert in_use(spacy.load(tmp_path)) is in_use(pickle.loads(pickle.dumps(nlp))) is None


def test_it_is_not_taken_from_saved_data(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    path = tmp_path / "cspell/state.json"
    state = json.loads(path.read_bytes())
    state["options"]["top_k"], state["config"]["top_k"] = 3, None
    path.write_text(json.dumps(state))
    assert in_use(spacy.load(tmp_path)) is None


def test_it_is_refused_in_a_pipelines_config(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    path = tmp_path / "config.cfg"
    path.write_text(path.read_text("utf-8").replace("top_k = null", "top_k = 3"), "utf-8")
    with pytest.raises(ConfigError, match="`top_k` cannot come from"):
        spacy.load(tmp_path)
    unloaded = spacy.util.load_model_from_config(spacy.util.load_config(path))
    for _ in range(2):
        with pytest.raises(ConfigError, match="`top_k` cannot come from"):
            unloaded("你好")
