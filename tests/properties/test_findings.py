from itertools import pairwise

from hypothesis import example, given
from hypothesis import strategies as st

from spacy_cspell import Checker
from spacy_cspell.kinds import KINDS

SENTENCES = [
    "我们因该早点出发。",
    "这个问提很难回答，",
    "他己经养成了好习贯。",
    "這個問提我們因該討論。",
    "她高兴的跳了起来！",
    "会议定在2023年2月30日。",
    "请看（第三章。",
    "我们我们明天再说",
    "大家要再接再励。",
    "这个问題很重要。",
    "佢哋喺度食紧饭。",
    "请先 recieve 这个文件。",
    "今天天气很好。",
]
ODDITIES = ["\n", "\r\n", "\n\n", " ", "\u3000", "\u200b", "\ufeff", "\0", "\ud800", "𠮷", "👩‍👧"]
ODDITIES += ["e\u0301", "İ", "ﬁ", "\uf900", "`", "“", "」", "https://example.com/", "12.5%"]

sentences = st.sampled_from(SENTENCES)
fragments = st.builds(
    lambda sentence, start: sentence[start : start + 5], sentences, st.integers(0, 8)
)
others = st.sampled_from(ODDITIES) | fragments | st.text(max_size=3)
texts = st.lists(st.tuples(sentences, others).map("".join) | others, max_size=8).map("".join)


def eager_checker(**options):
    """A checker that reports all it can, so that findings compete for their places."""
    return Checker(threshold=0.02, kinds=KINDS, rules={"早点": "早些", "该早": "当早"}, **options)


@given(texts)
@example("𠮷\r\n".join(SENTENCES))
@example("".join(SENTENCES))
def test_findings_match_the_text_in_order_and_never_overlap(text):
    findings = eager_checker().check(text)
    for first, second in pairwise(findings):
        assert first.end <= second.start
        assert (first.start, first.end) != (second.start, second.end)
    for finding in findings:
        assert 0 <= finding.start <= finding.end <= len(text)
        assert text[finding.start : finding.end] == finding.text
        assert finding.text not in finding.suggestions


@given(st.lists(texts, min_size=2, max_size=4))
@example(SENTENCES)
def test_a_text_gets_the_same_findings_alone_and_in_a_batch(batch):
    checker = eager_checker()
    assert list(checker.check_many(batch)) == [checker.check(text) for text in batch]


@given(texts, sentences, texts, st.integers(0, 5), st.integers(1, 4))
@example("", "我们因该早点出发。", "", 2, 2)
def test_nothing_in_allow_is_touched(before, sentence, after, start, length):
    text, word = before + sentence + after, sentence[start : start + length].strip()
    places = [place for place in range(len(text)) if word and text.startswith(word, place)]
    for finding in eager_checker(allow=[word] if word else []).check(text):
        for place in places:
            assert finding.end <= place or finding.start >= place + len(word)


def test_the_sentences_give_the_properties_findings_to_judge():
    kinds = {finding.kind for finding in eager_checker().check("\n".join(SENTENCES))}
    assert kinds >= {"typo", "custom", "date", "bracket"}
