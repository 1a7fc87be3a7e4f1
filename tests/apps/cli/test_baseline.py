import json
from pathlib import Path

import pytest

pytestmark = pytest.mark.usefixtures("only_rules")

OLD = "我们因该早点出发。\n大家都因该认真学习。\n"


@pytest.fixture
def baseline(command, write, tmp_path):
    write("docs/a.md", OLD)
    result = command("check", "docs", "--write-baseline", "known.json")
    assert (result.code, result.out) == (0, "")
    assert "2 findings, written to known.json" in result.err
    return tmp_path / "known.json"


@pytest.fixture
def new_lines(command, baseline):
    def check(*paths):
        result = command("check", *paths, "--baseline", baseline, "--format", "json")
        assert result.code == bool(result.findings)
        return [finding["line"] for finding in result.findings]

    return check


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        (OLD, []),
        ("# 标题\r\n\r\n- 大家都**因该**认真学习。\r\n- 明天，我们因该早点出门！\r\n", []),
        (f"他因该来了。\n{OLD}", [1]),
        (OLD + OLD, [3, 4]),
        (OLD.replace("因该早点出发", "应该早点出发，我们因该休息"), [1]),
    ],
)
def test_only_new_findings_fail(new_lines, write, text, lines):
    write("docs/a.md", text)
    assert new_lines("docs") == lines


def test_a_finding_is_known_in_its_own_file_only(new_lines, write):
    write("docs/b.md", OLD)
    assert new_lines("docs", "--jobs", "2") == [1, 2]


@pytest.mark.parametrize("paths", [["."], ["guide/第一章.md"]])
def test_it_survives_a_rename(command, new_lines, write, tmp_path, paths):
    (tmp_path / "docs/a.md").unlink()
    write("guide/第一章.md", f"{OLD}他因该来了。\n{OLD}")
    assert new_lines(*paths) == [3, 4, 5]
    assert "In other files now: 2 " in command("check", *paths, "--baseline", "known.json").err


def test_chapters_may_be_renumbered(command, new_lines, write):
    texts = [OLD, "他因该来了。\n", "你因该去。\n"]
    for number, text in enumerate(texts):
        write(f"book/{number}.md", text)
    command("check", "book", "--write-baseline", "known.json")
    for number, text in enumerate(["序言因该短。\n", *texts]):
        write(f"book/{number}.md", text)
    result = command("check", "book", "--baseline", "known.json", "--format", "json")
    assert [finding["path"] for finding in result.findings] == [str(Path("book/0.md"))]
    assert "No longer" not in result.err


def test_a_copy_is_new_whether_or_not_the_original_is_checked(new_lines, write):
    write("docs/0.md", f"{OLD}他因该来了。")
    assert new_lines("docs") == new_lines("docs/0.md") == [1, 2, 3]


def test_what_standard_input_had_excuses_no_file(command, new_lines):
    command("check", "-", "--write-baseline", "known.json", stdin=OLD)
    assert new_lines("docs") == [1, 2]


def test_it_holds_in_any_working_folder(new_lines, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path / "docs")
    assert new_lines(".") == new_lines(tmp_path / "docs/a.md") == new_lines("../docs/a.md") == []


def test_the_file_changes_only_with_the_findings(command, write, baseline):
    earlier = baseline.read_bytes()
    write("docs/a.md", "\n\n".join(reversed(OLD.splitlines())))
    command("check", "./docs/", "--write-baseline", baseline)
    assert baseline.read_bytes() == earlier
    write("docs/a.md", OLD + "我们因该早点出发。")
    command("check", "docs", "--write-baseline", baseline)
    (line,) = set(baseline.read_bytes().splitlines()) - set(earlier.splitlines())
    entry = {"path": "docs/a.md", "before": "我们", "text": "因该", "after": "早点出", "count": 2}
    assert json.loads(line.rstrip(b",")) == entry


def test_mended_findings_are_counted_in_the_files_that_were_checked(command, write, baseline):
    write("docs/a.md", OLD.replace("因该", "应该", 1))
    result = command("check", "docs", "--baseline", baseline)
    assert result.code == 0
    assert "No longer found: 1 " in result.err
    assert "0 new findings, and 1 in the baseline" in result.err
    assert "No longer" not in command("check", "-", "--baseline", baseline).err


def test_the_baseline_itself_is_not_checked(new_lines):
    assert new_lines(".", "--include", "*.json") == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_it_may_be_saved_by_windows(new_lines, baseline, encoding):
    baseline.write_text(baseline.read_text("utf-8"), encoding, newline="\r\n")
    assert new_lines("docs") == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"format": 2}', "Upgrade"),
        ('{"format": 1, "findings": [\n<<<<<<< HEAD\n', "line 2"),
        ("", "not valid"),
        (b"\x00\xff\x00\x00\x80", "not JSON"),
        pytest.param("[" * 100_000, "not JSON", id="deep"),
        ("[]", "`format`"),
        ('{"format": 1}', "`findings`"),
        ('{"format": 1, "findings": [{"path": "a"}]}', "entry 1"),
    ],
)
def test_a_bad_baseline_is_refused_before_any_output(command, write, content, cause):
    write("known.json", content)
    result = command("check", "-", "--baseline", "known.json", "--format", "sarif", stdin=OLD)
    assert (result.code, result.out) == (2, "")
    assert "known.json" in result.err
    assert cause in result.err


@pytest.mark.parametrize("content", [OLD, '{"format": 2, "findings": []}'])
def test_no_other_file_is_overwritten(command, write, content):
    path = write("mine.txt", content)
    assert command("check", "--write-baseline", "mine.txt", "-").code == 2
    assert path.read_bytes() == content.encode()


def test_a_run_with_an_error_keeps_the_old_baseline(command, baseline):
    earlier = baseline.read_bytes()
    assert command("check", "gone.md", "--write-baseline", baseline).code == 2
    assert baseline.read_bytes() == earlier


def test_a_baseline_with_a_merge_conflict_can_be_written_again(command, baseline):
    earlier = baseline.read_bytes()
    baseline.write_bytes(earlier.replace(b"\n", b"\n<<<<<<< HEAD\n", 1))
    assert command("check", "docs", "--write-baseline", baseline).code == 0
    assert baseline.read_bytes() == earlier


def test_a_formatter_may_sort_and_indent_it(command, new_lines, baseline):
    baseline.write_text(json.dumps(json.loads(baseline.read_bytes()), indent=2, sort_keys=True))
    assert new_lines("docs") == []
    assert command("check", "docs", "--write-baseline", baseline).code == 0
