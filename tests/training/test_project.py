"""project.yml, run by spaCy's own runner with steps that only write their outputs."""

import json
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
import srsly
from weasel.cli import run
from weasel.util import load_project_config

from spacy_cspell.resources import DEFAULT_MODEL
from spacy_cspell.training.steps import STEPS

ROOT = Path(__file__).parents[2]
VARIABLES = {"vars.unihan": "unihan", "vars.output": "我的 model"}


@pytest.fixture
def project(tmp_path, monkeypatch):
    shutil.copy(ROOT / "project.yml", tmp_path)
    for folder in ("assets", "configs"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    (tmp_path / "unihan").mkdir()
    monkeypatch.chdir(tmp_path)
    return load_project_config(tmp_path, overrides=VARIABLES)


@pytest.fixture
def steps_run(project, monkeypatch):
    """Return a function that runs a workflow, and lists the steps that were not skipped."""
    runs = []
    # Reading YAML anew for each step would take most of the time.
    lock_file = SimpleNamespace(read_yaml=srsly.read_json, write_yaml=srsly.write_json)
    monkeypatch.setattr(run, "srsly", lock_file)

    def steps_run(workflow="all", **variables):
        overrides = VARIABLES | {f"vars.{name}": value for name, value in variables.items()}
        config = load_project_config(Path(), overrides=overrides) if variables else project
        commands, earlier = config["commands"], len(runs)

        def pretend(script, **_):
            (command,) = [command for command in commands if command["script"] == script]
            runs.append(command["name"])
            manifest = [f"{overrides['vars.output']}/manifest.json"] * (runs[-1] in STEPS)
            for output in map(Path, command.get("outputs", []) + manifest):
                output.parent.mkdir(parents=True, exist_ok=True)
                output.write_text(str(len(runs)))

        monkeypatch.setattr(run, "run_commands", pretend)
        monkeypatch.setattr(run, "load_project_config", lambda *_, **__: config)
        run.project_run(Path(), workflow)
        return runs[earlier:]

    steps_run()
    return steps_run


def append(path):
    Path(path).parent.mkdir(exist_ok=True)
    with open(path, "a", encoding="utf-8") as file:
        file.write("\n")


def test_the_workflows_have_the_steps_in_order(project):
    steps = [name for name in project["workflows"]["all"] if name in STEPS]
    assert steps == list(STEPS)
    assert project["workflows"]["refit"] == steps[steps.index("language-model") + 1 :]


def test_each_file_of_a_model_is_the_output_of_one_step(project):
    outputs = [Path(path).name for step in project["commands"] for path in step.get("outputs", [])]
    files = json.loads((DEFAULT_MODEL / "manifest.json").read_bytes())["files"]
    assert [name for name in files if outputs.count(name) != 1] == []


def test_unchanged_steps_are_skipped(steps_run):
    assert steps_run() == ["evaluate"]


@pytest.mark.parametrize(
    ("changed", "first"),
    [
        ("configs/sample.cfg", "characters"),
        ("assets/sample/corpus/zh-TW/everyday.txt", "characters"),
        ("assets/rules/templates.tsv", "lexicon"),
        ("assets/sample/errors/fit/everyday.jsonl", "confusions"),
        ("assets/sample/lists/ids.tsv.xz", "confusions"),
        ("我的 model/network.npz", "network"),
    ],
)
def test_a_change_reruns_its_step_and_those_that_build_on_it(steps_run, changed, first):
    append(changed)
    steps = steps_run()
    assert steps[0] == first
    assert {"network", "ranker", "manifest", "package"} <= set(steps)


def test_a_new_genre_is_learnt_without_training_the_rankers(steps_run):
    append("work/genres/chat.txt")
    assert steps_run("refit") == ["safety", "manifest"]


def test_new_pairs_start_from_the_package_s_model_again_and_need_no_unihan(steps_run):
    own = {"config": "configs/own-errors.cfg", "unihan": "nowhere"}
    assert steps_run("errors", **own)[0] == "start"
    assert steps_run("errors", **own) == []
    append("assets/sample/errors/fit/everyday.jsonl")
    steps = steps_run("errors", **own)
    assert (steps[0], steps[-1]) == ("start", "manifest")


def test_each_sample_input_is_a_described_asset(project):
    inputs = {Path(path) for step in project["commands"] for path in step.get("deps", [])}
    samples = {path for path in inputs if "sample" in path.parts}
    assert (
        set()
        < samples
        < {Path(asset["dest"]) for asset in project["assets"] if asset["description"]}
    )


def test_a_lost_manifest_is_written_again_without_training(steps_run):
    Path("我的 model/manifest.json").unlink()
    assert steps_run("refit") == ["manifest"]


def test_another_output_folder_is_trained_whole(steps_run):
    assert steps_run(output="other", lists="nowhere")[: len(STEPS)] == list(STEPS)
