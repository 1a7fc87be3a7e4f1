import json

import pytest
import typer
from typer.testing import CliRunner

from spacy_cspell import ConfigError
from spacy_cspell.apps.cli.evaluate import evaluate
from spacy_cspell.baselines import SYSTEM_NAMES

app = typer.Typer()
app.command()(evaluate)


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False).stdout


def scores(*arguments):
    return json.loads(run(*arguments, "--format", "json"))


@pytest.fixture(autouse=True)
def files(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(
        "set.tsv", "我们去看苹果。\t我们去看香蕉。\n我们去看书。\t我们去看书。\n你好。\t你好吗。\n"
    )
    write("rules.tsv", "苹果\t香蕉\n")
    write("terms.txt", "苹果\n")
    write("input.txt", "(pid=A)\t我们去看苹果。\n(pid=B)\t你好。\n")
    write("truth.txt", "A, 5, 香, 6, 蕉\nB, 1, 您\n")
    write("clean.txt", "我们大家都去看苹果。\n我们大家都去看电影。\n")


@pytest.mark.parametrize("system", SYSTEM_NAMES)
def test_json_is_one_flat_object_of_fractions(system):
    result = scores("set.tsv", "--system", system)
    promised = "sighan_correction_f strict_correction_f false_positive_rate char_detection_f"
    assert set(promised.split()) <= set(result)
    assert all(isinstance(value, float) and 0 <= value <= 1 for value in result.values())


def test_the_checkers_options_and_equal_length_apply():
    assert scores("set.tsv", "--rules", "rules.tsv")["sighan_correction_recall"] == 1 / 2
    assert scores("set.tsv", "--rules", "rules.tsv", "--equal-length")["strict_correction_f"] == 1
    assert scores("set.tsv", "--rules=rules.tsv", "--terms=terms.txt")["char_detection_f"] == 0
    assert scores("set.tsv", "--kinds", "date")["char_detection_f"] == 0


def test_text_report():
    lines = run("set.tsv", "--rules", "rules.tsv").splitlines()
    assert lines[:2] == ["3 rows, 2 with errors", "False-positive rate: 0.00%"]
    row = next(line for line in lines if "official, correction" in line)
    assert row.split()[-4:] == ["66.67", "100.00", "50.00", "66.67"]


def test_false_alarms_on_clean_text():
    assert "of clean text: 500.0" in run("clean.txt", "--clean", "--rules", "rules.tsv")


def test_a_written_result_scores_the_same(tmp_path):
    direct = scores(
        "input.txt", "--truth", "truth.txt", "--rules", "rules.tsv", "--write-result", "out.txt"
    )
    assert (tmp_path / "out.txt").read_text("utf-8") == "A, 5, 香, 6, 蕉\nB, 0\n"
    del direct["false_alarms_per_character"]
    assert scores("truth.txt", "--result", "out.txt") == direct


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--system wu2010", "choose from cspell, wu2010-pm"),
        ("--format xml", "choose from text, json"),
        ("--system yu2013 --mode precision", "--mode cannot be used with --system yu2013"),
        ("--system yu2013 --top-k 0", "from 1 up"),
        ("--result truth.txt --system cspell", "--system cannot be used with --result"),
        ("--write-result set.tsv", "would overwrite"),
    ],
)
def test_options_that_do_not_fit_are_refused(arguments, message):
    with pytest.raises(ConfigError, match=message):
        run("set.tsv", *arguments.split())
