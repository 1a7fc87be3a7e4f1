import multiprocessing
import pickle

import numpy as np
import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.tokens import Doc, Span, SpanGroup, Token

from spacy_cspell import Checker, Finding, apply_findings
from spacy_cspell.pipeline.corrected_doc import corrected_doc

from .round_trips import pickled, through_doc_bin, through_json

RULES = {"嗯嗯": "", "北大": "北京大学", "伱": "你"}
WRITTEN = "嗯嗯伱在北大，嗯嗯我在苏州。"
FIXED = "你在北京大学，我在苏州。"
BLANK = spacy.blank("zh")


@pytest.fixture
def nlp(pipeline):
    nlp = pipeline("cspell_apply", rules=RULES)
    patterns = [{"label": "PLACE", "pattern": place} for place in ("北京大学", "苏州")]
    nlp.add_pipe("entity_ruler").add_patterns(patterns)
    return nlp


def as_written(span):
    return span.doc._.cspell_original[slice(*span._.cspell_original_offsets)]


def assert_whole(doc):
    assert (doc.text, doc._.cspell_corrected, doc._.cspell_original) == (FIXED, FIXED, WRITTEN)
    assert doc._.cspell_findings == Checker(mode="precision", rules=RULES).check(WRITTEN)
    assert [as_written(entity) for entity in doc.ents] == ["北大", "苏州"]
    assert [span.text for span in doc.spans["cspell"]][1:] == ["你", "北京大学", ""]


def test_an_entity_is_found_only_once_its_typo_is_fixed():
    nlp = spacy.blank("zh")
    nlp.add_pipe("cspell_apply")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "BOOK", "pattern": "十万个问题"}])
    text = "他在读《十万个问提》。"
    assert not nlp(text, disable=["cspell_apply"]).ents
    (entity,) = nlp(text).ents
    assert (entity.text, entity._.cspell_original_offsets) == ("十万个问题", (4, 9))
    assert nlp.get_pipe_config("cspell_apply")["mode"] == "precision"


@pytest.mark.parametrize("copy", [lambda d: d, Doc.copy, pickled, through_doc_bin, through_json])
def test_any_copy_maps_back(nlp, copy):
    assert_whole(copy(nlp(WRITTEN)))


def test_joined_cut_and_merged_docs_map_back(nlp):
    nlp.add_pipe("merge_entities")
    joined = Doc.from_docs([nlp(WRITTEN), nlp("好"), nlp(WRITTEN)], ensure_whitespace=False)
    assert joined._.cspell_original == WRITTEN + "好" + WRITTEN
    assert [as_written(entity) for entity in joined.ents] == ["北大", "苏州"] * 2
    part = nlp(WRITTEN)[1:5].as_doc(copy_user_data=True)
    assert (part.text, part._.cspell_original) == ("在北京大学，我", "在北大，嗯嗯我")
    assert [(f.start, f.text) for f in part._.cspell_findings] == [(1, "北大"), (4, "嗯嗯")]


@pytest.mark.parametrize("method", [None, "fork", "spawn"])
def test_contexts_survive_a_stream(nlp, monkeypatch, method):
    if method not in (None, *multiprocessing.get_all_start_methods()):
        pytest.skip(f"no {method} here")
    monkeypatch.setattr(spacy.language, "mp", multiprocessing.get_context(method))
    rows = [(WRITTEN, 0), ("", 1), ("嗯嗯", 2), ("好", 3)]
    done = list(nlp.pipe(rows, as_tuples=True, batch_size=2, n_process=2 if method else 1))
    assert [(doc._.cspell_original, context) for doc, context in done] == rows
    assert_whole(done[0][0])


def test_a_saved_pickled_or_sourced_pipeline_corrects(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    other = spacy.blank("zh")
    for name in nlp.pipe_names:
        other.add_pipe(name, source=nlp)
    for each in (spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp)), other):
        assert_whole(each(WRITTEN))
        assert each(WRITTEN).vocab is each.vocab


def test_the_tokens_are_those_of_the_tokenizer_in_use(nlp):
    nlp.tokenizer = lambda text: Doc(nlp.vocab, [text], [False])
    assert [token.text for token in nlp(WRITTEN)] == [FIXED]


def test_user_data_moves_with_its_text_and_the_given_doc_is_unchanged(nlp):
    Token.set_extension("note", default=None, force=True)
    given = nlp.make_doc(WRITTEN)
    given.user_data["id"], given.cats = 7, {"chat": 1.0}
    given[-2]._.note, given[2]._.note, given[0]._.note = "kept", "replaced", "deleted"
    doc = nlp(given)
    assert (doc.user_data["id"], doc.cats) == (7, {"chat": 1.0})
    assert {t.text: t._.note for t in doc if t._.note} == {"你": "replaced", "州": "kept"}
    assert (given.text, given._.cspell_findings) == (WRITTEN, [])
    Token.remove_extension("note")


def described(spans):
    return [(span.text, span.label_, span.kb_id_, span.id_) for span in spans]


