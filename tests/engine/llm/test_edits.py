"""What becomes of a model's answer."""

import json

import pytest

from spacy_cspell import Checker


def fixed(llm, text, **settings):
    return Checker(**llm.settings, **settings).fix(text)


def test_an_edit_is_trimmed_and_its_reason_is_the_message(llm):
    assert Checker().check(llm.faulty) == []
    [finding] = Checker(**llm.settings).check(llm.faulty)
    assert (finding.start, finding.text, finding.suggestions) == (11, "锁", ("关",))
    assert (finding.kind, finding.message, finding.sources) == ("typo", "用词有误", ("llm",))


def test_suggestion_and_reason_are_in_the_writers_script(llm):
    llm.teach("鎖上門", "关上门")
    [finding] = Checker(**llm.settings).check("他把鑰匙放進了口袋，鎖上門就走了。")
    assert (finding.suggestions, finding.message) == (("關",), "用詞有誤")
    assert "Taiwan" in llm.requests[-1]["messages"][0]["content"]


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("共三十人", "共四十人"),
        ("共三十人", "共三人"),
        ("付了15元", "付了50元"),
        ("付了15元", "付了15万元"),
        ("用Python", "用Pithon"),
        ("用Python", "用蟒蛇"),
        ("练习", "練習"),
        ("写练习", "写<b>练习"),
        ("写练习", "写\n练习"),
        ("example.org/课程", "example.org/课堂"),
        ("大家都很喜欢这门课", "这门课深受众人的欢迎与好评"),
    ],
)
def test_what_is_more_than_a_small_edit_is_dropped(llm, wrong, right):
    text = (
        "班上共三十人，每人付了15元，用Python写练习，大家都很喜欢这门课：https://example.org/课程"
    )
    llm.teach(wrong, right)
    assert fixed(llm, text, mode="detection") == text


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("订金叁佰元", "订金叁仟元"),
        ("订金伍拾元", "订金捌拾元"),
        ("带宽5兆", "带宽5"),
        ("等了半个钟头", "等了个钟头"),
        ("见第一章", "见第章"),
        ("涨了百分之五", "涨了百分五"),
        ("花了3万元", "花了3完元"),
        ("厚.5毫米", "厚5毫米"),
        ("改用.NET", "改用NET"),
        ("改用C++", "改用C+的+"),
        ("这门课大家都很喜欢", "这个课程大伙儿都非常喜爱"),
    ],
)
def test_a_long_line_is_no_cover_for_a_number_a_latin_word_or_a_rewrite(llm, wrong, right):
    text = (
        f"{wrong}，别的以后再说。天已经黑了，路上一个人也没有，只有风吹着树叶，远处传来几声狗叫。"
    )
    llm.teach(wrong, right)
    found = Checker(**llm.settings, mode="detection").check(text)
    assert llm.lines and not [each for each in found if "llm" in each.sources]


def test_small_edits_side_by_side_are_judged_as_one(llm):
    llm.teach("3个和", "3和")
    llm.teach("个和5", "个5")
    assert fixed(llm, "分成3个和5个。") == "分成3个和5个。"


def test_one_error_quoted_twice_is_mended_once(llm):
    llm.teach("他慢慢慢", "他慢慢")
    llm.teach("慢慢慢走", "慢慢走")
    assert fixed(llm, "他慢慢慢走了过来。") == "他慢慢走了过来。"


def test_our_evidence_chooses_between_two_places_of_a_quotation(llm):
    llm.teach("他在说", "他再说")
    assert fixed(llm, "他在说话，请你让他在说一遍。") == "他在说话，请你让他再说一遍。"


@pytest.mark.parametrize(
    ("wrong", "right", "settings"),
    [
        ("去北京", "到北京", {"ignore": ["grammar"]}),
        ("去北京", "到北京", {"allow": ["去北京"]}),
        ("去北京", "到北京", {"mode": "precision"}),
        ("因该", "将要", {"ignore": ["grammar"]}),
    ],
)
def test_an_edit_that_is_not_reported_costs_no_sure_finding_of_ours(llm, wrong, right, settings):
    llm.teach(wrong, right, kind="grammar")
    assert fixed(llm, "我们因该去北京。", **settings) == "我们应该去北京。"


