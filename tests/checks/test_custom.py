import pytest

from spacy_cspell import apply_findings
from spacy_cspell.checks.custom import Rules
from spacy_cspell.model.folder import load_model
from spacy_cspell.text.document import Document


def find(mapping, text):
    model = load_model()
    return Rules(mapping).find(Document.read(text, model.folding), model)


@pytest.mark.parametrize(
    ("mapping", "text", "fixed"),
    [
        ({"伱": "你"}, "伱好，我找伱。", "你好，我找你。"),
        ({"伱": "你"}, "伱", "你"),
        ({"NovaPad普若": "NovaPad Pro"}, "买台NovaPad普若吧", "买台NovaPad Pro吧"),
        ({"iphone": "iPhone"}, "这是iphone15", "这是iPhone15"),
        ({"西红": "甲", "西红柿": "番茄"}, "西红柿炒蛋", "番茄炒蛋"),
        ({"甲乙": "丁", "乙丙戊": "己"}, "甲乙丙戊", "甲己"),
        ({"和": "与"}, "他和平常一样", "他与平常一样"),
        ({"人材": "人才"}, "培养人材料想不难", "培养人才料想不难"),
        ({"急待": "及待"}, "他迫不急待地走了", "他迫不及待地走了"),
        ({"裏": "裡"}, "他在這裏", "他在這裡"),
        ({"嗯嗯": ""}, "嗯嗯好的", "好的"),
        ({"的的": "的"}, "我的的书", "我的书"),
        ({"甲\ud83d": "乙"}, "甲\ud83e甲\ud83d", "甲\ud83e乙"),
    ],
)
def test_catches(mapping, text, fixed):
    assert apply_findings(text, find(mapping, text)) == fixed


@pytest.mark.parametrize(
    ("mapping", "text"),
    [
        ({}, "因该"),
        ({"和": "与"}, "我们热爱和平"),
        ({"帐": "账"}, "他们搭起了帐篷"),
        ({"帳": "賬"}, "他們搭起了帳篷"),
        ({"象": "像"}, "动物园里有大象"),
        ({"她": "他"}, "她们来了"),
        ({"共和": "共合"}, "中华人民共和国"),
        ({"teh": "the"}, "飞往tehran"),
        ({"don": "done"}, "I don't know"),
        ({"5g": "5G"}, "加盐15g"),
        ({"NovaPad": "NovaPad Pro"}, "这是NovaPad Pro"),
        ({"华": "花", "萧华": "萧华"}, "萧华来了"),
        ({"软件": "程序"}, "這套軟件"),
    ],
)
def test_leaves_alone(mapping, text):
    assert find(mapping, text) == []


def test_a_finding_is_certain_and_in_the_texts_script():
    (finding,) = find({"軟件": "軟體"}, "這套軟件")
    assert (finding.start, finding.end, finding.kind, finding.confidence) == (2, 4, "custom", 1)
    assert "應寫作「軟體」" in finding.message


def test_words_mapped_to_themselves_are_allowed():
    assert Rules({"萧华": "萧华", "伱": "你"}).allowed == ["萧华"]


def test_many_rules_and_many_occurrences():
    mapping = {f"词{number}号": "某" for number in range(100_000)} | {"帐": "账"}
    assert len(find(mapping, "词99999号和帐篷" * 5000)) == 5000
