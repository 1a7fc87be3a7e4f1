"""Faults that users have reported in other spell checkers."""

import pytest

from spacy_cspell import Checker

REPORTS = {
    "allow-listed name still changed": (
        "财务部的郑再兴下周调往苏州分公司。",
        None,
        {"allow": ["郑再兴"]},
    ),
    "allow-listed place names kept, typo beside them fixed": (
        "志愿者明天因该先去青枫社区，再去屏溪社区。",
        "志愿者明天应该先去青枫社区，再去屏溪社区。",
        {"allow": ["青枫社区", "屏溪社区"]},
    ),
    "custom rule fixes only the first occurrence": (
        "伱先走吧，我等会儿去找伱，伱别着急。",
        "你先走吧，我等会儿去找你，你别着急。",
        {"rules": {"伱": "你"}},
    ),
    "custom rule with mixed-case Latin letters ignored": (
        "我想买一台NovaPad普若送给妈妈。",
        "我想买一台NovaPad Pro送给妈妈。",
        {"rules": {"NovaPad普若": "NovaPad Pro"}},
    ),
    "custom rule fires only between spaces": (
        "今晚食堂有西红柿炖牛腩。",
        "今晚食堂有番茄炖牛腩。",
        {"rules": {"西红柿": "番茄"}},
    ),
    "false alarm on colloquial review": (
        "这款耳机颜值在线，就是有点小贵，但愿能用久一些。",
        None,
        {},
    ),
    "false alarm on technical terms": (
        "两个复数相等，当且仅当它们的实部和虚部分别相等。",
        None,
        {},
    ),
    "spaces stop the correction": (
        "会议 改到下午  三点，请大家 准时参家。",
        "会议 改到下午  三点，请大家 准时参加。",
        {},
    ),
    "English translated or its case changed": (
        "我们用GPU跑完了World Cup数据集，mAP提高到87.35%。",
        None,
        {},
    ),
    "emoji shift the offsets of later fixes": (
        "周末去爬山🌄👨\u200d👩\u200d👧，大家都很高心🎉，下次因该早点出发。",
        "周末去爬山🌄👨\u200d👩\u200d👧，大家都很高兴🎉，下次应该早点出发。",
        {},
    ),
    "rare character of an idiom silently dropped": (
        "老先生当年筚路蓝缕，如今依然精神矍铄。",
        None,
        {},
    ),
    "typo in Traditional text missed": (
        "天氣轉涼了，出門時因該多穿一件外套。",
        "天氣轉涼了，出門時應該多穿一件外套。",
        {},
    ),
    "Simplified typo fixed with a Traditional character": (
        "这个问提我们明天开会再讨论。",
        "这个问题我们明天开会再讨论。",
        {},
    ),
    "empty input crashes": ("", None, {}),
    "line breaks, tabs and indents in a document": (
        "　　各位同事：\r\n\r\n\t明天上午停电，请提前保存文件。\r\n　　如有问提，请联系行政部。\n",
        "　　各位同事：\r\n\r\n\t明天上午停电，请提前保存文件。\r\n　　如有问题，请联系行政部。\n",
        {},
    ),
    "spaces after a handle and at the ends must survive": (
        " @山间慢跑  比赛还有 3 天就开始了。 ",
        None,
        {},
    ),
    "extra": ("请到市图书书馆一楼办理借阅证。", "请到市图书馆一楼办理借阅证。", {}),
    "three typos in one short sentence": ("我门因该按时完成做业。", "我们应该按时完成作业。", {}),
}


@pytest.mark.parametrize(("text", "corrected", "settings"), REPORTS.values(), ids=REPORTS)
def test_reported_fault_is_absent(text, corrected, settings):
    assert Checker(**settings).fix(text) == (corrected or text)
