import pickle
import random
from dataclasses import replace

import catalogue
import pytest

from spacy_cspell import Checker, ConfigError, InputError, registry

SENTENCES = [
    "我们因该早点出发，不然会迟到。",
    "這個問提很難回答。",
    "",
    "今天天气很好",
    "他是我的的朋友。\n我们要提高学习率效。",
    "OK 123 😀",
]


@pytest.fixture(scope="module")
def checker():
    return Checker()


@pytest.mark.parametrize(
    ("text", "corrected", "kind"),
    [
        ("它總會變成放大鏡讓我關看世界", "它總會變成放大鏡讓我觀看世界", "typo"),
        ("就像是在告訢我們", "就像是在告訴我們", "typo"),
        ("他的成积一直很好。", "他的成绩一直很好。", "typo"),
        ("我們明天要去圖書官看書。", "我們明天要去圖書館看書。", "typo"),
        ("我没有事件吃饭。", "我没有时间吃饭。", "typo"),
        ("他跑的很快，谁也追不上。", "他跑得很快，谁也追不上。", "particle"),
        ("孩子们高兴的跳了起来。", "孩子们高兴地跳了起来。", "particle"),
        ("他总是全力以付地工作。", "他总是全力以赴地工作。", "idiom"),
    ],
)
def test_corrects_wrong_characters(checker, text, corrected, kind):
    assert checker.fix(text) == corrected
    assert [finding.kind for finding in checker.check(text)] == [kind]


@pytest.mark.parametrize(
    ("text", "corrected"),
    [
        ("为了满足计算机拥护的需求。", "为了满足计算机用户的需求。"),
        ("计算机技突飞猛进。", "计算机技术突飞猛进。"),
    ],
)
def test_detection_corrects_what_only_a_neighbouring_word_gives_away(text, corrected):
    assert Checker(mode="detection").fix(text) == corrected


def test_corrects_neighbouring_errors(checker):
    assert checker.fix("我门以经完成了任务。") == "我们已经完成了任务。"


def test_message_is_in_the_script_of_the_text(checker):
    assert "建议" in checker.check("这个问提很难回答。")[0].message
    assert "建議" in checker.check("這個問提很難回答。")[0].message


@pytest.mark.parametrize(
    "before", ["𠮷𠀀，", "👨\u200d👩\u200d👧 ", "\r\n\r\n\t", "Hello, 3.5%  ", "\ud83d。", "\ufeff"]
)
def test_other_characters_never_shift_an_offset(checker, before):
    (finding,) = checker.check(f"{before}这个问提很难回答。")
    assert (finding.start, finding.text, finding.suggestions[0]) == (len(before) + 3, "提", "题")


@pytest.mark.parametrize("text", ["见 https://example.org/这个问提很难 。", "`这个问提很难回答`"])
def test_urls_and_code_are_left_alone(checker, text):
    assert checker.check(text) == []


def test_prose_after_a_url_is_checked(checker):
    assert checker.fix("见https://example.org这个问提很难回答。").endswith("问题很难回答。")


def test_long_text_without_punctuation(checker):
    text = "我们一起去学校学习科学文化知识" * 14_000 + "这个问提很难回答"
    assert checker.fix(text) == text.replace("问提", "问题")


def test_findings_do_not_depend_on_the_batch(checker):
    assert list(checker.check_many(SENTENCES * 3)) == [checker.check(s) for s in SENTENCES * 3]


def test_a_texts_end_and_evidence_do_not_depend_on_the_texts_after_it():
    checker = Checker(threshold=0)
    texts = ["会议改到明天。。", "他还没有回来，，", "这个问提不难", "我们去图书馆。" * 40]
    together = [[f.to_dict() for f in found] for found in checker.check_many(texts)]
    assert together == [[f.to_dict() for f in checker.check(text)] for text in texts]
    assert all(together[:3])


