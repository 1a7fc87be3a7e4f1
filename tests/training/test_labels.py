import numpy as np
import pytest

from spacy_cspell.engine.proposals.edits import Edits
from spacy_cspell.training.rankers.teacher import edit_names, read_scores, write_scores
from spacy_cspell.training.rankers.texts import Row, with_errors_put_back
from spacy_cspell.training.rankers.truth import Truth
from spacy_cspell.training.sources.real_errors import PROOFREAD, Correction

from ..helpers import batch_of


def edit(batch, offset, removed, new, owner=0):
    symbols = [*batch.model.alphabet.ids(new), 0, 0]
    return Edits.of(batch.positions_of(owner, np.array([offset])), *symbols[:2], removed=removed)


@pytest.mark.parametrize(
    ("written", "meant", "right", "wrong"),
    [
        ("这个问提很难", "这个问题很难", (3, 1, "题"), (3, 1, "体")),
        ("這個問提很難", "這個問題很難", (3, 1, "题"), (2, 1, "题")),
        ("这个问很难", "这个问题很难", (3, 0, "题"), (2, 0, "题")),
        ("这个问了题很难", "这个问题很难", (3, 1, ""), (4, 1, "")),
        ("这个题问很难", "这个问题很难", (2, 2, "问题"), (2, 2, "问答")),
    ],
)
def test_only_the_edit_that_mends_an_error_is_right(written, meant, right, wrong):
    batch = batch_of(written)
    truth = Truth(batch, [meant])
    assert truth.are_whole(edit(batch, *right)).tolist() == [True]
    assert truth.are_right(edit(batch, *wrong)).tolist() == [False]


def test_half_of_a_wrong_word_is_right_but_not_whole():
    batch = batch_of("计算机拥护很多")
    truth, half = Truth(batch, ["计算机用户很多"]), edit(batch, 3, 1, "用")
    assert truth.are_right(half).all()
    assert not truth.are_whole(half).any()


def test_a_teachers_score_follows_its_edit_into_another_batch(tmp_path):
    alone, together = batch_of("这个问提很难"), batch_of("那个问提很难", "这个问提很难")
    write_scores(tmp_path, edit_names(alone, edit(alone, 3, 1, "题")), np.array([2.5]))
    other, same = (edit_names(together, edit(together, 3, 1, "题", owner)) for owner in (0, 1))
    assert read_scores(tmp_path, same).tolist() == [2.5]
    assert np.isnan(read_scores(tmp_path, other)).all()


def test_a_chapter_gets_its_sentences_real_error_in_place_of_that_row():
    written, meant = "这个问提要等到下一章再讨论。", "这个问题要等到下一章再讨论。"
    chapter = f"第一章\n{meant}"
    rows = [
        Row(Correction("commits", written, meant), 3),
        Row(Correction(PROOFREAD, chapter, chapter), 3),
    ]
    assert with_errors_put_back(rows) == [
        Row(Correction(PROOFREAD, f"第一章\n{written}", chapter), 3)
    ]
