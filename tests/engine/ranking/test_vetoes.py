import random

import pytest

from spacy_cspell import Checker


def test_no_number_that_is_read_out_is_changed_at_any_threshold():
    chance = random.Random(0)
    parts = ["".join(chance.choices("零一二三四五六七八九幺", k=k)) for k in (1, 2, 3, 4) * 30]
    numbers = [part * chance.randint(2, 4) + chance.choice(["", "七", "三零"]) for part in parts]
    texts = [f"取件码是{number}请记好" for number in numbers]
    found = Checker(threshold=0).check_many(texts)
    for number, findings in zip(numbers, found, strict=True):
        inside = [f for f in findings if f.start < 4 + len(number) and f.end > 4]
        assert [f for f in inside if len(number) > 2 or not f.suggestions[0]] == []


@pytest.mark.parametrize("number", ["三點一四一四", "壹貳壹貳", "一億一億"])
def test_nor_is_one_in_traditional_or_on_a_cheque(number):
    text = f"這個數字是{number}請記好"
    assert number in Checker(threshold=0).fix(text)


def test_a_wrong_character_beside_a_number_is_still_found():
    assert Checker().fix("第一二三个问提很难。") == "第一二三个问题很难。"


@pytest.mark.parametrize(
    "text",
    [
        "他把“这个问题很难”写成了“这个问提很难”。",
        "下面的句子有错别字：“这个问提很难解决”。",
        "“问提”这个词，很多人都会写错。",
        "迫不急待 ❌",
    ],
)
def test_a_mistake_that_is_cited_outright_is_never_reported(text):
    assert not any({"提", "急"} & set(f.text) for f in Checker(threshold=0).check(text))
