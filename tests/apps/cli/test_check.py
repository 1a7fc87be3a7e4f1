import json
import os
import subprocess
import sys

import pytest
from lxml import html

from spacy_cspell import Finding

pytestmark = pytest.mark.usefixtures("only_rules")

WRONG = "今天天气很好。\r\n我们因该出去走走。\r\n"


def paths(result):
    return [finding["path"].replace(os.sep, "/") for finding in result.findings]


def test_the_default_model_finds_a_blatant_typo(command, write):
    write("empty.toml", "")
    result = command("check", "-", "--config", "empty.toml", "--format", "json", stdin=WRONG)
    assert [(f["line"], f["suggestions"][0][0]) for f in result.findings] == [(2, "应")]


@pytest.mark.parametrize("text", ["", "今天天气很好。\n"])
def test_clean_text_prints_nothing_and_exits_0(command, text):
    result = command("check", "-", stdin=text)
    assert (result.code, result.out) == (0, "")


def test_carets_line_up_under_wide_characters(command, write):
    write("a.txt", "第一行\n  ab\t我😀因该去\n")
    result = command("check", "a.txt")
    head, line, carets = result.out.splitlines()
    assert result.code == 1
    assert head.startswith("a.txt:2:8: custom: ")
    assert (line, carets) == ("    ab 我😀因该去", f"{' ' * 11}^^^^ 应该")


def test_a_long_line_is_cut_around_the_error(command):
    _, line, carets = command("check", "-", stdin="长" * 500 + "因该" + "长" * 500).out.splitlines()
    before = line[: line.index("因")]
    assert len(line) < 100
    assert carets.index("^") == len(before) + before.count("长")


def test_json_has_the_place_and_the_findings_fields(command, write):
    text = "# 题\r\n\r\n`因该`我们因该去\r\n"
    write("a.md", text.encode("utf-16"))
    [found] = command("check", "a.md", "--format", "json").findings
    finding = Finding.from_dict(found)
    assert (found["path"], found["line"], found["column"]) == ("a.md", 3, 7)
    assert text[finding.start : finding.end] == finding.text == "因该"
    assert (finding.suggestions, finding.kind) == (("应该",), "custom")


def test_explain_adds_the_evidence(command):
    [found] = command("check", "-", "--format", "json", stdin=WRONG).findings
    lines = [
        line.strip() for line in command("check", "-", "--explain", stdin=WRONG).out.split("\n")
    ]
    assert f"confidence: {found['confidence']:.2f}" in lines
    assert f"sources: {found['sources'][0]}" in lines


def test_github_annotations_escape_their_properties(command, write):
    write("a,b%.txt", WRONG)
    [line] = command("check", "a,b%.txt", "--format", "github").out.splitlines()
    assert line.startswith("::warning file=a%2Cb%25.txt,line=2,endLine=2,col=3,endColumn=4,")
    assert line.endswith("%0A因该 → 应该")


def test_githubs_log_says_where_each_finding_is(command, write):
    write("a.txt", "因该\n" * 11)
    result = command("check", "a.txt", "--format", "github")
    messages = [line.split("::")[2] for line in result.out.splitlines()]
    assert [each.split()[0] for each in messages] == [f"a.txt:{n}:1:" for n in range(1, 12)]
    assert "This log has all 11" in result.err


def test_the_html_report_marks_errors_and_keeps_text_as_text(command, write):
    write("a&b.txt", "<script>alert(1)</script>因该")
    page = html.fromstring(command("check", "a&b.txt", "gone.txt", "--format", "html").out)
    assert page.xpath("//mark/text()") == ["因该"]
    assert not page.xpath("//script | //*[@src or @href]")
    for text in ("<script>alert(1)</script>", "a&b.txt", "gone.txt"):
        assert text in page.text_content()


@pytest.mark.parametrize("report", ["text", "json", "github", "html"])
def test_control_characters_never_reach_the_terminal(command, report):
    result = command("check", "-", "--format", report, stdin="\x1b[2J\x9b\u202e因该\x07")
    assert result.code == 1
    assert not set(result.out) & set("\x1b\x9b\u202e\x07")


