import pickle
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
def test_corrects_each_shape_of_error(checker, text, corrected, kind):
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


@pytest.mark.parametrize(
    "before", ["𠮷𠀀，", "👨\u200d👩\u200d👧 ", "\r\n\r\n\t", "Hello, 3.5%  ", "\ud83d。", "\ufeff"]
)
def test_other_characters_never_shift_an_offset(checker, before):
    (finding,) = checker.check(f"{before}这个问提很难回答。")
    assert (finding.start, finding.text, finding.suggestions[0]) == (len(before) + 3, "提", "题")


def test_long_text_without_punctuation(checker):
    text = "我们一起去学校学习科学文化知识" * 14_000 + "这个问提很难回答"
    assert checker.fix(text) == text.replace("问提", "问题")


def test_a_texts_end_and_evidence_do_not_depend_on_the_texts_after_it():
    checker = Checker(threshold=0)
    texts = ["会议改到明天。。", "他还没有回来，，", "这个问提不难", "我们去图书馆。" * 40]
    together = [[f.to_dict() for f in found] for found in checker.check_many(texts)]
    assert together == [[f.to_dict() for f in checker.check(text)] for text in texts]
    assert all(together[:3])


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
        ({"thorough": "no"}, "true or false"),
        ({"ignore": ["stray_form"]}, "Did you mean 'stray_forms'"),
        ({"ignore": "typo"}, "must be a list"),
        ({"ignore": [[]]}, "cannot"),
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
