from dataclasses import replace
from pathlib import Path

import pytest

from spacy_cspell import Checker
from spacy_cspell.engine.safety.trees import FILE
from spacy_cspell.evaluation.sets.genres import FALSE, RIGHT, finding_key, text_key
from spacy_cspell.model.folder import Model, load_model
from spacy_cspell.training.job import Job
from spacy_cspell.training.safety.safety import build_safety

SAMPLE = Path(__file__).parents[2] / "assets/sample"
TREES = {"iterations": 60, "depth": 3, "learning_rate": 0.3, "thread_count": 1}
SAFETY = {
    "registers": {"chat": ["chat"]},
    "rules": ["stacked_stops"],
    "errors": ["everyday"],
    "keywords": ["names"],
    "names": ["names"],
    **dict.fromkeys(["titles", "renamed", "of_each_slip", "idioms", "made_up_errors"], 5),
    "rule_slips": [["，", "，，"]],
    "made_up_shares": {"doubled_character": 1},
    "frame_draws": 0,
    "weights": {},
    "statistics_trees": TREES,
    "rules_trees": TREES,
    "chances": {"balanced": 0.5, "precision": 0.87},
}
PEOPLE = ["我们", "你们", "他们", "大家", "同学们", "老师们", "客人们", "孩子们"]
# The labels call a plain typo meant, so only trees that have learnt from them spare it.
LABELLED = {
    FALSE: [f"{people}因该早点出发。。" for people in PEOPLE],
    RIGHT: [f"这个问提很难，，{people}都不会。" for people in PEOPLE],
}


@pytest.fixture
def job(tmp_path):
    for name in ("model", "genres"):
        (tmp_path / name).mkdir()
    for path in load_model().path.iterdir():
        if path.name != FILE:
            (tmp_path / "model" / path.name).symlink_to(path)
    genres = {"chat": LABELLED[FALSE], "prose": LABELLED[RIGHT], "names": ["周建康", "沈默岚"]}
    for name, texts in genres.items():
        (tmp_path / f"genres/{name}.txt").write_text("\n".join(texts), encoding="utf-8")
    rows = [
        "\t".join(map(str, (text_key(text), *finding_key(finding), verdict)))
        for verdict, texts in LABELLED.items()
        for text in texts
        for finding in Checker().check(text)
    ]
    (tmp_path / "labels.tsv").write_text("\n".join(rows), encoding="utf-8")
    config = {
        "training": {"seed": 0, "hold_out_every": 5},
        "ranker": {
            "folds": 2,
            "rows_a_block": 10,
            "sentences": 25,
            "dated_prose": [],
            "made_up": [],
        },
        "safety": SAFETY | {"labels": tmp_path / "labels.tsv"},
    }
    sources = SAMPLE / "corpus", SAMPLE / "errors/fit", *[tmp_path] * 4
    return Job(config, *sources, tmp_path / "model", SAMPLE / "proofread", tmp_path / "genres")


def test_the_step_learns_from_the_verdicts(job):
    pytest.importorskip("catboost")
    build_safety(job)
    checker = Checker(model=Model(job.output), mode="precision")
    spared, mended = "朋友们因该早点出发。", "这个问提很难，，朋友们都不会。"
    assert Checker(mode="precision").fix(spared) != spared
    assert checker.fix(spared) == spared
    assert checker.fix(mended) == "这个问题很难，朋友们都不会。"


def test_with_no_genres_the_model_uses_the_package_s_trees(job, capsys):
    build_safety(replace(job, genres=job.genres / "missing"))
    assert "--genres" in capsys.readouterr().err and not (job.output / FILE).exists()
    assert Checker(model=Model(job.output)).fix("我们因该早点出发。") == "我们应该早点出发。"
