import numpy as np
import pytest

from spacy_cspell.engine.evidence.columns import completed, quick_table
from spacy_cspell.engine.evidence.shapes import GROUPS
from spacy_cspell.engine.proposals.edits import Edits

from ...helpers import batch_of


def row_of(marked):
    """Return the columns of the edit that a text marks as [old>new]."""
    before, _, rest = marked.partition("[")
    old, new, after = rest.replace("]", ">").split(">")
    batch = batch_of(before + old + after)
    symbols = [*batch.model.alphabet.ids(new), 0, 0][:2]
    edits = Edits.of(batch.positions_of(0, np.array([len(before)])), *symbols, removed=len(old))
    return {
        name: values.item() for name, values in completed(quick_table(batch, edits)).columns.items()
    }


@pytest.mark.parametrize(
    ("marked", "group"),
    [
        ("这个问[提>题]很难。", "simplified"),
        ("這個問[提>题]很難。", "traditional"),
        ("他跑[的>得]很快。", "particle"),
        ("满足[拥护>用户]的需求。", "word"),
        ("请注[>意]安全。", "missing"),
        ("非常重[了>]要。", "stray"),
        ("我的[的>]书。", "doubled_character"),
        ("我们需要[需要>]时间。", "doubled_word"),
        ("我们[都>]每天都跑步。", "repeated"),
        ("我们[都>]，每天都跑步。", "stray"),
        ("提高[率效>效率]。", "order"),
    ],
)
def test_every_shape_has_one_group(marked, group):
    assert GROUPS[row_of(marked)["group"]] == group


@pytest.mark.parametrize(
    ("column", "with_sign", "without"),
    [
        ("listed_reduplication", "我们研究[研究>]这个问题。", "我们需要[需要>]这个。"),
        ("counted", "他一箱[一箱>]地搬。", "他一般[一般>]不来。"),
        ("before_pause", "很大的问题[问题>]。", "问题[问题>]很大。"),
        ("stressed", "只能坚持[坚持>]再坚持。", "只能坚持[坚持>]再说。"),
        ("joins_words", "我们学校[校>]长来了。", "这个非常重[重>]要。"),
        ("after_verb_of_doing", "进行认真[的>地]讨论。", "大家认真[的>地]讨论。"),
        ("unpunctuated", "每天喝牛奶[牛奶>]要加热吗", "每天喝牛奶[牛奶>]要加热吗？"),
        ("about_mistakes", "他写错了，还说“这个问[提>题]很难”。", "他还说“这个问[提>题]很难”。"),
        ("word_for_word", "我没有[事件>时间]吃饭。", "这个问[提>题]很难。"),
        ("confused", "截[止>至]昨天。", "截[止>肢]昨天。"),
        ("confused", "一[副>幅]画。", "一[副>富]画。"),
    ],
)
def test_a_pattern_is_a_column(column, with_sign, without):
    assert row_of(with_sign)[column]
    assert not row_of(without)[column]


def test_a_loops_copies_are_counted():
    assert row_of("把它放进放进放进[放进>]烤箱。")["copies"] == 4
    assert row_of("我的[的>]书。")["copies"] == 2
