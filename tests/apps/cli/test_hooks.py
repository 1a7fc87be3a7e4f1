"""The pre-commit hooks' commands, run as pre-commit runs them: with each file named."""

import tomllib
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parents[3]
HOOKS = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_bytes())


@pytest.mark.parametrize("hook", HOOKS, ids=lambda hook: hook["id"])
def test_a_hook_obeys_exclude(command, write, hook):
    write("spacy-cspell.toml", 'exclude = ["generated/"]\n[rules]\n"因该" = "应该"\n')
    generated, written = write("generated/a.md", "因该"), write("b.md", "因该")
    arguments = hook["entry"].split()[1:]
    result = command(*arguments, "generated/a.md")
    assert (result.code, result.out, generated.read_bytes().decode()) == (0, "", "因该")
    result = command(*arguments, "generated/a.md", "b.md")
    assert "应该" in result.out + written.read_bytes().decode() and "generated" not in result.out


@pytest.mark.parametrize("hook", HOOKS, ids=lambda hook: hook["id"])
def test_a_hook_installs_the_thorough_check(hook):
    project = tomllib.loads((ROOT / "pyproject.toml").read_bytes().decode())["project"]
    [requirement] = hook["additional_dependencies"]
    extras = set(requirement.removeprefix(".[").removesuffix("]").split(","))
    assert "thorough" in extras and extras <= project["optional-dependencies"].keys()
