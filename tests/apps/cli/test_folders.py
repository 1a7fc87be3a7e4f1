import os
import random
import shutil
import subprocess

import pytest

from spacy_cspell.user.configuration.files import Configs
from spacy_cspell.user.configuration.walk import walk

pytestmark = pytest.mark.usefixtures("only_rules")
needs_git = pytest.mark.skipif(not shutil.which("git"), reason="needs git")

FOLDERS = ["", "a/", "a/b/", "a/b/a/", "b/", "b/x.md/", "中/", "c d/"]
NAMES = ["a.md", "ab.md", "b.txt", "中.md", "[a].md", "#a", "!a", "a ", "A.MD", "-"]
PIECES = ["*", "**", "*.md", "a", "b", "a*", "a?.md", "[ab]*", "[!a]*", "[^a-b]*", "中*"]
PIECES += [r"\[a].md", r"\#a", r"\!a", "a\\ ", "a ", "c d", "[[:upper:]]*", "x.md", "[a-]"]


@pytest.fixture(autouse=True)
def own_home(tmp_path, tmp_path_factory, monkeypatch):
    """Keep git away from the developer's own repository and settings."""
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.delenv("XDG_CONFIG_HOME", raising=False)
    return home


def git(*arguments):
    return subprocess.run(["git", *arguments], capture_output=True, check=True).stdout


def walked(folder="."):
    return {os.path.normpath(name) for name in walk(folder, Configs(None), print)}


def seen_by_git(folder="."):
    names = os.fsdecode(git("ls-files", "-zo", "--exclude-standard", folder)).split("\0")
    return {name for name in names if name and not name.endswith(".gitignore")}


def checked(result):
    return [finding["path"] for finding in result.findings]


@needs_git
def test_ignore_rules_agree_with_git(write):
    git("init")
    for folder in FOLDERS:
        for name in NAMES:
            write(folder + name, "")
    draw = random.Random(0)

    def pattern():
        path = "/".join(draw.choices(PIECES, k=draw.choice([1, 1, 2, 3])))
        return draw.choice(["", "", "!", "/", "!/"]) + path + draw.choice(["", "", "/", "\r"])

    cases = [("*\n!*/\n!*.md", ""), ("a/\n!a/a.md", "!b"), ("a/*\n!a/b", ""), ("a/**\n!a/b/", "")]
    cases += [("a/**/", "[a"), ("a/**\n!a/**/\n!a.md", "")]
    cases += [["\n".join(pattern() for _ in range(n)) for n in (6, 2)] for _ in range(150)]
    for top, inner in cases:
        write(".gitignore", top)
        write("a/.gitignore", inner)
        for folder in (".", "a/b"):
            assert walked(folder) == seen_by_git(folder), (top, inner)


@needs_git
def test_a_link_to_an_ignore_file_is_not_followed(write, tmp_path):
    git("init")
    write("a.md", "")
    try:
        (tmp_path / ".gitignore").symlink_to(write("patterns", "a.md\n"))
    except OSError:
        pytest.skip("needs symbolic links")
    assert walked() == seen_by_git() == {"a.md", "patterns", "spacy-cspell.toml"}


@needs_git
def test_the_users_own_ignore_file_counts(write, own_home):
    git("init")
    (own_home / "ignored").write_text("a.md\n")
    git("config", "core.excludesFile", "~/ignored")
    git("config", "core.ignoreCase", "true")
    for name in ("A.md", "b.md"):
        write(name, "")
    assert walked() == seen_by_git() == {"b.md", "spacy-cspell.toml"}


def test_a_folder_passes_over_new_types_and_says_so(command, write):
    for name in ["a.md", "a.py", "b.py", "a.tex", "a.json", "a.xlsx", "a.pdf", "a.png", "LICENSE"]:
        write(name, "# 因该")
    result = command("fix", "--in-place", ".")
    assert result.code == 0
    assert result.err.splitlines() == [
        "Passed over 8 files: 2 .py, 1 .json, 1 .pdf, 1 .tex, 1 .xlsx, 1 with no suffix, 1 .png. "
        'To read such files, add --include "*.py" --include "*.json" --include "*.pdf", '
        "or set `include`.",
        "Made 1 correction in 1 of 1 file.",
    ]


def test_include_adds_files_but_not_ignored_ones(command, write):
    write(".gitignore", "built.tex\n")
    write("docs/spacy-cspell.toml", 'include = ["src/", "!b.py"]\n[rules]\n"因该" = "应该"\n')
    for name in ["A.TEX", "built.tex", "a.rst", "src/a.py", "src/b.py", "lib/a.py", "lib/a.sh"]:
        write(f"docs/{name}", "# 因该")
    result = command(
        "check", "docs", "--include", "*.tex", "--include", "lib/*.sh", "--format=json"
    )
    assert checked(result) == ["docs/A.TEX", "docs/lib/a.sh", "docs/src/a.py"]
    assert "Passed over 3 files: 2 .py, 1 .rst." in result.err


def test_word_lists_in_use_are_never_fixed(command, write):
    write("docs/spacy-cspell.toml", 'rules-files = ["../rules.txt"]\n')
    lists = [write(name, "因该 应该\n") for name in ("rules.txt", "more.csv.txt")]
    lists.append(write("spacy-cspell-allow.txt", "他因该\n我们己经\n"))
    page = write("docs/a.md", "因该")
    before = [path.read_bytes() for path in lists]
    result = command("fix", "--in-place", *lists, page, "--rules", "more.csv.txt")
    assert (result.code, page.read_text()) == (0, "应该")
    assert [path.read_bytes() for path in lists] == before
    assert result.err.count("alone") == 3
    assert command("fix", "rules.txt", "--rules", "rules.txt").out == "因该 应该\n"


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.xml", "因该"), ("a.adoc", "因该"), ("a.ini", "a=因该"), ("run", "#!/bin/sh\n因该")],
)
def test_fix_refuses_code_that_it_cannot_read(command, write, name, content):
    path = write(name, content)
    result = command("fix", "--in-place", name)
    assert (result.code, path.read_text()) == (2, content)
    assert "--type text" in result.err
    assert command("check", name).code == 1
    assert command("fix", name, "--type", "text").out == content.replace("因", "应")


@pytest.mark.parametrize(
    ("name", "content", "advice"),
    [
        ("a.doc", b"\xd0\xcf\x11\xe0", ".docx"),
        ("a.XLS", b"\xd0\xcf\x11\xe0", ".xlsx"),
        ("a.wps", b"\xd0\xcf\x11\xe0", "WPS"),
        ("a.odt", b"PK\x03\x04", "LibreOffice"),
        ("a.epub", b"PK\x03\x04", ".xhtml"),
        ("a.jsonl", '[\n  {"a": "因该"},\n  {"a": "因该"}\n]\n', "--type json"),
        ("a.jsonl", '[{"a": "因该"},\n{"a": "因该"}]\n', "--type json"),
    ],
)
def test_a_file_that_cannot_be_read_gets_its_own_advice(command, write, name, content, advice):
    write(name, content)
    result = command("check", name, "--format", "json")
    [line] = result.err.splitlines()
    assert (result.code, result.out) == (2, "")
    assert advice in line


def test_json_lines_may_hold_arrays(command, write):
    write("a.jsonl", '["因该出发。"]\n' * 2)
    assert command("fix", "a.jsonl").out == '["应该出发。"]\n' * 2
