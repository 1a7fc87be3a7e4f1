from dataclasses import replace

import pytest

from spacy_cspell import Checker
from spacy_cspell.engine.merge.candidate import Candidate, as_finding


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("这个问提很难。", "“问提”可能是错别字，建议改为“问题”。"),
        ("這個問提很難。", "「問提」可能是錯別字，建議改為「問題」。"),
        ("请大家注安全。", "“注意”可能漏了“意”字。"),
        ("他跑的很快。", "程度或结果，用“得”。"),
        ("我们高兴的跳了起来。", "说明怎样做，用“地”。"),
    ],
)
def test_a_message_names_the_word_or_the_reason(text, said):
    (finding,) = Checker().check(text)
    assert finding.message.endswith(said)


def test_only_a_likely_finding_gets_the_note():
    likely = Candidate(0, 1, "至", ("止",), "typo", 0.8, "甲。", (), note="乙。")
    assert as_finding(likely).message == "甲。乙。"
    assert as_finding(replace(likely, confidence=0.4)).message == "甲。"
