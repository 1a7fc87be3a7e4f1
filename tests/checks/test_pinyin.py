import pytest

from spacy_cspell import Checker
from spacy_cspell.finding import apply_findings


def check(text):
    return [f for f in Checker(kinds=["typo"]).check(text) if "pinyin" in f.sources]


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("周末我们去图书guan借书。", "周末我们去图书馆借书。"),
        ("周末我們去圖書guǎn借書。", "周末我們去圖書館借書。"),
        ("今天我很高xing。", "今天我很高兴。"),
        ("我们要保护huán境。", "我们要保护环境。"),
        ("他是一名法lv工作者。", "他是一名法律工作者。"),
    ],
)
def test_catches(text, fixed):
    assert apply_findings(text, check(text)) == fixed


@pytest.mark.parametrize(
    "text",
    [
        "用 man 命令查看手册，再用 ping 测试网络。",
        "用man命令查看手册，再用ping测试网络。",
        "把变量a的值改成long类型。",
        "图书馆（guǎn）的馆guǎn读第三声。",
        "请打开图书guan.txt看看。",
        "他是我的fan，我们去run一下。",
    ],
)
def test_leaves_alone(text):
    assert check(text) == []
