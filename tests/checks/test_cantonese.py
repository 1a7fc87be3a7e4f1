import pytest

from spacy_cspell.checker import Checker
from spacy_cspell.checks.rules.tables import table_of
from spacy_cspell.model.folder import load_model


def checker(**settings):
    return Checker(kinds=["cantonese"], **settings)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("佢是我的同學。", "他是我的同學。"),
        ("這是我嘅書。", "這是我的書。"),
        ("我冇錢。", "我沒有錢。"),
        ("我們去睇電影。", "我們去看電影。"),
        ("我很鍾意食媽媽煮的菜。", "我很喜歡吃媽媽煮的菜。"),
        ("我在車站撞返舊同學。", "我在車站碰見舊同學。"),
        ("他們返屋企了。", "他們回家了。"),
        ("我想食蘋果。", "我想吃蘋果。"),
        ("我係學生。", "我是學生。"),
        ("你點解遲到？", "你為什麼遲到？"),
        ("我走先了。", "我先走了。"),
        ("你食先啦。", "你先吃啦。"),
        ("他們討論緊明天的行程。", "他們正在討論明天的行程。"),
        ("警方追捕緊疑犯。", "警方正在追捕疑犯。"),
        ("我正在等緊你。", "我正在等你。"),
        ("外面落緊雨。", "外面正在下雨。"),
        ("哥哥高過我。", "哥哥比我高。"),
        ("請給一本書我。", "請給我一本書。"),
        ("我钟意看书。", "我喜欢看书。"),
        ("大家讨论紧这个问题。", "大家正在讨论这个问题。"),
        ("我系学生，佢系老师。", "我是学生，他是老师。"),
    ],
)
def test_catches_cantonese(text, expected):
    assert checker().fix(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "食物很豐富。",
        "我們的關係很好。",
        "請抓緊時間。",
        "我先走了。",
        "學習緊，任務重。",
        "你看紧这个包。",
        "他们合作紧密。",
        "算力吃紧的时候要省着用。",
        "重點解決這個問題。",
        "十分鐘意味著什麼？",
        "然而家長不同意。",
        "房屋企業倒閉了。",
        "我系学生获得一等奖。",
        "本案係由檢察官起訴。",
        "民以食為天。",
        "我搭巴士去屋邨的茶餐廳飲茶。",
        "羊咩咩地叫。",
        "唔，我想想。",
        "我問過你。",
        "这批货要返工。",
        "我在宜家买了桌子。",
    ],
)
def test_leaves_standard_chinese_alone(text):
    assert checker().check(text) == []


@pytest.mark.parametrize(
    "text",
    [
        "街坊說：「我哋都唔知道。」",
        "街坊說：「我哋都唔知道。",
        "我哋都唔知道。」街坊說。",
        "電影《冇人知》下月上映。",
        "該名市民在深水埗一帶的街市買餸期間遺失了證件，其後報警求助。",
    ],
)
def test_quotations_and_borrowed_words_are_only_for_proofreaders(text):
    assert checker().check(text) == []
    assert checker(mode="detection").check(text)


def test_weak_rule_needs_other_cantonese_in_its_sentence():
    assert [f.text for f in checker().check("我哋一齊去。我們一齊去。")] == ["我哋", "一齊"]


def test_ambiguous_word_has_alternatives_and_is_not_fixed_unattended():
    (finding,) = checker().check("佢是我的同學。")
    assert finding.suggestions == ("他", "她", "它")
    assert checker(mode="precision").fix("佢是我嘅同學。") == "佢是我嘅同學。"
    assert checker(mode="precision").fix("他是我嘅同學。") == "他是我的同學。"


def test_message_and_suggestion_follow_the_script():
    (finding,) = checker().check("我哋来学习。")
    assert (finding.suggestions, "粤语" in finding.message) == (("我们",), True)
    assert checker(variety="zh-HK").fix("喺度") == "在這裏"
    assert checker(variety="zh-TW").fix("喺度") == "在這裡"


def test_offsets_hold_after_rare_characters():
    text = "😀\ud800𠮷，我冇錢"
    (finding,) = checker().check(text)
    assert text[finding.start : finding.end] == "冇"


def test_no_row_suggests_its_own_form():
    fold = load_model().folding.fold
    for row in table_of("cantonese", load_model()).rows:
        assert all(fold(first, True) not in row.forms for first in row.suggestions[:1])
