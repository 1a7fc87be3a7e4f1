import dataclasses
import json
import pickle

import pytest
import spacy
from spacy import displacy
from spacy.tokens import Doc

from spacy_cspell import Finding
from spacy_cspell.pipeline import doc_text
from spacy_cspell.pipeline.extensions import set_findings

from .round_trips import pickled, through_doc_bin, through_json

VOCAB = spacy.blank("zh").vocab


def annotated(words, *edits, spaces=None):
    doc = Doc(VOCAB, words, spaces or [False] * len(words))
    findings = [
        Finding(start, end, doc.text[start:end], (new,), "typo", 0.9, "改", ("test",))
        for start, end, new in edits
    ]
    set_findings(doc, findings, "cspell")
    return doc


@pytest.fixture
def doc():
    return annotated(["他", "破不急待", "走"], (1, 2, "迫"), (3, 4, "及"), (5, 5, "地"))


@pytest.mark.parametrize(
    "copy",
    [
        Doc.copy,
        pickled,
        lambda doc: Doc(spacy.blank("zh").vocab).from_bytes(doc.to_bytes()),
        through_doc_bin,
        through_json,
        lambda doc: through_json(doc, underscore=["cspell_findings", "cspell_corrected"]),
        lambda doc: through_json(through_doc_bin(doc)),
        lambda doc: through_doc_bin(through_json(doc)),
        lambda doc: through_doc_bin(doc, store_user_data=True),
    ],
)
def test_findings_in_one_word_stay_apart_in_any_copy(doc, copy):
    copied = copy(doc)
    assert copied._.cspell_findings == doc._.cspell_findings
    assert copied._.cspell_corrected == "他迫不及待地走"
    spans = [(span.text, span._.cspell_suggestions) for span in copied.spans["cspell"]]
    assert spans == [("破不急待", ("迫",)), ("破不急待", ("及",)), ("", ("地",))]


def test_joined_docs_keep_their_findings(doc):
    joined = Doc.from_docs([doc, annotated(["好"]), doc], ensure_whitespace=False)
    assert joined._.cspell_corrected == "他迫不及待地走好他迫不及待地走"


def test_removing_a_span_removes_its_finding(doc):
    doc.spans["cspell"] = list(doc.spans["cspell"])[1:]
    assert doc._.cspell_corrected == "他破不及待地走"
    doc.spans["cspell"] = [span for span in doc.spans["cspell"] if len(span)]
    assert doc._.cspell_corrected == "他破不及待走"


def test_findings_outlive_retokenizing(doc):
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:])
    for each in (through_doc_bin(doc), doc, doc.copy(), through_json(doc)):
        assert each._.cspell_corrected == "他迫不及待地走"
        spans = [(span.text, *span._.cspell_suggestions) for span in each.spans["cspell"]]
        assert spans == [(doc.text, "迫"), (doc.text, "及"), (doc.text, "地")]


def test_the_findings_that_were_kept_outlive_retokenizing(doc):
    doc.spans["cspell"] = list(doc.spans["cspell"])[1:]
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:])
    assert doc._.cspell_corrected == "他破不及待地走"


def test_spans_follow_a_split_token(doc):
    doc = doc.copy()
    with doc.retokenize() as retokenizer:
        retokenizer.split(doc[1], list("破不急待"), heads=[(doc[1], 0)] * 4)
    assert [(span.start, span.end) for span in doc.spans["cspell"]] == [(1, 2), (3, 4), (5, 5)]


def test_spans_stay_on_their_text_after_merge_entities(pipeline):
    nlp = pipeline(rules={"伱": "你"})
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "ORG", "pattern": "北京大学"}])
    nlp.add_pipe("merge_entities")
    doc = nlp("北京大学欢迎伱和伱")
    for each in (Doc(nlp.vocab).from_bytes(doc.to_bytes()), doc):
        assert [(span.start, span.text) for span in each.spans["cspell"]] == [(3, "伱"), (5, "伱")]


def test_a_part_of_a_doc_has_its_own_findings_only():
    doc = annotated(list("伱好。伱走了。"), (0, 1, "你"), (3, 4, "您"), (5, 5, "远"))
    parts = [span.as_doc(copy_user_data=True) for span in (doc[:3], doc[3:])]
    assert [part._.cspell_corrected for part in parts] == ["你好。", "您走远了。"]
    assert parts[1]._.cspell_findings[0].start == 0
    assert Doc.from_docs(parts)._.cspell_corrected == "你好。 您走远了。"


def test_checking_again_leaves_nothing_of_the_earlier_findings(doc):
    set_findings(doc, [], "cspell")
    assert doc.user_data == {}


def test_removing_every_span_removes_every_finding(doc):
    doc.spans["cspell"] = []
    assert doc._.cspell_findings == []


def test_the_findings_are_both_findings_and_json(doc):
    found = doc._.cspell_findings[0]
    plain = Finding.from_dict(found.to_dict())
    data = json.loads(json.dumps(doc.to_json(underscore=["cspell_findings"])))
    assert data["_"]["cspell_findings"][0] == plain.to_dict() == found
    assert plain == found and len({plain, found}) == 1 and repr(found) == repr(plain)
    assert dataclasses.replace(found, start=0) != plain
    assert dataclasses.asdict(found) == dataclasses.asdict(plain)
    assert type(pickle.loads(pickle.dumps(found))) is Finding


def test_a_finding_in_a_kb_id_stays_a_comment_in_displacy():
    doc = annotated(["伱", "好"], (0, 1, "--><script>"))
    page = displacy.render(doc, style="span", options={"spans_key": "cspell"})
    assert "<script>" not in page and page.count("<!--") == page.count("-->") == 1


def test_unread_spans_add_no_findings_to_the_vocabulary():
    doc = annotated(["伱", "好"], (0, 1, "unread"))
    assert doc._.cspell_corrected == "unread好"
    assert not [string for string in VOCAB.strings if "unread" in string]


@pytest.mark.parametrize(
    ("edit", "tokens"),
    [
        ((0, 0), (0, 1)),
        ((1, 1), (0, 1)),
        ((2, 3), (0, 1)),
        ((3, 3), (1, 2)),
        ((1, 4), (0, 2)),
        ((5, 5), (1, 2)),
    ],
)
def test_a_span_is_the_covering_tokens(edit, tokens):
    doc = annotated(["你好", "世界"], (*edit, "啊"), spaces=[True, False])
    span = doc.spans["cspell"][0]
    assert (span.start, span.end) == tokens
    for copied in (doc.copy(), through_json(doc), Doc.from_docs([doc])):
        assert copied._.cspell_findings == doc._.cspell_findings


def test_an_unchecked_doc_has_no_findings():
    doc = Doc(VOCAB, ["你好"], [False])
    doc.spans["other"] = [doc[:]]
    assert (doc._.cspell_findings, doc._.cspell_corrected) == ([], "你好")
    assert (doc[:]._.cspell_suggestions, doc[:]._.cspell_confidence) == ((), None)


@pytest.mark.parametrize("text", ["", " ", " a  b \r\n😀\u3000好 ", "Hello, wide world. "])
@pytest.mark.parametrize("language", ["zh", "xx"])
def test_the_fast_text_is_the_text(text, language, monkeypatch):
    monkeypatch.setattr(doc_text, "_MOST_WORDS", 3)
    assert doc_text.text_of(spacy.blank(language)(text)) == text
