"""Whatever a release stored still opens, whole. Two commits had the number 0.1.0."""

import pickle
from pathlib import Path

import numpy as np
import pytest
import spacy
from spacy.tokens import Doc, DocBin

from spacy_cspell import __version__
from spacy_cspell.model.folder import load_model

STORED = Path(__file__).parent / "release_0_1_0"
STORED_LATER = STORED.with_name("release_0_1_0_format_2")
STORED_0_2_0 = STORED.with_name("release_0_2_0")
TEXT = "伱好，伱家有五美刀。"
FIXED = "你好，伱家有五US$。"


@pytest.fixture(params=[STORED, STORED_LATER, STORED_0_2_0], ids=lambda path: path.name)
def stored(request):
    return request.param


def component_bytes(stored):
    nlp = spacy.blank("zh")
    nlp.add_pipe("cspell").from_bytes((stored / "component.bin").read_bytes())
    return nlp


def unpickled(stored, name):
    return pickle.loads((stored / name).read_bytes())


def stored_docs(stored, name):
    return list(DocBin().from_disk(stored / name).get_docs(spacy.blank("zh").vocab))


@pytest.mark.parametrize(
    "load",
    [
        lambda stored: spacy.load(stored / "pipeline"),
        lambda stored: spacy.load(stored / "stages"),
        lambda stored: unpickled(stored, "pipeline.pickle"),
        component_bytes,
    ],
)
def test_a_pipeline_keeps_its_settings_and_can_be_saved_again(stored, load, tmp_path):
    nlp = load(stored)
    nlp.to_disk(tmp_path)
    for each in (nlp, spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp))):
        assert each(TEXT)._.cspell_corrected == FIXED
        assert each.pipeline[-1][1]._options["mode"] == "precision"
    assert spacy.util.load_meta(tmp_path / "meta.json")["requirements"] == [
        f"spacy-cspell>={__version__}"
    ]


@pytest.mark.parametrize("name", ["docs.spacy", "docs-with-user-data.spacy"])
def test_docs_keep_their_findings(stored, name):
    docs = stored_docs(stored, name)
    assert [doc._.cspell_corrected for doc in docs] == [FIXED, "这个问题很难。", "今天天气很好。"]
    spans = [(s.text, s.label_, s._.cspell_suggestions) for s in docs[0].spans["cspell"]]
    assert spans == [("伱", "custom", ("你",)), ("美刀", "custom", ("US$",))]
    (typo,) = docs[1]._.cspell_findings
    assert typo.confidence == docs[1].spans["cspell"][0]._.cspell_confidence > 0.75
    assert typo.message and typo.sources and typo.evidence


def test_docs_can_be_joined_and_cut(stored):
    docs = stored_docs(stored, "docs-with-user-data.spacy")
    joined = Doc.from_docs(docs[:2], ensure_whitespace=False)
    assert joined._.cspell_corrected == FIXED + "这个问题很难。"
    assert docs[0][3:].as_doc(copy_user_data=True)._.cspell_corrected == FIXED[3:]


@pytest.mark.parametrize(
    "load",
    [
        lambda stored: spacy.load(stored / "pipeline"),
        lambda stored: spacy.load(stored / "pipeline", disable=["cspell"]),
        lambda stored: unpickled(stored, "pipeline.pickle"),
        component_bytes,
    ],
)
def test_a_context_of_format_3_opens_whole_and_is_saved_without_its_text(load, tmp_path):
    nlp = load(STORED_0_2_0 / "with_context")
    nlp.enable_pipe("cspell")
    sentences = nlp.get_pipe("cspell")._engine._project.sentences
    text = load_model().alphabet.spell(sentences.ids)
    assert "先把开发板接到电脑上" in text and "钥匙藏在橱柜底下" in text
    assert b"Zebra4821" in sentences.latin_words
    nlp.to_disk(tmp_path)
    for each in (nlp, spacy.load(tmp_path)):
        assert each("拿到开发版以后先不要急着焊接。")._.cspell_corrected.startswith("拿到开发板")
    # An old pickle's config is out of its component's reach, and needs this second save.
    if nlp.get_pipe("cspell")._pipeline is None:
        spacy.load(tmp_path).to_disk(tmp_path)
    for path in (tmp_path / "config.cfg", tmp_path / "cspell" / "state.json"):
        assert b"Zebra" not in path.read_bytes()
    with np.load(tmp_path / "cspell" / "context_texts.npz") as arrays:
        assert not any(map(len, arrays.values()))


def test_pickled_findings_open(stored):
    findings = unpickled(stored, "findings.pickle")
    assert findings == stored_docs(stored, "docs.spacy")[0]._.cspell_findings
    assert (findings[1].text, findings[1].suggestions) == ("美刀", ("US$",))
