import pytest

from spacy_cspell import Checker

from ...helpers import BOARDS

PROJECT = [BOARDS.format("开发板")]
TEXT = "拿到开发版以后先不要急着焊接。"


def test_the_projects_spelling_is_proposed_and_the_message_says_why():
    assert Checker().check(TEXT) == []
    (finding,) = Checker(context_texts=PROJECT).check(TEXT)
    assert (finding.text, finding.suggestions[0], finding.kind) == ("版", "板", "term")
    assert "context" in finding.sources
    assert "“开发板”出现了 12 次" in finding.message


def test_the_suggestion_and_the_message_are_in_the_texts_script():
    checker = Checker(context_texts=PROJECT, mode="detection")
    (finding,) = checker.check("拿到開發版以後先不要急著焊接。")
    assert "「開發板」出現了 12 次" in finding.message


def test_a_document_is_its_own_project():
    text = PROJECT[0] + TEXT
    assert Checker().fix(text) == text.replace("开发版", "开发板")


def test_a_spelling_that_the_project_also_repeats_stays():
    both = [*PROJECT, "开发版每周更新。他们发布了新的开发版。稳定版比开发版可靠。谁在用开发版？"]
    assert Checker(context_texts=both).check(TEXT) == []


def test_a_false_alarm_on_the_projects_own_word_is_cleared():
    text = "这道菜要选用质嫩的里脊肉。"
    assert Checker().check(text) != []
    recipes = [
        "挑质嫩的部位切片。笋尖质嫩，适合清炒。这种鱼肉质嫩刺少。叶片质嫩时最好吃。白菜心质嫩味甜。"
    ]
    assert Checker(context_texts=recipes).check(text) == []


@pytest.mark.parametrize("typo", ["问提", "因该"])
def test_a_plain_typo_that_the_project_repeats_is_still_found(typo):
    context = [
        "这个问提很难。他回答了问提。环境问提很严重。没有问提了。你因该早点来。大家因该知道。"
        "我们因该怎么办？这里因该有一个按钮。"
    ]
    text = {"问提": "我有一个问提要请教。", "因该": "明天因该不会下雨。"}[typo]
    assert typo not in Checker(context_texts=context).fix(text)


def test_a_text_is_no_evidence_for_itself():
    text = "我们今天参观了建康产业园。"
    assert Checker(context_texts=[text] * 5).check(text) == Checker().check(text)
