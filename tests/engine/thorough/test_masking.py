import numpy as np
import pytest

from spacy_cspell import Checker
from spacy_cspell.engine.proposals.batch import Batch
from spacy_cspell.engine.thorough import bert
from spacy_cspell.engine.thorough.masking import WIDE, Window, plan_passes
from spacy_cspell.text.document import Document

TEXTS = [
    "我们因该早点出发，不然就赶不上火车了。",
    "",
    "這個問提很難，他己經想了三天。\n第二行也有的的錯誤",
    "Only English here.",
    "请运行 make 以后在试一次" * 3,
]


def planned(text, places, window, model, toy_bert):
    batch = Batch([Document.read(text, model.folding)], model)
    keys = np.array([4 * batch.positions_of(0, np.array(at)) + size for at, size in places])
    words = [*toy_bert.tokens]
    passes = plan_passes(batch, keys, window)
    spelt = ("".join(words[token] for token in run.tokens) for run in passes)
    return sorted(text.replace("[MASK]", "_").removesuffix("[SEP]") for text in spelt)


@pytest.mark.parametrize(
    ("places", "expected"),
    [
        ([(1, 1)], ["我_今天都在学校里面"]),
        ([(2, 2)], ["我们__都在学校里面上课"]),
        ([(2, 0)], ["我们_今天都在学校里面"]),
        ([(12, 0)], ["都在学校里面上课_"]),
        ([(1, 1), (7, 1)], ["我_今天都在学_里面上课"]),
        ([(1, 1), (2, 1)], ["我_今天都在学校里面", "我们_天都在学校里面上"]),
    ],
)
def test_a_mask_stays_in_its_line_and_shares_a_pass_if_it_can(places, expected, model, toy_bert):
    text = "我们今天都在学校里面上课\n下一行"
    assert planned(text, places, Window(8, 72), model, toy_bert) == expected


def test_a_wide_window_has_a_pass_to_itself(model, toy_bert):
    passes = planned("我们今天都在学校里面上课", [(1, 1), (7, 1)], WIDE, model, toy_bert)
    assert passes == ["我_今天都在学校里面上课", "我们今天都在学_里面上课"]


def test_a_text_gets_the_same_findings_alone_and_in_a_batch(model, toy_bert):
    checker = Checker(thorough=True, threshold=0, model=model)
    together = list(checker.check_many(TEXTS))
    assert any("bert" in finding.sources for findings in together for finding in findings)
    toy_bert.memory = bert.RecentPasses()
    assert [checker.check(text) for text in TEXTS] == together


def test_an_edited_text_is_read_again_only_where_it_changed(model, toy_bert, passes):
    checker, essay = Checker(thorough=True, model=model), "\n".join(TEXTS) + "。"
    checker.check(essay)
    before, added = len(passes), "他的成积很好。"
    checker.check(f"{added}\n\n{essay}")
    checker.check(f"{essay}\n\n{added}")
    new_passes = len(passes) - before
    toy_bert.memory = bert.RecentPasses()
    passes.clear()
    checker.check(added)
    assert 0 < new_passes <= len(passes)


def test_allowed_words_and_names_are_not_even_looked_at(model, passes):
    assert Checker(thorough=True, model=model, allow=["因该"]).check("因该") == []
    assert Checker(thorough=True, model=model).check_batch(["因该"], names=[[(0, 2)]]) == [[]]
    assert passes == []


def test_a_very_long_line_is_read_in_short_passes(model, passes):
    Checker(thorough=True, model=model).check("我们因该早点出发他己经走了这个问提很难" * 450)
    assert 0 < max(map(len, passes)) < 100


def test_the_memory_forgets_the_oldest(monkeypatch):
    monkeypatch.setattr(bert, "_REMEMBERED_BYTES", 8)
    memory = bert.RecentPasses()
    memory.put(b"a", b"1111")
    memory.put(b"b", b"2222")
    memory.get(b"a")
    memory.put(b"c", b"3333")
    assert [memory.get(run) for run in (b"a", b"b", b"c")] == [b"1111", None, b"3333"]