def test_an_edit_must_quote_its_own_line(llm):
    answer = '{"edits": [{"line": 2, "wrong": "锁上门", "right": "关上门", "sure": true}]}'
    checker = Checker(**llm.settings)
    checker.llm.reader.score()
    llm.intercept = lambda body: llm.completion(answer)
    assert checker.check(f"{llm.faulty}\n天已经黑了。") == []


@pytest.mark.parametrize("settings", [{"allow": ["锁上"]}, {"terms": ["锁上门"]}])
def test_the_users_words_stay(llm, settings):
    assert fixed(llm, llm.faulty, **settings) == llm.faulty


def test_entities_stay(llm):
    assert Checker(**llm.settings).check_batch([llm.faulty], names=[[(11, 13)]]) == [[]]


def test_code_and_japanese_are_not_sent_and_places_stay_right(llm):
    text = (
        f"先运行 `秘密 --口令`。{llm.faulty}\n```\n密码 = 1\n```\n彼は東京の大学で勉強しています。"
    )
    assert fixed(llm, text) == text.replace("锁", "关")
    assert llm.lines and not set("秘密勉") & set("".join(llm.lines))


def test_precision_needs_our_own_evidence_and_applies_no_grammar(llm):
    llm.teach("改善效率", "提高效率", kind="grammar")
    text = "大家想改善效率。"
    assert fixed(llm, llm.faulty + text, mode="precision") == llm.faulty + text
    assert [each.kind for each in Checker(**llm.settings).check(text)] == ["grammar"]


def doubtful(least, most):
    """Return a text with one finding of ours in a range of confidences, and that finding."""
    words = ["因该", "已径", "时侯", "己经", "在次", "以经", "做为", "既使", "那怕", "到是", "在也"]
    texts = [frame.format(w) for w in words for frame in ("{}如此。", "他{}来了。", "{}是这样吧")]
    found = zip(texts, Checker(threshold=least).check_many(texts), strict=True)
    return next((text, own[0]) for text, own in found if len(own) == 1 and own[0].confidence < most)


def test_agreement_lifts_a_doubtful_finding_and_silence_lowers_it(llm, start_llm):
    text, finding = doubtful(0.35, 0.74)
    assert fixed(llm, text) == text
    other = start_llm()
    other.teach(text, Checker().fix(text))
    [lifted] = Checker(**other.settings, mode="precision").check(text)
    assert lifted.sources == (*finding.sources, "llm")


@pytest.mark.parametrize("is_misquoted", [False, True])
def test_a_line_whose_edit_was_dropped_has_not_been_passed(llm, is_misquoted):
    text, finding = doubtful(0.35, 0.74)
    checker = Checker(**llm.settings)
    checker.llm.reader.score()
    edit = {"line": 1, "wrong": "呢" * is_misquoted + text, "right": "这句话从头到尾都要重新写过"}
    llm.intercept = lambda body: llm.completion(json.dumps({"edits": [edit]}))
    assert checker.check(text) == Checker(**llm.settings).check(text) == [finding]


def test_only_the_terms_that_are_near_are_sent(llm):
    terms = ["奥美拉唑", "氯雷他定", "阿莫西林"]
    Checker(**llm.settings, terms=terms).check("医生开了奥美拉挫和氯雷他定。")
    prompt = llm.requests[-1]["messages"][0]["content"]
    assert [term in prompt for term in terms] == [True, True, False]


@pytest.mark.parametrize("settings", [{"ignore": ["llm"]}, {"kinds": ["date"]}, {"llm": ""}])
def test_nothing_is_sent_if_nothing_could_be_reported(llm, settings):
    assert Checker(**llm.settings | settings).check(llm.faulty) == [] and not llm.requests
