"""A pipeline keeps the LLM's name, and never says where the text goes."""

import json
import pickle

import pytest
import spacy

from spacy_cspell import ConfigError


@pytest.fixture
def nlp(llm):
    nlp = spacy.blank("zh")
    nlp.add_pipe("cspell", config=llm.settings)
    return nlp


def test_the_address_is_used_and_never_stored(nlp, llm, tmp_path, monkeypatch):
    nlp.to_disk(tmp_path)
    files = [path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()]
    assert not any(llm.url.encode() in data for data in [*files, nlp.to_bytes(), pickle.dumps(nlp)])
    assert nlp.from_disk(tmp_path)(llm.faulty)._.cspell_corrected == llm.fixed
    assert "spacy-cspell[llm]" in nlp.meta["requirements"][0]
    with pytest.raises(ConfigError, match="no server"):
        spacy.load(tmp_path)(llm.faulty)
    off = spacy.load(tmp_path, config={"components.cspell.llm": ""})
    assert off(llm.faulty)._.cspell_corrected == llm.faulty
    monkeypatch.setenv("SPACY_CSPELL_LLM_URL", llm.url)
    for again in (spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp))):
        assert again(llm.faulty)._.cspell_corrected == llm.fixed


def test_worker_processes_have_the_address(nlp, llm):
    docs = nlp.pipe([llm.faulty] * 2, n_process=2, batch_size=1)
    assert [doc._.cspell_corrected for doc in docs] == [llm.fixed] * 2


def test_the_three_components_ask_too(llm):
    nlp = spacy.blank("zh")
    nlp.add_pipe("cspell_channel")
    nlp.add_pipe("cspell_merge", config=llm.settings)
    assert nlp(llm.faulty)._.cspell_corrected == llm.fixed


def test_it_is_not_taken_from_saved_data(nlp, llm, tmp_path):
    nlp.to_disk(tmp_path)
    path = tmp_path / "cspell/state.json"
    state = json.loads(path.read_bytes())
    state["options"]["llm_url"], state["config"]["llm_url"] = llm.url, None
    path.write_text(json.dumps(state))
    with pytest.raises(ConfigError, match="no server"):
        spacy.load(tmp_path)(llm.faulty)
    assert not llm.requests


def test_it_is_refused_in_a_pipelines_config(nlp, llm, tmp_path):
    nlp.to_disk(tmp_path)
    path = tmp_path / "config.cfg"
    text = path.read_text("utf-8").replace("llm_url = null", f'llm_url = "{llm.url}"')
    path.write_text(text, "utf-8")
    with pytest.raises(ConfigError, match="`llm_url` cannot come from"):
        spacy.load(tmp_path)
    unloaded = spacy.util.load_model_from_config(spacy.util.load_config(path))
    for _ in range(2):
        with pytest.raises(ConfigError, match="`llm_url` cannot come from"):
            unloaded(llm.faulty)
    assert not llm.requests
