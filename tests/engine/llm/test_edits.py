"""What becomes of a model's answer."""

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


def test_only_the_terms_that_are_near_are_sent(llm):
    terms = ["奥美拉唑", "氯雷他定", "阿莫西林"]
    Checker(**llm.settings, terms=terms).check("医生开了奥美拉挫和氯雷他定。")
    prompt = llm.requests[-1]["messages"][0]["content"]
    assert [term in prompt for term in terms] == [True, True, False]


@pytest.mark.parametrize("settings", [{"ignore": ["llm"]}, {"kinds": ["date"]}, {"llm": ""}])
def test_nothing_is_sent_if_nothing_could_be_reported(llm, settings):
    assert Checker(**llm.settings | settings).check(llm.faulty) == [] and not llm.requests
