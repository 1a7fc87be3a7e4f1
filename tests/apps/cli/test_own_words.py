"""`terms`, `context`, `ignore` and `--force-exclude`, from settings files and flags."""

import json
from pathlib import Path

import pytest

from spacy_cspell.user.configuration.files import Configs

TEXT = "这个问提很难，他的成积很好，日期是2023年2月30日。"


def kinds(command, *flags):
    result = command("check", "-", "--format", "json", *flags, stdin=TEXT)
    return [finding["kind"] for finding in result.findings]


def test_terms_add_up_and_are_left_alone(command, write):
    write("book/spacy-cspell.toml", 'terms = "lists/terms.txt"')
    write("book/lists/terms.txt", "问提\n")
    write("book/a.txt", TEXT)
    write("more.txt", "成积\n")
    assert command("fix", "book").out == TEXT.replace("成积", "成绩")
    assert command("fix", "book", "--terms", "more.txt").out == TEXT


@pytest.mark.parametrize("jobs", [1, 2])
def test_terms_and_the_context_correct_in_a_folder_and_alone(command, write, jobs):
    write("spacy-cspell.toml", 'terms = ["青禾书院"]\ncontext = "docs"')
    uses = (
        f"我们有{n}次{verb} TensorBoard 看曲线。\n" for n in "一两三四五六七八九" for verb in "用在"
    )
    write("docs/a.md", "\n".join(uses))
    write("docs/b.md", "我们约好在清河书院门口见面，再打开 TensorBord 看看。\n")
    for path in ("docs", "docs/b.md"):
        findings = command("check", path, "--jobs", jobs, "--format", "json").findings
        found = [(each["kind"], each["suggestions"][0]) for each in findings]
        assert found == [("term", "青禾书院"), ("term", "TensorBoard")]


def test_ignore_adds_up_and_yields_to_a_kind_that_is_asked_for(command, write):
    assert kinds(command) == ["typo", "typo", "date"]
    assert kinds(command, "--ignore", "date") == ["typo", "typo"]
    write("spacy-cspell.toml", 'ignore = ["typo"]')
    assert kinds(command) == ["date"]
    assert kinds(command, "--ignore", "bracket,date") == []
    assert kinds(command, "--kinds", "typo") == ["typo", "typo"]


@pytest.mark.parametrize("setting", ['kinds = "all"', 'kinds = ["all"]'])
def test_all_is_every_kind(command, write, setting):
    text = "这是惟一的办法。"
    assert command("check", "-", stdin=text).code == 0
    assert command("check", "-", "--kinds", "all", stdin=text).code == 1
    write("spacy-cspell.toml", setting)
    assert command("check", "-", stdin=text).code == 1
    assert command("check", "-", "--ignore", "variant", stdin=text).code == 0


@pytest.mark.parametrize("setting", ['"../docs"', '["../docs"]'])
def test_the_contexts_paths_are_relative_to_the_settings(write, tmp_path, setting):
    config = Configs(write("book/a.toml", f"context = {setting}")).of(Path.cwd())
    assert config.settings.keywords()["context"].paths == (tmp_path / "book/../docs",)


@pytest.mark.parametrize("name", ["check", "fix", "evaluate"])
@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--terms gone.txt", "`terms` file 'gone.txt' cannot be read"),
        ("--terms bad.txt", "bad.txt, line 2"),
        ("--context . --context gone", "`context` path 'gone' cannot be read"),
        ("--ignore typos", "Did you mean 'typo'"),
    ],
)
def test_a_bad_flag_is_named(command, write, name, flags, cause):
    write("bad.txt", "梯度\n剃度→梯度\n")
    write("a.tsv", "问提\t问题\n")
    result = command(name, "a.tsv", *flags.split())
    assert result.code == 2
    assert cause in result.err


def test_evaluate_takes_terms(command, write):
    write("set.tsv", "这个问提很难。\t这个问题很难。\n")
    write("terms.txt", "问提\n")
    scores = [
        json.loads(command("evaluate", "set.tsv", "--format", "json", *flags).out)
        for flags in ([], ["--terms", "terms.txt"])
    ]
    assert [each["strict_correction_f"] for each in scores] == [1, 0]


def test_a_bad_file_in_the_context_does_not_stop_the_run(command, write):
    write("docs/a.txt", TEXT)
    write("docs/b.docx", "not a document")
    result = command("check", "docs/a.txt", "--context", "docs", "--format", "json")
    assert (result.code, len(result.findings)) == (1, 3)


@pytest.mark.parametrize("name", [["check"], ["fix", "--in-place"]])
def test_force_exclude_applies_to_named_files(command, write, name):
    write("spacy-cspell.toml", 'exclude = ["built/", "*.gen.md"]')
    write("built/deep/spacy-cspell.toml", "")
    files = [write(each, TEXT) for each in ("built/a.md", "built/deep/b.md", "docs/c.gen.md")]
    result = command(*name, "--force-exclude", *files, "built/a.md")
    assert (result.code, result.out) == (0, "")
    assert [file.read_bytes() for file in files] == [TEXT.encode()] * 3
    kept = write("docs/d.md", TEXT)
    assert " 1 file" in command(*name, "--force-exclude", *files, kept).err
    assert " 4 files" in command(*name, *files, kept).err
