from spacy_cspell import Checker, Finding
from spacy_cspell.engine.merge.candidate import Candidate
from spacy_cspell.engine.merge.overlaps import Claims, without_overlaps
from spacy_cspell.engine.merge.strategies import intersection, learned, union


def candidate(start, sources, votes=1, confidence=0.5, end=None):
    end = start + 1 if end is None else end
    return Candidate(start, end, "", ("对",), "typo", confidence, "", sources, votes=votes)


BOTH = candidate(0, ("templates", "channel"), votes=2, confidence=0.9)
TEMPLATES = candidate(2, ("templates",))
CHANNEL = candidate(4, ("channel",), confidence=0.2)
NEAR_MISS = candidate(6, ("channel",), votes=0, confidence=0.1)
CANDIDATES = [BOTH, TEMPLATES, CHANNEL, NEAR_MISS]


def test_each_strategy_picks_its_candidates():
    assert list(intersection(CANDIDATES, 0.3)) == [BOTH]
    assert list(union(CANDIDATES, 0.3)) == [BOTH, TEMPLATES, CHANNEL]
    assert list(learned(CANDIDATES, 0.3)) == [BOTH, TEMPLATES]


def test_both_stages_find_the_papers_example():
    assert Checker(strategy="intersection").fix("就像是在告訢我們") == "就像是在告訴我們"


def test_a_slip_has_no_votes_and_goes_by_the_threshold():
    sure, unsure = (candidate(0, ("extra",), votes=None, confidence=c) for c in (0.5, 0.2))
    assert list(intersection([sure, unsure], 0.3)) == [sure]


def test_what_a_strategy_chose_is_reported_as_a_plain_finding():
    (finding,) = Checker().check("就像是在告訢我們")
    assert finding == Finding.from_dict(finding.to_dict())


def test_an_insertion_may_touch_a_finding_but_not_split_it():
    word, inside, beside = (candidate(a, ("x",), end=b) for a, b in ((1, 3), (2, 2), (3, 3)))
    assert without_overlaps([word, inside, beside], Claims(5)) == [word, beside]


def test_only_one_finding_adds_at_a_words_end():
    longer = Finding(0, 3, "构造函", ("构造函数",), "term", 0.5, "错", ("a",))
    inserted = Finding(3, 3, "", ("数",), "missing", 0.5, "错", ("b",))
    assert without_overlaps([longer, inserted], Claims(4)) == [longer]
    assert without_overlaps([inserted, longer], Claims(4)) == [inserted]


def test_checks_that_agree_are_both_named():
    (kept,) = without_overlaps([candidate(0, ("a",)), candidate(0, ("b",))], Claims(1))
    assert kept.sources == ("a", "b")


def test_agreeing_findings_keep_the_surer_confidence():
    doubtful, sure = (Finding(0, 1, "因", ("应",), "typo", c, "错", ("a",)) for c in (0.2, 0.9))
    assert without_overlaps([doubtful, sure], Claims(1)) == [sure]
