import pytest

from spacy_cspell import Checker

FILLER = "會議在下午結束，大家都說這次的安排很周到，下次還想再來。" * 2


def suggested(text, variety="auto"):
    return [f.suggestions[0] for f in Checker(kinds=["region"], variety=variety).check(text)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("請先更新軟件。", ["軟體"]),
        (f"{FILLER}請先更新軟件。", []),
        (f"{FILLER}請先更新軟件，再換鼠標。", ["滑鼠"]),
        (f"{FILLER}高雄的同事請先更新軟件。", ["軟體"]),
        (f"{FILLER}網絡斷了，我們坐公交車回去。", []),
        (f"{FILLER}我們在香港坐公交車。", ["巴士"]),
        ("飛往新西蘭要十一個小時。", []),
        ("這裡的空氣質素不錯。", []),
    ],
)
def test_a_guessed_region_needs_a_sign(text, expected):
    assert suggested(text) == expected


def test_a_given_region_needs_none():
    assert suggested(f"{FILLER}新西蘭的同事請先更新軟件。", "zh-TW") == ["紐西蘭", "軟體"]
