import os
import sys

import pytest

pytestmark = pytest.mark.usefixtures("only_rules")

REPORTS = [f"--format={name}" for name in ("text", "json", "github", "html", "sarif")]


@pytest.fixture(autouse=True)
def page(write):
    return write("docs/a.md", "我们因该早点出发。\n")


@pytest.mark.parametrize("flags", [*REPORTS, "--statistics", "--statistics --format=json"])
def test_the_file_gets_the_report_and_is_not_checked_next_time(command, tmp_path, flags):
    printed = command("check", ".", *flags.split()).out.replace(os.linesep, "\n")
    for jobs in ("1", "2"):
        result = command("check", ".", *flags.split(), "--output", "新/报告.txt", "--jobs", jobs)
        assert (result.code, result.out) == (1, "")
        assert "Checked 1 file: 1 finding" in result.err
        assert (tmp_path / "新/报告.txt").read_bytes() == printed.encode()


def test_a_clean_run_replaces_an_older_report(command, write):
    report = write("report.json", "stale")
    assert command("check", "-", "--format", "json", "-o", report).code == 0
    assert report.read_bytes() == b""


@pytest.mark.parametrize("name", ["docs/a.md", "spacy-cspell.toml", "words.txt", "known.json"])
def test_nothing_that_the_check_reads_is_replaced(command, write, tmp_path, name):
    write("words.txt", "云栖\n")
    command("check", "docs", "--write-baseline", "known.json")
    earlier = (tmp_path / name).read_bytes()
    flags = "--allow", "words.txt", "--baseline", "known.json"
    result = command("check", "docs", *flags, "--output", name)
    assert (
        result.code == 2
        and f"would replace {tmp_path.joinpath(name).relative_to(tmp_path)}" in result.err
    )
    assert (tmp_path / name).read_bytes() == earlier


def test_a_bad_setting_leaves_the_old_report(command, write):
    report = write("report.html", "old")
    assert command("check", "docs", "--mode", "bold", "--output", report).code == 2
    assert report.read_bytes() == b"old"


def test_a_dash_is_standard_output(command):
    assert command("check", "docs", "--output", "-").out == command("check", "docs").out != ""


@pytest.mark.skipif(sys.platform == "win32", reason="needs a named pipe")
def test_a_pipe_is_written_to_and_not_replaced(command, tmp_path):
    os.mkfifo("pipe")
    reader = os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)
    command("check", "docs", "--output", "pipe")
    assert "因该" in os.read(reader, 4096).decode() and (tmp_path / "pipe").is_fifo()
    os.close(reader)