def test_bad_files_are_named_and_the_rest_are_checked(command, write):
    write("a.txt", b"\0\1\2\3" * 50)
    write("b.docx", "not a zip")
    write("c.jsonl", '{"a": "因该"}\n{oops\n{"a": "因该"}\n')
    write("d.txt", WRONG.encode("gb18030"))
    result = command("check", "gone.txt", ".", "--format", "json")
    assert result.code == 2
    assert paths(result) == ["c.jsonl", "c.jsonl", "d.txt"]
    named = [line.split(": ")[1] for line in result.err.splitlines()]
    assert named == ["gone.txt", "a.txt", "b.docx", "c.jsonl:2"]


def test_a_field_limits_the_check_and_a_missing_one_is_an_error(command, write):
    write("a.jsonl", '{"id": "因该"}\n{"id": "因该", "text": "因该"}\n')
    result = command("check", "a.jsonl", "--field", "text", "--format", "json")
    assert [(f["line"], f["column"]) for f in result.findings] == [(2, 23)]
    result = command("check", "a.jsonl", "--field", "txet")
    assert result.code == 2
    assert "'txet'" in result.err


def test_standard_input_can_be_given_a_type_and_an_encoding(command):
    data = "`因該`因該".encode("cp950")
    result = command("check", "-", "--type", "markdown", "--encoding", "big5", stdin=data)
    assert result.out.startswith("-:1:5:")


def test_a_folder_is_walked_as_git_would(command, write):
    write(".git/info/exclude", "private.txt\n")
    write(".gitignore", "build/\n*.draft.md\n/docs/top.md\n")
    write("docs/.gitignore", "!kept.draft.md\n")
    skipped = "docs/build/a.md docs/a.draft.md docs/top.md docs/private.txt docs/.a.md docs/a.py"
    found = ["docs/A.TXT", "docs/kept.draft.md", "docs/more/top.md"]
    for name in [*skipped.split(), *found]:
        write(name, WRONG)
    assert paths(command("check", ".", "docs/A.TXT", "--format", "json")) == found
    assert paths(command("check", "docs", "--format", "json")) == found
    assert paths(command("check", "docs/top.md", "--format", "json")) == ["docs/top.md"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--mode strict", "precision"),
        ("--threshold 2", "threshold"),
        ("--kinds typo,tipo", "tipo"),
        ("--encoding klingon", "klingon"),
        ("--type rtf", "markdown"),
        ("--field text", "--type"),
        ("--allow gone.txt", "gone.txt"),
        ("--model gone", "gone"),
        ("--config gone.toml", "gone.toml"),
    ],
)
def test_a_bad_option_gets_one_line_and_exit_code_2(command, arguments, cause):
    result = command("check", "-", *arguments.split(), stdin=WRONG)
    [line] = result.err.splitlines()
    assert (result.code, result.out) == (2, "")
    assert cause in line


def test_workers_give_the_same_output_in_the_same_order(write, tmp_path):
    rows = ({"text": "好" * (n % 50) + "因该" * (n % 7 == 0)} for n in range(3000))
    write("a.jsonl", "".join(f"{json.dumps(row)}\n" for row in rows))
    write("b.txt", b"\0\0")
    write("c.txt", WRONG)
    program = [sys.executable, "-m", "spacy_cspell", "check", ".", "--format", "json", "--jobs"]
    one, two = (subprocess.run([*program, n], cwd=tmp_path, capture_output=True) for n in "12")
    assert (one.returncode, one.stdout, one.stderr) == (two.returncode, two.stdout, two.stderr)
    assert [json.loads(line)["line"] for line in two.stdout.splitlines()] == [*range(1, 3000, 7), 2]


def test_the_commands_do_not_import_spacy(write, tmp_path):
    write("a.md", WRONG)
    program = [sys.executable, "-X", "importtime", "-m", "spacy_cspell", "fix", "a.md"]
    result = subprocess.run(program, cwd=tmp_path, capture_output=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.decode().splitlines()}
    assert "numpy" in imported
    assert "spacy" not in imported


def test_a_folder_run_with_no_context_mentions_the_option_once(command, write):
    write("docs/a.md", WRONG)
    write("more/b.md", WRONG)
    err = command("check", "docs", "more").err
    assert err.count("--context") == 1 and "add --context docs" in err
    for quiet in ("docs/a.md", "docs --context more", "docs --format json"):
        assert "--context" not in command("check", *quiet.split()).err