def test_findings_are_exact_and_apart_on_any_text():
    chance = random.Random(0)
    pieces = [
        *"的地得了我门因该问提學習訢「」（）。，\n \u200b\0A1😀",
        "需要",
        "佢",
        "13月",
        "图书",
    ]
    texts = ["".join(chance.choices(pieces, k=chance.randrange(30))) for _ in range(600)]
    found = list(Checker(threshold=0).check_many(texts))
    assert sum(map(len, found)) > 100
    for text, findings in zip(texts, found, strict=True):
        assert all(text[f.start : f.end] == f.text and 0 <= f.confidence <= 1 for f in findings)
        assert all(a.end <= b.start for a, b in zip(findings, findings[1:], strict=False))
        assert all(0 <= f.start <= f.end <= len(text) for f in findings)


def test_kinds_switch_findings_off():
    text = "他是我的的朋友，这个问提很难回答。"
    assert [f.kind for f in Checker(kinds=["extra"]).check(text)] == ["extra"]
    assert [f.kind for f in Checker(kinds=["typo"]).check(text)] == ["typo"]
    assert Checker(kinds=[]).check(text) == []


def test_threshold_overrides_the_mode():
    assert Checker(mode="detection", threshold=1).check("这个问提很难回答。") == []


def test_top_k_narrows_the_confusion_sets():
    text = "公司决定提高员工的工姿。我们都很喜欢这只小狗的尾芭。"
    narrow, wide = (Checker(top_k=k).run_stage("channel", [text])[0] for k in (1, 50))
    assert len(narrow) < len(wide)


def test_allow_beats_rules_and_rules_beat_the_model():
    text = "这个问提很难回答。"
    assert Checker(rules={"问提": "提问"}).fix(text) == "这个提问很难回答。"
    assert Checker(rules={"问提": "提问"}, allow=["问提"]).fix(text) == text


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"mode": "precise"}, "Did you mean 'precision'"),
        ({"threshold": 1.5}, "from 0 to 1"),
        ({"variety": "zh"}, "zh-CN"),
        ({"kinds": "typo"}, "must be a list"),
        ({"kinds": ["typos"]}, "Did you mean 'typo'"),
        ({"top_k": 0}, "whole number"),
        ({"strategy": "both"}, "intersection"),
    ],
)
def test_a_wrong_setting_says_what_is_allowed(settings, message):
    with pytest.raises(ConfigError, match=message):
        Checker(**settings)


def test_bytes_are_refused(checker):
    with pytest.raises(InputError, match="not bytes"):
        checker.check("问提".encode())


def test_pickles(checker):
    assert pickle.loads(pickle.dumps(checker)).fix("这个问提很难。") == "这个问题很难。"


def test_a_registered_check_goes_through_the_merge(monkeypatch):
    def check_ellipsis(document, model):
        if (start := document.text.find("。。。")) >= 0:
            yield document.finding(
                start,
                start + 3,
                ["……"],
                kind="custom",
                confidence=0.5,
                message="省略号应写作“……”。",
            )

    monkeypatch.setitem(
        catalogue.REGISTRY, (*registry.checks.namespace, "ellipsis"), check_ellipsis
    )
    assert Checker().fix("好吧。。。") == "好吧……"
    assert Checker(mode="precision").check("好吧。。。") == []


@pytest.mark.parametrize("joint", ["\n", ""])
@pytest.mark.parametrize("part_size", [7, 40, 101])
def test_a_text_checked_in_parts_gets_the_same_findings(part_size, joint):
    names = ["陈雨桐来了。", "我问陈雨桐。", "老师夸陈雨桐好。", "后来陈雨铜走了。"]
    text = joint.join([*SENTENCES, *names, "计算机技突飞猛进。", "他的成积一直很好。"] * 2)
    whole, in_parts = Checker(mode="detection"), Checker(mode="detection")
    in_parts._search = replace(in_parts._search, part_size=part_size)
    assert len(whole.check(text)) >= 8
    assert in_parts.check(text) == whole.check(text)
