import pytest

from spacy_cspell.checker import Checker
from spacy_cspell.model.folder import load_model
from spacy_cspell.resources import rule_rows


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("请输入你的帐号。", "请输入你的账号。"),
        ("他的名字笔划很多。", "他的名字笔画很多。"),
        ("这是惟一的办法。", "这是唯一的办法。"),
        ("他总是指手划脚。", "他总是指手画脚。"),
        (
            "这篇报道很长，那篇报道很短，另一篇报导不见了。",
            "这篇报道很长，那篇报道很短，另一篇报道不见了。",
        ),
        (
            "這個計畫很好，那個計畫不好，新的計劃還沒有。",
            "這個計畫很好，那個計畫不好，新的計畫還沒有。",
        ),
        ("這裡很熱，那裡很冷，家裏剛好。", "這裡很熱，那裡很冷，家裡剛好。"),
    ],
)
def test_catches(text, fixed):
    assert Checker(kinds=["variant"]).fix(text) == fixed


@pytest.mark.parametrize(
    "text",
    [
        "请输入你的账号。",
        "請輸入你的帳號，這個計畫的部份內容還沒有。",
        "這裏很熱，那裏很冷。",
        "他一个人材料都没带。",
        "这家公司的股分别由三人持有。",
        "他打破了纪录，我们记录了下来，记录很完整。",
        "臺灣的舞台很大，臺北的也是。",
    ],
)
def test_leaves_alone(text):
    assert Checker(kinds=["variant"]).check(text) == []


def test_is_off_by_default():
    assert "variant" not in {finding.kind for finding in Checker().check("请输入你的帐号。")}


@pytest.mark.parametrize(
    ("name", "first"), [("variants.tsv", 0), ("templates.tsv", 0), ("accepted.tsv", 1)]
)
def test_the_lists_hold_folded_words_of_equal_length(name, first):
    folding = load_model().folding
    for row in rule_rows(name):
        words = row[first:]
        assert len(set(words)) == len(words) > 1, row
        assert len(set(map(len, words))) == 1, row
        assert [folding.fold(word, False) for word in words] == words


def test_no_misspelling_is_accepted_everywhere():
    accepted = {word for where, *row in rule_rows("accepted.tsv") if where == "all" for word in row}
    assert accepted.isdisjoint(wrong for wrong, _ in rule_rows("templates.tsv"))
