from spacy_cspell.evaluation.sets.example import Example
from spacy_cspell.evaluation.speed import table as speed


def row(text, **extra):
    return Example("1", text, text, extra=extra)


def test_rows_are_joined_by_document_and_paragraph():
    rows = [
        row("题", doc="a", paragraph=0),
        row("一。", doc="a", paragraph=1),
        row("二。", doc="a", paragraph=1),
        row("三。", doc="b", paragraph=1),
        row("四。"),
        row("五。"),
    ]
    assert speed.documents_of(rows) == ["题\n一。二。", "三。", "四。", "五。"]


def test_the_first_result_is_timed_in_a_process_that_really_checks():
    [seconds] = speed._probe("first_result", [])  # It fails if nothing is found.
    assert isinstance(seconds, float)


def test_single_calls_are_timed_sentence_by_sentence():
    [(_, _, method)] = speed._probe("single_calls", ["今天下雨。我没出门！\n明天呢？"])
    assert "the first 3 (14 characters)" in method


def test_a_thorough_check_that_cannot_run_gets_a_row_that_says_why(write, monkeypatch):
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(write("file", "") / "cache"))
    [(_, result, reason)] = speed._probe("prepare_bert", [])
    assert result == "not measured"
    assert "BERT cannot be prepared" in reason or "extra `thorough`" in reason
