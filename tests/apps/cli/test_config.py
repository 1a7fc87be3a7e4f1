import json
import tomllib
from pathlib import Path

import jsonschema
import pytest

from spacy_cspell.settings import MODE_THRESHOLDS, From
from spacy_cspell.user.configuration.files import Configs
from spacy_cspell.user.configuration.project_settings import ProjectSettings

TEXT = "甲方，乙方，丙方"
RULES = 'kinds = ["custom"]\nrules = { "甲方" = "一", "乙方" = "二" }\n'


@pytest.mark.parametrize(
    ("name", "head"), [("spacy-cspell.toml", "\ufeff"), ("pyproject.toml", "[tool.spacy-cspell]\n")]
)
def test_settings_are_read_from_either_file(command, write, name, head):
    write(name, head + RULES + 'allow = ["乙方"]')
    assert command("fix", "-", stdin=TEXT).out == "一，乙方，丙方"


def test_each_file_takes_the_nearest_settings(command, write):
    write("spacy-cspell.toml", RULES)
    write("a/pyproject.toml", "[tool.other]\nbroken")
    write("b/spacy-cspell.toml", 'kinds = ["custom"]\nrules = "lists/rules.tsv"')
    write("b/lists/rules.tsv", "丙方\t三\n")
    write("a/x.txt", f"{TEXT}\n")
    write("b/deep/x.txt", f"{TEXT}\n")
    assert command("fix", ".").out == "一，二，丙方\n甲方，乙方，三\n"


def test_word_lists_add_up(command, write):
    write("spacy-cspell.toml", RULES + 'allow-files = ["allow.txt"]')
    write("allow.txt", "甲方\n")
    write("more.txt", "丙方 三\n")
    assert command("fix", "-", "--rules", "more.txt", stdin=TEXT).out == "甲方，二，三"


def test_exclude_applies_to_folders_only(command, write):
    write("spacy-cspell.toml", RULES + 'exclude = ["old/"]')
    write("docs/old/a.txt", TEXT)
    assert command("check", ".").code == 0
    assert command("check", "docs/old/a.txt").code == 1


@pytest.mark.parametrize(
    ("settings", "flags", "expected"),
    [
        ("", {}, MODE_THRESHOLDS["precision"]),
        ('mode = "detection"\nthreshold = 0.1', {}, MODE_THRESHOLDS["precision"]),
        ("threshold = 0.999", {}, 0.999),
        ('fix-mode = "balanced"', {}, MODE_THRESHOLDS["balanced"]),
        ("threshold = 0.999", {"mode": "detection"}, MODE_THRESHOLDS["detection"]),
        ("", {"threshold": 0.0}, 0.0),
    ],
)
def test_fix_is_precise_unless_told_otherwise(write, settings, flags, expected):
    config = Configs(write("a.toml", settings)).of(Path.cwd())
    assert config.settings.to_fix().under(flags).least_confidence == expected


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ('mdoe = "precision"', "Did you mean 'mode'"),
        ('mode = "strict"', "detection"),
        ("fix-mode = 3", "fix-mode"),
        ("model = 3", "model"),
        ("threshold = nan", "from 0 to 1"),
        ("top-k = 3", "no setting 'top-k'"),
        ('thorough = "yes"', "true or false"),
        ("allow = [1]", "allow"),
        ("exclude = [1]", "exclude"),
        ('[rules]\n因该 = "应该"', "line 2"),
    ],
)
def test_a_bad_setting_names_its_file_and_cause(command, write, settings, cause):
    write("spacy-cspell.toml", settings)
    result = command("check", "-")
    assert result.code == 2
    assert "spacy-cspell.toml" in result.err
    assert cause in result.err


@pytest.mark.parametrize(
    ("toml", "has_hint"),
    [('[rules]\n因该 = "应该"', True), ("allow = [云栖]", True), ('allow = ["云栖"', False)],
)
def test_bad_toml_gets_the_hint_only_where_it_fits(command, tmp_path, toml, has_hint):
    (tmp_path / "spacy-cspell.toml").write_bytes(toml.encode())
    result = command("check", "-")
    assert (result.code, "need quotes" in result.err) == (2, has_hint)


def test_the_schema_is_current_and_tells_right_settings_from_wrong():
    schema = json.loads((Path(__file__).parents[3] / "spacy-cspell.schema.json").read_bytes())
    assert schema == ProjectSettings.schema_for(From.FILE), "Run assets/build/schema.py."
    is_valid = jsonschema.Draft202012Validator(schema).is_valid
    assert is_valid(tomllib.loads(RULES + 'terms = "a.txt"\nfix-mode = "balanced"\ncontext = "a"'))
    assert not any(map(is_valid, [{"mode": "loud"}, {"threshold": 2}, {"fix_mode": "balanced"}]))