@pytest.mark.parametrize("segmenter", ["char", "jieba"])
def test_entities_and_span_groups_move_with_their_text(pipeline, segmenter):
    nlp = pipeline("cspell_apply", segmenter=segmenter, rules=RULES)
    given = Doc(nlp.vocab, list(WRITTEN), [False] * len(WRITTEN))
    filler, school, city, half = (
        Span(given, start, end, label, kb_id=f"Q{start}", span_id=f"id{start}")
        for start, end, label in [(0, 2, "UM"), (4, 6, "ORG"), (11, 13, "GPE"), (12, 13, "PART")]
    )
    given.ents = [filler, school, city]
    attrs = {"by": "model", "scores": np.array([0.1, 0.2, 0.3, 0.4])}
    given.spans["sc"] = SpanGroup(given, name="x", attrs=attrs, spans=[half, filler, school, city])
    given.spans["none"] = []
    expected = [("北京大学", "ORG", "Q4", "id4"), ("苏州", "GPE", "Q11", "id11")]
    for doc in (nlp(given), nlp(given).copy(), Doc(nlp.vocab).from_bytes(nlp(given).to_bytes())):
        assert_whole(doc)
        assert described(doc.ents) == expected
        group = doc.spans["sc"]
        assert described(group) == [("州", "PART", "Q12", "id12"), *expected]
        assert (group.name, group.attrs["by"]) == ("x", "model")
        assert group.attrs["scores"].tolist() == [0.1, 0.3, 0.4]
        assert len(doc.spans["none"]) == 0
    assert len(given.spans["sc"].attrs["scores"]) == 4


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        ("甲乙 丙丁", ["甲乙", "丙丁"]),
        ("子丑寅卯", ["子丑", "寅卯"]),
        ("甲子丁", ["甲子", "丁"]),
        ("子", ["子"]),
        ("", []),
    ],
)
def test_a_correction_across_two_entities(new, expected):
    given = BLANK("甲乙丙丁")
    given.ents = [Span(given, 0, 2, "A"), Span(given, 2, 4, "B")]
    finding = Finding(0, 4, given.text, (new,), "custom", 1.0, "", ())
    doc = corrected_doc(given, [finding], BLANK.tokenizer, "cspell")
    assert [entity.text for entity in doc.ents] == expected


def test_tokens_of_unknown_entity_stay_unknown(pipeline):
    nlp = pipeline("cspell_apply", rules=RULES)
    given = nlp.make_doc(WRITTEN)
    assert not nlp(given).has_annotation("ENT_IOB")
    given.set_ents([Span(given, 11, 13, "GPE")], default="missing")
    assert [token.ent_iob_ for token in nlp(given)][-4:] == ["", "B", "I", ""]


def test_groups_come_through_a_merge_and_earlier_findings_stay_behind():
    nlp = spacy.blank("zh")
    patterns = [{"label": "PLACE", "pattern": place} for place in ("北大", "苏州")]
    nlp.add_pipe("cspell", config={"rules": RULES, "spans_key": "earlier"})
    for ruler in ("span_ruler", "entity_ruler"):
        nlp.add_pipe(ruler).add_patterns(patterns)
    nlp.add_pipe("merge_entities")
    nlp.add_pipe("cspell_apply", config={"rules": RULES})
    doc = nlp(WRITTEN[:-1])
    assert [span.text for span in doc.spans["ruler"]] == ["北京大学", "苏州"]
    assert set(doc.spans) == {"ruler", "cspell", "cspell_edits"}


def test_later_checkers_and_filters_keep_the_way_back(nlp):
    nlp.add_pipe("cspell_apply", "again", config={"rules": {"大学，我": "，我们"}})
    nlp.add_pipe("cspell", config={"rules": {"苏州": "杭州"}})
    doc = nlp(WRITTEN)
    assert (doc.text, doc._.cspell_corrected) == (
        "你在北京，我们在苏州。",
        "你在北京，我们在杭州。",
    )
    doc.spans["cspell"] = []
    assert (doc._.cspell_original, as_written(doc[-3:-1])) == (WRITTEN, "苏州")


@pytest.mark.parametrize(
    ("old", "new", "offsets", "expected"),
    [
        ("因该", "应该", (1, 2), "该"),
        ("北京学", "北京大学", (0, 2), "北京"),
        ("北京学", "北京大学", (2, 3), ""),
        ("北京学", "北京大学", (2, 4), "学"),
        ("北京京", "北京", (0, 2), "北京京"),
        ("帝都", "北京市", (1, 2), "帝都"),
    ],
)
def test_a_span_within_a_correction(old, new, offsets, expected):
    finding = Finding(0, len(old), old, (new,), "custom", 1.0, "", ())
    doc = corrected_doc(BLANK(old), [finding], BLANK.tokenizer, "cspell")
    assert as_written(doc.char_span(*offsets)) == expected


def draw_findings(data, text):
    cuts = sorted(data.draw(st.lists(st.integers(0, len(text)), max_size=8)))
    suggestions = st.lists(st.text("甲乙 ", max_size=3), max_size=1).map(tuple)
    return [
        Finding(start, end, text[start:end], data.draw(suggestions), "typo", 1.0, "", ())
        for start, end in dict.fromkeys(zip(cuts[::2], cuts[1::2], strict=False))
    ]


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.data())
def test_any_edits_lead_back_to_the_text_as_written(data):
    text = "一二 三四五😀六七"
    findings = draw_findings(data, text)
    doc = corrected_doc(BLANK(text), findings, BLANK.tokenizer, "cspell")
    assert (doc.text, doc._.cspell_findings) == (apply_findings(text, findings), findings)
    for index, token in enumerate(doc):
        if token.text in text and not token.is_space:
            assert as_written(doc[index : index + 1]) == token.text
    again = corrected_doc(doc, draw_findings(data, doc.text), BLANK.tokenizer, "cspell")
    assert doc._.cspell_original == again._.cspell_original == text
