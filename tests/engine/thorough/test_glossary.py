import pytest

from spacy_cspell import Checker

CASES = [
    ("我们约好在清河书院门口见面。", "青禾书院"),
    ("下面请凌景舟老师发言。", "林瑾舟"),
    ("医生给他开了阿莫林胶囊。", "阿莫西林胶囊"),
    ("报表是从星澜澜云仓导出来的。", "星澜云仓"),
    ("氯他雷定", "氯雷他定"),
]


@pytest.mark.parametrize(("text", "term"), CASES)
def test_bert_is_asked_about_each_shape_of_near_miss(model, text, term):
    checker = Checker(model=model, terms=[term], kinds=["term"], thorough=True, threshold=0)
    (finding,) = checker.check(text)
    assert finding.suggestions == (term,)
    assert "bert_gain" in finding.evidence
    assert list(checker.check_many(["别的话。", text]))[1] == [finding]


@pytest.mark.bert
@pytest.mark.parametrize(("text", "term"), CASES)
def test_the_real_bert_lets_a_new_name_through(text, term):
    assert term in Checker(terms=[term], thorough=True).fix(text)
