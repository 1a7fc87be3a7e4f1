import pickle

import pytest

from spacy_cspell.model.folder import load_model
from spacy_cspell.text.document import Document
from spacy_cspell.text.protection.allow_list import AllowList


def allowing(words):
    return AllowList(words, load_model().folding)


def spans(allow, text):
    return sorted(allow.spans(Document.read(text, load_model().folding)))


def test_finds_every_occurrence_overlapping_too():
    allow = allowing(["青枫", "枫社区", "哈哈"])
    assert spans(allow, "😀青枫社区哈哈哈") == [(1, 3), (2, 5), (5, 7), (6, 8)]


@pytest.mark.parametrize(
    ("word", "text"),
    [
        ("郑再兴", "請鄭再興來"),
        ("鄭再興", "请郑再兴来"),
        ("陈乾明", "請陳乾明來"),
        ("王著文", "請王著文來"),
    ],
)
def test_protects_the_other_script(word, text):
    assert spans(allowing([word]), text) == [(1, 4)]


def test_an_empty_list_protects_nothing():
    assert spans(allowing([]), "青枫社区") == []


def test_lone_surrogates_match_only_themselves():
    assert spans(allowing(["青\ud83d"]), "青\ud83e青\ud83d") == [(2, 4)]


def test_a_long_list_survives_pickling():
    allow = allowing(f"词{number}号" for number in range(100_000))
    assert spans(pickle.loads(pickle.dumps(allow)), "见词99999号") == [(1, 8)]
