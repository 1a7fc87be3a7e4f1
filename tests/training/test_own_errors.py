"""Training from the package's model and a user's pairs, with no corpus."""

import lzma
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from confection import Config

from spacy_cspell import Checker
from spacy_cspell.apps.cli.train import train
from spacy_cspell.errors import InputError
from spacy_cspell.model.folder import load_model
from spacy_cspell.model.ranker import Forest, forest_in
from spacy_cspell.training.job import Job
from spacy_cspell.training.own_errors.folds import OwnFolds
from spacy_cspell.training.own_errors.texts import own_rows
from spacy_cspell.training.rankers.boosting import joined_forests
from spacy_cspell.training.steps import run_step

ROOT = Path(__file__).parents[2]
SENTENCES = (ROOT / "assets/sample/corpus/zh-CN/everyday.txt").read_text("utf-8").split()
# What one scanner makes of some characters.
MISREAD = str.maketrans("天们很家学时", "夭仞狠冢字肘")


@pytest.fixture
def job(tmp_path, write):
    config = Config().from_disk(ROOT / "configs" / "own-errors.cfg")
    config["own_errors"]["least_errors"], config["ranker"]["rows_a_block"] = 30, 10
    config["own_errors"]["trees"]["iterations"] = 40
    pairs = write("pairs.tsv", "\n".join(f"{s.translate(MISREAD)}\t{s}" for s in SENTENCES))
    absent = tmp_path / "absent"
    yield Job(config, absent, pairs, absent, absent, absent, tmp_path / "work", tmp_path / "model")
    shutil.rmtree(tmp_path / "model", ignore_errors=True)


def added_trees(job, file):
    own, package = (model.arrays(file) for model in (load_model(job.output), load_model()))
    forests = ("substitutions", "doubled_words", "others")
    return [len(own[f"{name}.leaves"]) - len(package[f"{name}.leaves"]) for name in forests]


def test_the_model_learns_the_pairs_and_keeps_what_it_knew(job, tmp_path):
    pytest.importorskip("catboost")
    del job.config["thorough"]
    job.config.to_disk(tmp_path / "own.cfg")
    train(config=tmp_path / "own.cfg", errors=job.errors, output=job.output, work=job.work)
    assert added_trees(job, "ranker.npz") == [40, 0, 0]
    assert added_trees(job, "thorough_ranker.npz") == [0, 0, 0]
    own, meant = Checker(model=job.output), "他们搬到了很远的地方，那时还没有通车。"
    assert Checker().fix(meant.translate(MISREAD)) != meant
    assert own.fix(meant.translate(MISREAD)) == meant
    assert own.fix(meant) == meant
    assert own.fix("这个问提很难回答。") == "这个问题很难回答。"


@pytest.mark.bert
def test_the_thorough_ranker_learns_too(job, monkeypatch):
    from spacy_cspell.engine.thorough.bert import load_bert

    pytest.importorskip("catboost")
    monkeypatch.setattr(load_bert(), "memory", load_bert().memory)  # The step replaces it.
    for step in ("start", "thorough-ranker"):
        run_step(job, step)
    assert added_trees(job, "thorough_ranker.npz") == [40, 0, 0]
    assert Checker(model=job.output, thorough=True).fix("他仞搬走了。") == "他们搬走了。"


@pytest.mark.parametrize("pairs", ["这个问提很难。\t这个问题很难。", "Hello\tHallo"])
def test_too_few_errors_are_refused(job, pairs):
    job.errors.write_text(pairs, encoding="utf-8")
    run_step(job, "start")
    with pytest.raises(InputError, match=r"too few errors.*adapt"):
        run_step(job, "ranker")


@pytest.mark.parametrize(("pair", "taken_out"), [("问提\t问题", 1), ("问提虢\t问题虢", 0)])
def test_no_row_is_read_with_its_own_count_though_the_package_has_it(job, pair, taken_out):
    job.errors.write_text(pair, encoding="utf-8")
    run_step(job, "start")
    folds, ids = OwnFolds(job, own_rows(job)), load_model().alphabet.ids("提题")[:, None]
    models = folds.model(0), load_model(), folds.model(1)
    own, package, other = (model.error_model.counts(*ids).sum() for model in models)
    assert own + taken_out == package < other


def test_starting_again_does_not_count_the_errors_twice(job):
    counts = []
    for _ in range(2):
        run_step(job, "start")
        counts.append(job.model().arrays("error_model.npz")["counts"].sum())
    assert counts[0] == counts[1] > load_model().arrays("error_model.npz")["counts"].sum()


@pytest.mark.parametrize("content", ['{"name": "my-old-model"}', "[]", "notes"])
def test_a_folder_with_other_files_is_left_alone(job, write, content):
    path = write("model/manifest.json", content)
    with pytest.raises(InputError, match="holds other files"):
        run_step(job, "start")
    assert (list(job.output.iterdir()), path.read_text()) == ([path], content)


def test_a_config_that_needs_a_corpus_points_to_the_one_that_does_not(job):
    del job.config["own_errors"]
    (job.work / "ids").mkdir(parents=True)  # As the sample's run leaves it.
    with pytest.raises(InputError, match=r"configs/own-errors\.cfg"):
        run_step(job, "start")


def test_right_text_is_read_as_it_was_saved_and_each_sentence_once(job, write):
    write("text/a.txt", f"仓库每周盘点一次，结果报给财务部门。\r\n{SENTENCES[0]}".encode("gbk"))
    write("text/b/c.md", "出库要有单据。 \n\nSee above.\n\n```\n代码不是正文。\n```\n")
    write("text/d.txt.xz", lzma.compress("出库要有单据。退货另行登记。".encode()))
    folder = write("text/e.png", b"\x89PNG\0").parent
    rows = own_rows(replace(job, proofread=folder))[len(SENTENCES) :]
    assert [row.correction.written for row in rows] == [
        "仓库每周盘点一次，结果报给财务部门。",
        "出库要有单据。",
        "退货另行登记。",
    ]
    with pytest.raises(InputError, match="holds no right text"):
        own_rows(replace(job, proofread=folder / "misspelt"))


def test_joined_forests_score_the_sum_whatever_their_depths():
    arrays = load_model().arrays("ranker.npz")
    parts = [forest_in(arrays, name) for name in ("doubled_words", "substitutions")]
    assert len(parts[0]["questions"]) != len(parts[1]["questions"])
    random = np.random.default_rng(0)
    columns = {name: random.normal(0, 3, 50) for part in parts for name in part["features"]}
    expected = sum(Forest(part).scores(columns) for part in parts)
    for order in (parts, parts[::-1]):
        assert Forest(joined_forests(*order)).scores(columns) == pytest.approx(expected)
