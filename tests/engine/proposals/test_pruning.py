import pytest

from spacy_cspell import Checker


@pytest.mark.parametrize(
    ("text", "corrected"),
    [
        ("孩子们在操肠上跑步。", "孩子们在操场上跑步。"),
        ("窗外传来一阵鞭泡声。", "窗外传来一阵鞭炮声。"),
        ("冰箱里还有几个鸡旦。", "冰箱里还有几个鸡蛋。"),
    ],
)
def test_a_mistake_that_was_never_seen_clears_its_higher_bar(text, corrected):
    [finding] = Checker().check(text)
    assert finding.evidence["times_seen_as_error"] == 0
    assert Checker().fix(text) == corrected
