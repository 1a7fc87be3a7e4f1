import pytest

from spacy_cspell import Checker


@pytest.mark.parametrize(
    ("text", "corrected", "kind"),
    [
        ("他是我的的朋友。", "他是我的朋友。", "extra"),
        ("他正在寫論論文。", "他正在寫論文。", "extra"),
        ("我们需要需要更多时间。", "我们需要更多时间。", "extra"),
        (
            "我们已经完成了全部任务全部任务，大家都很高兴。",
            "我们已经完成了全部任务，大家都很高兴。",
            "extra",
        ),
        ("我们我们明天出发。", "我们明天出发。", "extra"),
        ("这个问题非常重重要。", "这个问题非常重要。", "extra"),
        ("我常去图书书馆看报。", "我常去图书馆看报。", "extra"),
        ("这是 React 的的 API。", "这是 React 的 API。", "extra"),
        ("这是一份英文文文件。", "这是一份英文文件。", "extra"),
        ("这是一个非常重了要的问题。", "这是一个非常重要的问题。", "extra"),
        ("我们已经已经看过了。", "我们已经看过了。", "extra"),
        ("请先打开打开文件。", "请先打开文件。", "extra"),
        ("这是一个很大的问题问题。", "这是一个很大的问题。", "extra"),
        ("然后把面团放进放进放进放进烤箱。", "然后把面团放进烤箱。", "extra"),
        ("我们都每天都要跑步。", "我们每天都要跑步。", "extra"),
        ("他对学习提起不起兴趣。", "他对学习提不起兴趣。", "extra"),
        ("请大家注安全。", "请大家注意安全。", "missing"),
        ("中华民共和国成立了。", "中华人民共和国成立了。", "missing"),
        ("這是一個非重要的問題。", "這是一個非常重要的問題。", "missing"),
        ("我们要提高学习率效。", "我们要提高学习效率。", "order"),
        ("要依靠市场的节调作用发展经济。", "要依靠市场的调节作用发展经济。", "order"),
        ("他喜歡打球籃。", "他喜歡打籃球。", "order"),
    ],
)
def test_catches(text, corrected, kind):
    assert Checker().fix(text) == corrected
    assert [finding.kind for finding in Checker().check(text)] == [kind]


@pytest.mark.parametrize(
    "text",
    [
        "你过来看看这本书。",
        "孩子们高高兴兴地回家了。",
        "这件事我们再研究研究。",
        "我们研究研究这个问题。",
        "他是学生会会长。",
        "这是为了达到目的的手段。",
        "他把书一箱一箱搬走了。",
        "我非常非常喜欢这里。",
        "2、菠菜菠菜含有丰富的铁。",
        "长颈鹿长颈鹿是最高的动物。",
        "他一个单词一个单词地核对。",
        "这是我们学校校长的意见。",
        "他一直说对对对对对，没有别的话。",
        "她点头说行行行行，就这么办。",
        "可可",
        "昵称：一一",
        "今天来了三个孩子：程程、同同、成成。",
        "北大清华联合招生",
        "央行降准 股市大涨",
        "人大常委会通过环保法",
        "我们应该互相帮助，相互学习。",
        "这只蜜蜂在采蜂蜜。",
        "他在国外住了十年，会说外国话。",
    ],
)
def test_leaves_alone(text):
    assert Checker().check(text) == []


@pytest.mark.parametrize(
    ("text", "corrected"),
    [
        ("请把英文文文件发给我。", "请把英文文件发给我。"),
        ("这是中文文文档。", "这是中文文档。"),
        ("请先打开打开打开文件。", "请先打开文件。"),
    ],
)
def test_a_loop_keeps_two_copies_only_where_two_words_meet(text, corrected):
    assert Checker().fix(text) == corrected
    assert Checker(mode="precision").fix(text) in (text, corrected)
    assert Checker().check(corrected) == []


def test_an_insertion_is_an_empty_span():
    (finding,) = Checker().check("中华民共和国成立了。")
    assert (finding.start, finding.end, finding.text) == (2, 2, "")
