import pytest

from spacy_cspell.model.channel.input_method import KEY_RELATIONS
from spacy_cspell.model.folder import load_model


def ids(word):
    return load_model().alphabet.ids(word)[:, None]


def cost(written, meant):
    return load_model().input_method.costs(ids(written), ids(meant)).item()


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("首先", "受限"),  # The same keys.
        ("更具", "根据"),  # A blurred sound.
        ("去报", "确保"),  # Cut short.
        ("机会", "几乎"),  # Completed.
        ("已经", "以及"),
        ("反感", "方案"),  # Divided differently.
        ("便宜", "偏移"),  # Not the first character's usual reading.
    ],
)
def test_a_word_that_is_typed_alike_is_an_option(written, meant):
    model = load_model()
    rows = model.input_method.options(*ids(written))[0][0]
    assert meant in [model.alphabet.spell(word) for word in model.input_method.words[rows]]
    assert cost(written, meant) < cost(written, "苹果") - 2


def test_the_further_the_keys_the_higher_the_cost():
    assert cost("事件", "时间") < cost("四件", "时间") < cost("书件", "时间") < cost("花朵", "时间")


@pytest.mark.parametrize(
    ("meant", "typed", "relation"),
    [
        ("shi", "si", "blurred"),
        ("que", "qu", "cut_short"),
        ("hu", "hui", "completed"),
        ("xian", "xin", "dropped"),
        ("hao", "gao", "key_beside"),
        ("hao", "bao", "key_beside"),
        ("hao", "pao", "other_key"),
        ("guo", "gou", "swapped"),
        ("guo", "geng", "same_initial"),
        ("guo", "shan", "unrelated"),
    ],
)
def test_keystrokes_are_told_apart(meant, typed, relation):
    pytest.importorskip("pypinyin")
    from spacy_cspell.training.channel.input_method import key_relation

    assert KEY_RELATIONS[key_relation(meant, typed)] == relation
