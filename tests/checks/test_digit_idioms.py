import pytest

from spacy_cspell import Checker


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("桌上堆得乱78糟。", "桌上堆得乱七八糟。"),
        ("她1心1意照顧母親。", "她一心一意照顧母親。"),
        ("事故造成1死1伤。", "事故造成1死1伤。"),
        ("这款芯片的2级缓存很大。", "这款芯片的2级缓存很大。"),
    ],
)
def test_an_idiom_gets_its_numerals_back(text, fixed):
    assert Checker(kinds=["typo"]).fix(text) == fixed
