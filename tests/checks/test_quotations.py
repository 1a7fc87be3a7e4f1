import pytest

from spacy_cspell import Checker
from spacy_cspell.checks.quotations import check_quotations
from spacy_cspell.finding import apply_findings
from spacy_cspell.model.folder import load_model
from spacy_cspell.resources import rule_rows
from spacy_cspell.settings import MODE_THRESHOLDS
from spacy_cspell.text.document import Document


def check(text):
    model = load_model()
    findings = check_quotations(Document.read(text, model.folding), model)
    return sorted(
        (f for f in findings if f.confidence >= MODE_THRESHOLDS["balanced"]), key=lambda f: f.start
    )


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("天生我才必有用", "天生我材必有用"),
        ("李白說天生我才必有用，千金散盡還復來。", "李白說天生我材必有用，千金散盡還復來。"),
        ("床前名月光，疑是地上霜。", "床前明月光，疑是地上霜。"),
        ("欲穷千里目，更上一成楼。", "欲穷千里目，更上一层楼。"),
        ("落霞与孤骛齐飞", "落霞与孤鹜齐飞"),
        ("姑苏城外寒山寺，夜半终声到客传。", "姑苏城外寒山寺，夜半钟声到客船。"),
        ("己所不欲，勿施予人。", "己所不欲，勿施于人。"),
        ("做事要實事求事。", "做事要實事求是。"),
        ("感謝老師的惇惇教誨。", "感謝老師的諄諄教誨。"),
        ("感谢老师的谆惇教诲。", "感谢老师的谆谆教诲。"),
        ("他迫不急待地走了。", "他迫不及待地走了。"),
        ("大家都一愁莫展。", "大家都一筹莫展。"),
        ("大家都一愁莫展，沒有辦法。", "大家都一籌莫展，沒有辦法。"),
        ("这不过是黔驴计穷罢了。", "这不过是黔驴技穷罢了。"),
        ("他总是刚复自用。", "他总是刚愎自用。"),
        ("😀他们趋之若骛。", "😀他们趋之若鹜。"),
    ],
)
def test_catches(text, fixed):
    assert apply_findings(text, check(text)) == fixed


@pytest.mark.parametrize(
    "text",
    [
        "天生我材必有用，千金散尽还复来。",
        "远上寒山石径斜，白云深处有人家。",
        "远上寒山石径斜，白云生处有人家。",
        "唯见长江天际流，惟见长江天际流。",
        "天将降大任于斯人也。",
        "桃之夭夭，灼灼其华。",
        "小偷早已逃之夭夭。",
        "他不负众望，她不孚众望。",
        "这里不能故步自封，也不能固步自封。",
        "這些知識份子的意識型態不同。",
        "此次市场调价的幅度不大。",
        "我们的高等教育发展很快。",
        "他从来没有见过这么大的雨。",
        "天生我就爱吃辣。",
        "一筹莫",
        "",
    ],
)
def test_leaves_alone(text):
    assert check(text) == []


def test_no_listed_reading_is_reported():
    clauses = [clause for (line,) in rule_rows("lines.txt") for clause in line.split()]
    readings = [reading for clause in clauses for reading in clause.split("/")]
    assert min(map(len, readings)) >= 4
    assert check("。\n".join(readings)) == []


def test_names_the_phrase():
    (finding,) = check("大家都一愁莫展，沒有辦法。")
    assert (finding.kind, finding.text) == ("idiom", "愁")
    assert "「一籌莫展」" in finding.message


def test_a_pun_that_stands_alone_may_be_a_brand():
    assert Checker(kinds=["idiom"]).fix("随遇而鞍") == "随遇而安"
    assert Checker(kinds=["idiom"], mode="precision").check("随遇而鞍") == []
