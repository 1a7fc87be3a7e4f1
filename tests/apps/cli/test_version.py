import json
from pathlib import Path

from spacy_cspell import __version__
from spacy_cspell.apps.cli import info
from spacy_cspell.model.manifest import write_manifest


def test_both_versions_are_shown(command, tmp_path, monkeypatch):
    facts = json.loads(command("info", "--format", "json").out)
    assert facts["version"] == __version__
    assert Path(facts["model"]["path"], "manifest.json").is_file()
    assert facts["model"]["path"] in command("info").out
    expected = f"spacy-cspell {__version__} (model {facts['model']['version']})"
    assert command("--version").out.strip() == expected
    monkeypatch.setattr(info, "DEFAULT_MODEL", tmp_path)
    assert "(model damaged)" in command("--version").out
    write_manifest(tmp_path, version="7.1")
    assert "(model 7.1)" in command("--version").out


def test_a_model_folder_of_an_older_release_is_unversioned(command, tmp_path):
    write_manifest(tmp_path)
    assert "  version: unversioned" in command("info", "--model", tmp_path).out
