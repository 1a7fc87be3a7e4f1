"""Faults that users have reported in other spell checkers. [a>b] is a, to be corrected to b."""

import re

import pytest

from spacy_cspell import Checker

ERROR = re.compile(r"\[(.*?)>(.*?)\]")
BY_DEFAULT = {
    "false alarm on colloquial review": "这款耳机颜值在线，就是有点小贵，但愿能用久一些。",
    "false alarm on technical terms": "两个复数相等，当且仅当它们的实部和虚部分别相等。",
    "spaces stop the correction": "会议 改到下午  三点，请大家 准时参[家>加]。",
    "English translated or its case changed": "我们用GPU跑完了World Cup数据集，mAP提高到87.35%。",
    "emoji shift the offsets of later fixes": (
        "周末去爬山🌄👨\u200d👩\u200d👧，大家都很高[心>兴]🎉，下次[因>应]该早点出发。"
    ),
    "rare character of an idiom silently dropped": "老先生当年筚路蓝缕，如今依然精神矍铄。",
    "typo in Traditional text missed": "天氣轉涼了，出門時[因>應]該多穿一件外套。",
    "Simplified typo fixed with a Traditional character": "这个问[提>题]我们明天开会再讨论。",
    "empty input crashes": "",
    "line breaks, tabs and indents in a document": (
        "　　各位同事：\r\n\r\n\t明天上午停电，请提前保存文件。\r\n"
        "　　如有问[提>题]，请联系行政部。\n"
    ),
    "spaces after a handle and at the ends must survive": " @山间慢跑  比赛还有 3 天就开始了。 ",
    "extra": "请到市图[书>]书馆一楼办理借阅证。",
    "three typos in one short sentence": "我[门因>们应]该按时完成[做>作]业。",
}
WITH_SETTINGS = {
    "allow-listed name still changed": (
        "财务部的郑再兴下周调往苏州分公司。",
        {"allow": ["郑再兴"]},
    ),
    "allow-listed place names kept, typo beside them fixed": (
        "志愿者明天[因>应]该先去青枫社区，再去屏溪社区。",
        {"allow": ["青枫社区", "屏溪社区"]},
    ),
    "custom rule fixes only the first occurrence": (
        "[伱>你]先走吧，我等会儿去找[伱>你]，[伱>你]别着急。",
        {"rules": {"伱": "你"}},
    ),
    "custom rule with mixed-case Latin letters ignored": (
        "我想买一台NovaPad[普若> Pro]送给妈妈。",
        {"rules": {"NovaPad普若": "NovaPad Pro"}},
    ),
    "custom rule fires only between spaces": (
        "今晚食堂有[西红柿>番茄]炖牛腩。",
        {"rules": {"西红柿": "番茄"}},
    ),
}


@pytest.mark.parametrize("fault", [*BY_DEFAULT, *WITH_SETTINGS])
def test_reported_fault_is_absent(fault):
    text, settings = WITH_SETTINGS.get(fault) or (BY_DEFAULT[fault], {})
    assert Checker(**settings).fix(ERROR.sub(r"\1", text)) == ERROR.sub(r"\2", text)
