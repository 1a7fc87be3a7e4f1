import subprocess
import sys

import pytest

from spacy_cspell import Checker

pytestmark = pytest.mark.bert


@pytest.fixture(scope="module")
def checker():
    return Checker(thorough=True)


@pytest.mark.parametrize(
    ("written", "meant", "kind"),
    [
        ("这个问提很难，我们明天再讨论。", "这个问题很难，我们明天再讨论。", "typo"),
        ("這個問提很難，我們明天再討論。", "這個問題很難，我們明天再討論。", "typo"),
        (
            "新版本上线以后，注册拥护的数量翻了一倍。",
            "新版本上线以后，注册用户的数量翻了一倍。",
            "typo",
        ),
        ("他跑的非常快，谁也追不上。", "他跑得非常快，谁也追不上。", "particle"),
        ("这个函数会返一个新的列表。", "这个函数会返回一个新的列表。", "missing"),
        ("我们需要把把结果保存到文件里。", "我们需要把结果保存到文件里。", "extra"),
        ("这种药对血压有很好的节调作用。", "这种药对血压有很好的调节作用。", "order"),
    ],
)
def test_every_shape_of_error_is_mended(checker, written, meant, kind):
    (finding,) = checker.check(written)
    assert (checker.fix(written), finding.kind) == (meant, kind)
    assert "bert_gain" in finding.evidence


@pytest.mark.parametrize(
    "text",
    [
        "我已经回复了他的邮件。",
        "点击按钮会触发一个事件。",
        "記者王再勝從高雄發來報導。",
        "巴士公司宣佈，下月起調整屋邨路線的班次。",
    ],
)
def test_right_text_is_left_alone(checker, text):
    assert checker.check(text) == []


def test_errors_side_by_side_are_both_mended(checker):
    assert checker.fix("我门因该早点出发。") == "我们应该早点出发。"


def test_each_mode_finds_all_that_the_stricter_ones_do():
    text = "我门明天在去看看，因为今天的时间以经不够了，这个问提只能以后在说。"
    modes = ("precision", "balanced", "detection")
    surest, sure, possible = (
        {(f.start, f.suggestions[0]) for f in Checker(thorough=True, mode=mode).check(text)}
        for mode in modes
    )
    assert set() < surest <= sure <= possible


def test_checking_needs_neither_pytorch_nor_the_hub(checker):
    code = (
        "import sys, spacy_cspell; spacy_cspell.Checker(thorough=True).check('这个问提很难。');"
        "print(*{'torch', 'transformers', 'huggingface_hub'} & set(sys.modules))"
    )
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True)
    assert result.stdout.strip() == b""
