import pytest

from spacy_cspell import Checker
from spacy_cspell.checks.repeats import check_repeats
from spacy_cspell.model.folder import load_model
from spacy_cspell.text.document import Document


def repeats(text):
    model = load_model()
    return [finding.text for finding in check_repeats(Document.read(text, model.folding), model)]


def test_catches_a_phrase_typed_twice():
    assert repeats("我们明天去图书馆图书馆看书。") == ["图书馆"]
    assert repeats("这是我们的我们的学校。") == ["我们的"]


def test_every_further_copy_of_a_looped_phrase_goes():
    assert repeats("我们明天去图书馆图书馆图书馆图书馆看书。") == ["图书馆" * 3]


@pytest.mark.parametrize(
    "text",
    [
        "她是我同学的姐姐的同学的姐姐的同学。",
        "我们只能反复练习反复练习再反复练习。",
        "他慢慢走着慢慢走着就到家了。",
        "她小口小口小口小口地喝水。",
        "订单号是三五八三五八请记好。",
        "他们半米高半米高地往上砌。",
    ],
)
def test_leaves_deliberate_repetition(text):
    assert repeats(text) == []


def test_a_batch_gives_each_text_its_own_findings():
    texts = [
        "请把文件放进抽屉",
        "放进抽屉再走。",
        "",
        "我们明天一起去一起去公园玩。",
        "他一愁莫",
        "展开了讨论。",
    ]
    checker = Checker(kinds=["extra", "idiom"])
    together = list(checker.check_many(texts))
    assert together == list(map(checker.check, texts))
    assert [finding.text for finding in together[3]] == ["一起去"]
