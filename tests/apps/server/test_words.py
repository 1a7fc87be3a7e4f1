import pytest

from spacy_cspell import Finding
from spacy_cspell.apps.server.words import word_to_allow
from spacy_cspell.model.folder import load_model


def word(marked, kind, *suggestions, **evidence):
    before, old, after = marked.split("|")
    start = len(before)
    finding = Finding(start, start + len(old), old, suggestions, kind, 0.9, "", (), evidence)
    return word_to_allow(before + old + after, finding, load_model())


@pytest.mark.parametrize(
    ("marked", "kind", "suggestion", "expected"),
    [
        ("我今天买了|咳|不容缓糖浆。", "idiom", "刻", "咳不容缓"),
        ("我看到周杰|轮|在台上。", "typo", "伦", "周杰轮"),
        ("我看到周傑|輪|在台上。", "typo", "倫", "周傑輪"),
        ("😀我们|因|该走了", "typo", "应", "因该"),
        ("我们|因\n该|走了", "custom", "应\n该", "因该"),
        ("请来找赵|堃|。", "typo", "坤", "赵堃"),
        ("他迫不||待地说", "missing", "及", "迫不待"),
        ("用|Pytorh|训练", "english", "PyTorch", "Pytorh"),
        ("试试|Nova Pad|吧", "term", "NovaPad", "Nova Pad"),
    ],
)
def test_the_word_is_the_one_that_the_suggestion_would_make(marked, kind, suggestion, expected):
    assert word(marked, kind, suggestion) == expected


def test_a_quotation_is_offered_whole():
    assert word("他念道：床前|名|月光。", "idiom", "明", phrase="床前明月光") == "床前名月光"


@pytest.mark.parametrize(
    "finding",
    [
        ("在2月|30|日", "date"),
        ("读书会|（|名额有限", "bracket"),
        ("结束|，。|", "punctuation", "。"),
        ("我的|的|书", "extra", ""),
        ("我们|已经已经|读过", "extra", "已经"),
        ("他走了，||丁", "missing", "了"),
        ("他耐心|的|解决了问题", "particle", "地"),
        ("再试一次|,|就好了", "typo", "，"),
        ("再试一次|,|就好了", "style", "，"),
    ],
)
def test_no_word_is_offered_where_none_was_meant(finding):
    assert word(*finding) is None
