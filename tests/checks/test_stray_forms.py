import pytest

from spacy_cspell import Checker
from spacy_cspell.finding import apply_findings


def check(text):
    return [f for f in Checker(kinds=["typo"]).check(text) if "stray_forms" in f.sources]


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("我们去公园散歩。", "我们去公园散步。"),
        ("他毎天都来上课。", "他每天都来上课。"),
        ("请检査这份文件。", "请检查这份文件。"),
        ("很多巿民来参观。", "很多市民来参观。"),
        ("这里岀现了问题。", "这里出现了问题。"),
        ("他们受到了攻撃。", "他们受到了攻击。"),
        ("他們受到了攻撃。", "他們受到了攻擊。"),
        ("请把会议记彔发给我。", "请把会议记录发给我。"),
        ("这个国家的人囗很多。", "这个国家的人口很多。"),
        ("祝你们幸褔。", "祝你们幸福。"),
        ("这里的\u2f08很多。", "这里的人很多。"),
        ("\u2f24\u2f2f\u2f1f的\u2ed3度", "大工土的长度"),
        ("这辆汽\u2f9e很贵。", "这辆汽车很贵。"),
        ("這輛汽\u2f9e很貴。", "這輛汽車很貴。"),
        ("這是今\uf98e的事。", "這是今年的事。"),
        ("😀我们毎天散歩。", "😀我们每天散步。"),
    ],
)
def test_catches(text, fixed):
    findings = check(text)
    assert apply_findings(text, findings) == fixed
    assert {finding.kind for finding in findings} == {"typo"}


@pytest.mark.parametrize(
    "text",
    [
        "毎日公園を散歩します。",
        "他说了一句「毎日歩きます」就走了。",
        "日本导演黒沢明拍过很多电影。",
        "日本的徳川家康建立了幕府。",
        "歌手浜崎歩今天来到上海。",
        "这位是陈眞先生。",
        "“歩”是日文的写法。",
        "“囗”读作围。",
        "部首\u2f08下面收了很多字。",
        "\u2f00 \u2f01 \u2f02",
        "祂是我們的神。",
        "媽祖遶境今天開始。",
        "佢今日好嬲。",
        "我们每天去公园散步。",
        "這個產業的記錄很好。",
        "",
    ],
)
def test_leaves_alone(text):
    assert check(text) == []


def test_the_message_shows_what_the_eye_cannot():
    (finding,) = check("这里的\u2f08很多。")
    assert "U+2F08" in finding.message
    assert "U+4EBA" in finding.message
