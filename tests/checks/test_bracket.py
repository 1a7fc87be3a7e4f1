import pytest

from spacy_cspell.checker import Checker


def checker(**settings):
    return Checker(kinds=["bracket"], **settings)


@pytest.mark.parametrize(
    ("text", "mark"),
    [
        ("他买了一本《红楼梦，很好看。", "《"),
        ("我读过红楼梦》这本书。", "》"),
        ("你读过《红楼梦吗？", "《"),
        ("这个方法（见第三章很有效。", "（"),
        ("这个方法见第三章）很有效。", "）"),
        ("世界卫生组织(WHO发布了报告。", "("),
        ("他被称为“小巨人，很有名。", "“"),
        ("他说：“老师说‘你好。”", "‘"),
        ("他说：今天天气很好。”", "”"),
        ("【通知明天放假。", "【"),
        ("所谓的“专家其实不懂。", "“"),
        ("這就是所謂專家」的意見。", "」"),
        ("他说：“明天见。\n第二天，他没有来。", "“"),
        ("今天下雨。比赛（决赛改期了。观众都走了。", "（"),
    ],
)
def test_catches_unpaired_mark(text, mark):
    assert [(f.text, f.suggestions) for f in checker().check(text)] == [(mark, ())]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("我读了《红楼梦）。", "我读了《红楼梦》。"),
        ("请看附录（第三页】。", "请看附录（第三页）。"),
        ("请看附录（第三页)。", "请看附录（第三页）。"),
        ("他說：「你好。』", "他說：「你好。」"),
        ("他说：“你好」。", "他说：“你好”。"),
        ("所谓“专家“其实不懂。", "所谓“专家”其实不懂。"),
        ("所谓”专家”其实不懂。", "所谓“专家”其实不懂。"),
        ("所谓”专家“其实不懂。", "所谓“专家”其实不懂。"),
        ("我读了《红楼梦》》这本书。", "我读了《红楼梦》这本书。"),
        ("他（我的《朋友）》来了。", "他（我的《朋友》）来了。"),
    ],
)
def test_mends_wrong_partner_but_not_unattended(text, expected):
    assert checker().fix(text) == expected
    assert checker(mode="precision").fix(text) == text


@pytest.mark.parametrize(
    "text",
    [
        "他说：“我读过《红楼梦》（脂本）。”",
        "步骤：1）打开；2）关闭。",
        "分为a)输入和b)输出。",
        "一）总则",
        "做法（共两步：1）打开；2）关闭）很简单。",
        "取值范围是[0, 1)之间。",
        "函数在（0，+∞]上递增。",
        "今天真开心:)",
        "太难了:(明天再说。",
        "谢谢你：）",
        "“第一段。\n“第二段。\n“第三段。”\n他讲完了。",
        "他说：“第一段。\n第二段。”",
        "这是一个很长的（被\n折行的）句子。",
        "他说：“今天下雨。",
        "「今天下雨。",
        "我们明天再去。”他说。",
        "我们明天再去”，他说。",
        "（注：这是原文。",
        "详见下文。）",
        "他喜欢 Tom’s 的蛋糕。",
        "’98世界杯很精彩。",
        '所谓“专家"其实不懂。',
        "点击文件—》保存。",
        "if (a[0 > 1) { return",
    ],
)
def test_leaves_alone(text):
    assert checker().check(text) == []


def test_proofreader_hears_of_a_quotation_that_may_be_cut_off():
    assert [f.text for f in checker(mode="detection").check("他说：“今天下雨。")] == ["“"]
