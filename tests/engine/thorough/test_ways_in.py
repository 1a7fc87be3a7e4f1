"""Each way in gives the findings of a thorough Checker. Child processes find the toy's cache."""

import json
import os
import pickle

import pytest
import spacy

from spacy_cspell import Checker, ConfigError, progress
from spacy_cspell.engine import thorough
from spacy_cspell.model import folder

from ...helpers import run_command

TEXTS = ["我们因该早点出发，不然就赶不上火车了。", "這個問提很難，他己經想了三天。"]
EVERYTHING = {"thorough": True, "threshold": 0}
STAGES = ("cspell_templates", "cspell_channel")


@pytest.fixture
def expected(model):
    findings = list(Checker(model=model, **EVERYTHING).check_many(TEXTS))
    assert findings != list(Checker(threshold=0).check_many(TEXTS))
    return findings


@pytest.fixture
def pipeline(model, monkeypatch):
    """Make pipelines while the default model forgets whatever it builds on the toy."""
    shared = folder.load_model()
    monkeypatch.setattr(shared, "_derived", {})

    def make(*factories, requirements=()):
        nlp = spacy.blank("zh", meta={"requirements": list(requirements)})
        for name in factories:
            nlp.add_pipe(name, config={} if name in STAGES else EVERYTHING)
        return nlp

    return make


@pytest.fixture
def command(toy_source, tmp_path):
    rows = [json.dumps({"text": text, "source": text, "target": text}) for text in TEXTS]
    (tmp_path / "rows.jsonl").write_text("\n".join(rows))
    for name, text in zip("ab", TEXTS, strict=True):
        (tmp_path / f"{name}.txt").write_text(text, encoding="utf-8")
    offline = {"HF_HUB_OFFLINE": "1", "HF_HOME": str(tmp_path / "hub")}
    return lambda line: run_command(*line.split(), cwd=tmp_path, env=os.environ | offline)


def confidences(findings):
    return [finding.confidence for found in findings for finding in found]


@pytest.mark.parametrize("factories", [["cspell"], ["cspell_apply"], [*STAGES, "cspell_merge"]])
def test_components(pipeline, expected, factories):
    assert [doc._.cspell_findings for doc in pipeline(*factories).pipe(TEXTS)] == expected


def test_a_saved_pipeline_stays_thorough_unless_overridden(pipeline, expected, tmp_path):
    nlp, path = pipeline("cspell"), tmp_path / "saved"
    nlp.to_disk(path)
    for loaded in (spacy.load(path), pickle.loads(pickle.dumps(nlp))):
        assert loaded(TEXTS[0])._.cspell_findings == expected[0]
        assert loaded.meta["requirements"][0].startswith("spacy-cspell[thorough]>=")
    quick = spacy.load(path, config={"components.cspell.thorough": False})
    assert quick(TEXTS[0])._.cspell_findings == Checker(threshold=0).check(TEXTS[0])


@pytest.mark.parametrize(
    ("line", "changed"),
    [
        ("spacy_cspell==0.1.0", "spacy_cspell[thorough]==0.1.0"),
        ("spacy-cspell[ray] @ file:///a", "spacy-cspell[ray,thorough] @ file:///a"),
        ("spacy-cspell[thorough]", "spacy-cspell[thorough]"),
    ],
)
def test_a_requirement_of_the_users_own_gains_the_extra(pipeline, line, changed):
    nlp = pipeline("cspell", requirements=["spacy-cspell-tools", line])
    assert nlp.meta["requirements"] == ["spacy-cspell-tools", changed]


def test_a_missing_extra_is_named_when_the_component_is_added(pipeline, monkeypatch):
    monkeypatch.setattr(thorough, "find_spec", lambda name: None)
    with pytest.raises(ConfigError, match="extra `thorough`"):
        pipeline("cspell")


@pytest.mark.parametrize("flags", ["--thorough", "--config on.toml --jobs 2"])
def test_check(command, expected, tmp_path, flags):
    (tmp_path / "on.toml").write_text("thorough = true")
    lines = command(f"check a.txt b.txt --threshold 0 --format json {flags}").stdout.splitlines()
    assert [json.loads(line)["confidence"] for line in lines] == confidences(expected)


def test_a_flag_turns_the_setting_off(command, tmp_path):
    (tmp_path / "spacy-cspell.toml").write_text("thorough = true")
    assert command("fix a.txt --no-thorough").stdout == TEXTS[0].replace("因", "应")


def test_explain_says_what_berts_gain_means(command, expected):
    assert "(BERT finds the " in command("check a.txt --thorough --threshold 0 --explain").stdout


def test_corpus(command, expected, tmp_path):
    result = command("corpus rows.jsonl -o out.jsonl --thorough --threshold 0 --workers 1")
    assert result.returncode == 0, result.stderr
    rows = map(json.loads, (tmp_path / "out.jsonl").read_bytes().splitlines())
    found = [finding["confidence"] for row in rows for finding in row["cspell_findings"]]
    assert found == confidences(expected)


@pytest.mark.parametrize(
    "line", ["check a.txt -j 2", "fix a.txt", "evaluate rows.jsonl", "corpus rows.jsonl -o o.jsonl"]
)
def test_a_failed_download_is_one_error(command, line):
    result = command(f"{line} --thorough")
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr.count("error: ") == 1
    assert "download --from" in result.stderr
    assert "Traceback" not in result.stderr


def test_info_says_whether_bert_is_prepared(command, request):
    def is_prepared():
        return json.loads(command("info --format json").stdout)["thorough"]["prepared"]

    assert not is_prepared()
    request.getfixturevalue("toy_bert")
    assert is_prepared()


def test_progress_is_heard_inside_one_document(model):
    text, steps = f"{TEXTS[0]}\n" * 500, []
    with progress.listening(steps.append), progress.counting_as(100, len(text)):
        Checker(thorough=True, model=model).check(text)
    assert sum(steps) == pytest.approx(100)
    assert max(steps) < 50
