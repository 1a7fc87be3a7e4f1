import pickle

import pytest

from spacy_cspell.model.folder import load_model
from spacy_cspell.text.document import Document
from spacy_cspell.text.protection.allow_list import AllowList


def allowing(words):
    return AllowList(words, load_model().folding)


def spans(allow, text):
    return sorted(allow.spans(Document.read(text, load_model().folding)))


@pytest.mark.parametrize(
    ("words", "text", "expected"),
    [
        (["青枫", "枫社区", "哈哈"], "😀青枫社区哈哈哈", [(1, 3), (2, 5), (5, 7), (6, 8)]),
        ([], "青枫社区", []),
        (["青\ud83d"], "青\ud83e青\ud83d", [(2, 4)]),
        (["郑再兴"], "請鄭再興來", [(1, 4)]),
        (["鄭再興"], "请郑再兴来", [(1, 4)]),
        (["陈乾明"], "請陳乾明來", [(1, 4)]),
        (["王著文"], "請王著文來", [(1, 4)]),
    ],
)
def test_finds_every_occurrence_in_either_script(words, text, expected):
    assert spans(allowing(words), text) == expected


def test_a_long_list_survives_pickling():
    allow = allowing(f"词{number}号" for number in range(100_000))
    assert spans(pickle.loads(pickle.dumps(allow)), "见词99999号") == [(1, 8)]
