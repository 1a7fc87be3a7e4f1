"""Every expected value here is worked by hand from the rows above it."""

import pytest

from spacy_cspell import Finding
from spacy_cspell.evaluation.scoring.exact_fixes import exact_fixes
from spacy_cspell.evaluation.scoring.scores import score
from spacy_cspell.evaluation.sets.example import Example


def at(start, *suggestions, length=1):
    return Finding(start, start + length, "", suggestions, "typo", 1.0, "", ())


ROWS = [
    ("我因该去", "我应该去", [at(1, "应")]),  # Corrected.
    ("有个问提", "有个问题", [at(3, "体", "题")]),  # Found; only the second suggestion is right.
    ("因该没问提", "应该没问题", [at(0, "应")]),  # One of two errors.
    ("他很高行", "他很高兴", []),  # Missed.
    ("明天在见", "明天再见", [at(0, "今")]),  # Flagged in the wrong place.
    ("天气很好", "天气很好", [at(0, "田"), at(3)]),  # Two false alarms.
    ("我们走吧", "我们走吧", []),
    ("下雨", "下雨", []),
]
# 5 erroneous rows and 3 clean; 5 flagged. 6 errors; 6 places flagged, 3 rightly, 2 corrected.
EXPECTED = {
    "false_positive_rate": 1 / 3,
    "sighan13_detection_accuracy": 6 / 8,
    "sighan13_detection_precision": 4 / 5,
    "sighan13_detection_recall": 4 / 5,
    "sighan13_detection_f": 4 / 5,
    "sighan13_location_accuracy": 4 / 8,
    "sighan13_location_precision": 2 / 5,
    "sighan13_location_recall": 2 / 5,
    "sighan13_location_f": 2 / 5,
    "sighan13_correction_accuracy": 3 / 8,
    "sighan13_correction_precision": 1 / 5,
    "sighan_detection_accuracy": 4 / 8,
    "sighan_detection_precision": 2 / 3,
    "sighan_detection_recall": 2 / 5,
    "sighan_detection_f": 1 / 2,
    "sighan_correction_accuracy": 3 / 8,
    "sighan_correction_precision": 1 / 2,
    "sighan_correction_recall": 1 / 5,
    "sighan_correction_f": 2 / 7,
    "strict_detection_precision": 2 / 5,
    "strict_detection_recall": 2 / 5,
    "strict_detection_f": 2 / 5,
    "strict_correction_precision": 1 / 5,
    "strict_correction_recall": 1 / 5,
    "strict_correction_f": 1 / 5,
    "char_detection_precision": 3 / 6,
    "char_detection_recall": 3 / 6,
    "char_detection_f": 1 / 2,
    "char_correction_precision": 2 / 6,
    "char_correction_recall": 2 / 6,
    "char_correction_f": 1 / 3,
    "wu2010_precision": 3 / 6,
    "wu2010_detection": 3 / 6,
    "wu2010_correction": 2 / 6,
    "wu2010_f": 2 / 5,
    "nlptea_detection": 1 / 2,
    "nlptea_correction": (1 + 1 / 2 + 1) / 3,
    "nlptea_overall": 5 / 8,
    "false_alarms_per_character": 2 / 10,
}


def scored(rows):
    return score([Example("", s, t) for s, t, _ in rows], [found for _, _, found in rows])


def test_every_score():
    assert scored(ROWS) == pytest.approx(EXPECTED)


def test_precision_is_over_what_was_flagged_and_recall_over_the_errors():
    scores = scored([ROWS[0], ROWS[3], ROWS[3]])
    for key, value in scores.items():
        if key.endswith(("_precision", "_recall")):
            assert value == pytest.approx(1 if key.endswith("_precision") else 1 / 3), key


def test_a_finding_with_no_suggestion_flags_but_never_corrects():
    scores = scored([("我因该去", "我应该去", [at(1)]), ("下雨", "下雨", [at(0)])])
    assert scores["false_positive_rate"] == 1
    assert scores["sighan_detection_recall"] == 1
    assert scores["sighan_correction_recall"] == scores["nlptea_correction"] == 0


def test_edits_of_unequal_length():
    scores = scored(
        [
            ("技突飞猛进", "技术突飞猛进", [at(1, "术", length=0)]),
            ("因该是是的", "应该是的", [at(2, "")]),
        ]
    )
    assert scores["char_correction_precision"] == 1
    assert scores["char_correction_recall"] == pytest.approx(2 / 3)
    assert scores["strict_correction_recall"] == 1 / 2


def test_nlptea_accepts_every_gold_suggestion_and_penalises_the_rest():
    example = Example("", "我好开心", "我很开心", extra={"alternatives": ["我真开心"]})
    scores = score([example], [[at(1, "真", "很", "不", "没")]])
    assert scores["nlptea_correction"] == 2 / 4
    assert scores["char_correction_f"] == 1


def test_a_set_of_positions_has_no_correction_scores():
    examples = [Example("", "我因该去", None, (1,)), Example("", "下雨", None)]
    scores = score(examples, [[at(1, "银")], []])
    assert scores["sighan13_location_f"] == 1
    assert not [key for key in scores if "correction" in key]


def test_nothing_to_divide_by_gives_zero():
    assert set(scored([("他很高行", "他很高兴", [])]).values()) == {0}


def test_rows_are_fixed_exactly_or_made_better_or_worse():
    rows = [
        (Example("", "问提很难", "问题很难"), [at(1, "题")]),
        (Example("", "问提很男", "问题很难"), [at(1, "题")]),
        (Example("", "问题很很难", "问题很难"), []),
        (Example("", "问题很很难", "问题很难"), [at(2, "")]),
        (Example("", "问题很难", "问题很难"), [at(1, "提")]),
    ]
    assert exact_fixes(*zip(*rows, strict=True)) == {
        "fixed_exactly": 2 / 4,
        "length_fixed_exactly": 1 / 2,
        "rows_made_better": 3,
        "rows_made_worse": 1,
    }
