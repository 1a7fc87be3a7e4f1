import pytest

from spacy_cspell import Checker

SCHOOL = "{0} 在城东，{0} 的图书馆很大。我想报考 {1}，因为 {0} 离家近。"


@pytest.mark.parametrize(("usual", "once"), [("QHUT", "QUHT"), ("NoteTree", "Notetree")])
def test_a_spelling_that_differs_once_is_found(usual, once):
    (finding,) = Checker().check(SCHOOL.format(usual, once))
    assert (finding.text, finding.suggestions, finding.kind) == (once, (usual,), "term")
    assert Checker(mode="precision").check(SCHOOL.format(usual, once)) == []


@pytest.mark.parametrize(
    "text",
    [
        SCHOOL.format("QHUT", "QHUB"),
        SCHOOL.format("QHUT", "QUHT，或者 QUHT 的分校"),
        SCHOOL.format("QHUT", "QHUT 或 QUHT"),
        SCHOOL.format("NoteTree", "notetree"),
        SCHOOL.format("NoteTree", "Notetree.open()"),
    ],
)
def test_another_name_or_a_command_is_left(text):
    assert Checker(kinds=["term"]).check(text) == []


def test_a_name_that_has_a_look_alike_once_is_found():
    text = "陈晓鸣是班长。陈晓鸣学习很好。昨天陈晓呜生病了。我们去看望陈晓鸣。陈晓鸣很感动。"
    assert Checker().fix(text) == text.replace("呜", "鸣")
