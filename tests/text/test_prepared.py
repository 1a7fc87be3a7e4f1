import numpy as np
import pytest

from spacy_cspell.model.folder import load_model
from spacy_cspell.model.lexicon import backward_longest_match
from spacy_cspell.text.alphabet import Alphabet, line_windows
from spacy_cspell.text.document import Document
from spacy_cspell.text.protection.regions import protected_spans


@pytest.mark.parametrize(
    ("text", "folded", "variety"),
    [
        ("什么是著名的乾隆", "什么是著名的乾隆", "zh-CN"),
        ("哪吒是谁", "哪咤是谁", "zh-CN"),
        ("他看著著名的乾隆吃餅乾", "他看着著名的乾隆吃饼干", "zh-TW"),
        ("他穿著名牌𠮷", "他穿着名牌𠮷", "zh-TW"),
        ("我在香港的家裏", "我在香港的家里", "zh-HK"),
        ("佢哋是我的朋友", "佢哋是我的朋友", "zh-HK"),
    ],
)
def test_folding_and_variety(text, folded, variety):
    folding = load_model().folding
    document = Document.read(text, folding, "zh-TW" if "名牌" in text else "auto")
    assert (document.folded, document.variety) == (folded, variety)


def test_numbers_and_latin_words_are_one_symbol_each():
    alphabet = Alphabet("用了天")
    ids, offsets = alphabet.encode("用 GPU 了3.5天")
    assert alphabet.spell(ids).strip() == "。用A了0天"
    assert offsets[4:9].tolist() == [0, 2, 6, 7, 10]


def test_a_window_stops_at_the_end_of_its_line():
    windows = line_windows(np.array([7, 0, 8, 9, 0, 6], np.uint16), np.array([2]), 3)
    assert windows.tolist() == [[0, 0, 0, 8, 9, 0, 0]]


def test_longest_match_works_from_the_end():
    assert backward_longest_match(np.array([1, 2, 2, 1, 1, 3], np.uint8)).tolist() == [1, 3, 6]
    assert backward_longest_match(np.array([], np.uint8)).tolist() == []


def test_a_handle_ends_at_a_space():
    assert protected_spans("请 @山间慢跑 回复") == [(2, 7)]
