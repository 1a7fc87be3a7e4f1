import pickle

import pytest
import spacy
from spacy.tokens import Doc, DocBin

from spacy_cspell import Finding
from spacy_cspell.pipeline import doc_text
from spacy_cspell.pipeline.extensions import set_findings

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


def through_doc_bin(doc, **options):
    data = DocBin(docs=[doc], **options).to_bytes()
    return next(DocBin(**options).from_bytes(data).get_docs(spacy.blank("zh").vocab))


@pytest.mark.parametrize(
    "copy",
    [
        Doc.copy,
        lambda doc: pickle.loads(pickle.dumps(doc)),
        lambda doc: Doc(spacy.blank("zh").vocab).from_bytes(doc.to_bytes()),
        through_doc_bin,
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
    assert doc._.cspell_corrected == "他迫不及待地走"


@pytest.mark.parametrize(
    ("edit", "tokens"),
    [
        ((0, 0), (0, 0)),
        ((1, 1), (0, 1)),
        ((2, 3), (0, 1)),
        ((3, 3), (1, 1)),
        ((1, 4), (0, 2)),
        ((5, 5), (2, 2)),
    ],
)
def test_a_span_is_the_covering_tokens(edit, tokens):
    doc = annotated(["你好", "世界"], (*edit, "啊"), spaces=[True, False])
    span = doc.spans["cspell"][0]
    assert (span.start, span.end) == tokens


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
