import re

import pytest

from spacy_cspell import Checker

MAINLY_SIMPLIFIED = "这是第一段，写的是简体，没有问题。\n{}\n这是第三段，还是简体的话。"
MAINLY_TRADITIONAL = "這是第一段，寫的是繁體，沒有問題。\n{}\n這是第三段，還是繁體的話。"


def checker(**settings):
    return Checker(kinds=["style"], **settings)


@pytest.mark.parametrize(
    ("rule", "text", "fixed"),
    [
        ("full_width_marks", "请按时报送材料,不得拖延.", "请按时报送材料，不得拖延。"),
        ("full_width_marks", "會議室在三樓(東側)。", "會議室在三樓（東側）。"),
        ("quote_form", '大家都叫他"活地图"。', "大家都叫他“活地图”。"),
        ("quote_form", '大家都叫他"活地圖"。', "大家都叫他「活地圖」。"),
        ("quote_form", "大家都叫他“活地圖”。", "大家都叫他「活地圖」。"),
        ("quote_form", "他问：“什么叫'内卷'？”", "他问：“什么叫‘内卷’？”"),
        ("comma_between_titles", "他读过《家》、《春》和《秋》。", "他读过《家》《春》和《秋》。"),
        ("mark_length", "他想了想…还是走了--再没回来。", "他想了想……还是走了——再没回来。"),
        ("range_mark", "今年3——9月，游客增多。", "今年3—9月，游客增多。"),
        ("range_mark", "每班有30-50人。", "每班有30～50人。"),
        ("range_mark", "会议时间为9:00-11:00。", "会议时间为9:00—11:00。"),
        ("range_unit", "增长10～15%，收入3～5万元。", "增长10%～15%，收入3万～5万元。"),
        ("year_zero", "自二零二四年五月起施行。", "自二〇二四年五月起施行。"),
        ("year_zero", "共有一百〇八人。", "共有一百零八人。"),
        (
            "closing_stop",
            "今天的会议到此结束，请大家有序离场",
            "今天的会议到此结束，请大家有序离场。",
        ),
        ("inner_space", "我们明天 去公园， 好吗？", "我们明天去公园，好吗？"),
        ("inner_space", "雨已经停了 我们出发吧。", "雨已经停了，我们出发吧。"),
        (
            "script_drift",
            MAINLY_SIMPLIFIED.format("這是第二段，寫的是頭髮。"),
            MAINLY_SIMPLIFIED.format("这是第二段，写的是头发。"),
        ),
        (
            "script_drift",
            MAINLY_TRADITIONAL.format("这是第二段，写的是头发。"),
            MAINLY_TRADITIONAL.format("這是第二段，寫的是頭髮。"),
        ),
    ],
)
def test_advises_and_names_the_standard(rule, text, fixed):
    assert checker().fix(text) == fixed
    for finding in checker().check(text):
        assert finding.sources == (rule,)
        assert re.search("GB/T 1583[45]|《.+》", finding.message)
    assert "style" not in {finding.kind for finding in Checker().check(text)}


@pytest.mark.parametrize(
    "text",
    [
        "他讀過《家》、《春》和《秋》，覺得都很好。",
        "產量成長10～15%，自二零二四年起算。",
        "订了《人民日报》（海外版）、《读者》、《收获》。",
        '调用 print("你好,世界") 就行。',
        "比分是3-1，日期是2024-01-05，住在3-5号。",
        "预算是8000～1万元。",
        "奖金是5～200万元。",
        "流程见表2-4，如示例 6-8 所示。",
        "接口 2-3所需的参数不多。",
        "每班有30~50人，會議在3–5月舉行，時間是9:00~11:00。",
        "這件事已經報請 鈞部核定。",
        "我們都很敬愛　校長，也感謝他。",
        "大会的主题是“携手同行 共创未来”。",
        "打开文件...",
        "关于做好今年防汛工作的通知\n各单位要提前准备。",
        "白日依山尽，黄河入海流，欲穷千里目，更上一层楼",
        "第一章 总则适用于全体员工。",
        "本报记者 张三 报道，今天天气很好。",
        "我们用 Python 写了 3 个程序。",
        "他说：“這是我們的學校，歡迎參觀”，然后就带我们进去了。",
        "",
    ],
)
def test_leaves_alone(text):
    assert checker().check(text) == []


def test_hong_kong_is_not_held_to_taiwans_handbook():
    text = "這個計劃叫“同行”，為期3-5年…詳情稍後公佈。"
    assert len(checker(variety="zh-TW").check(text)) == 4
    assert checker(variety="zh-HK").check(text) == []


def test_a_simplified_line_in_hong_kongs_text_gets_its_forms():
    text = MAINLY_TRADITIONAL.format("这是第二段，他们看着书。")
    (finding,) = checker(variety="zh-HK").check(text)
    assert finding.suggestions == ("這是第二段，他們看着書。",)
    assert "國字" not in finding.message
