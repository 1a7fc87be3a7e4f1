"""What is written from a file is no more open than that file."""

import os
import stat
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions")

WRITERS = [
    ("fix", "--output"),
    ("check", "--output"),
    ("check", "--format", "html", "--output"),
    ("check", "--write-baseline"),
]


@pytest.fixture(autouse=True)
def usual_umask(only_rules):
    earlier = os.umask(0o022)
    yield
    assert os.umask(earlier) == 0o022


def mode_of(path):
    return stat.S_IMODE(os.stat(path).st_mode)


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize(("mode", "expected"), [(0o600, 0o600), (0o640, 0o640), (0o444, 0o644)])
def test_a_new_file_and_an_old_one(command, write, writer, mode, expected):
    write("a.txt", "因该").chmod(mode)
    write("old", "").chmod(0o644)
    for target in ("new", "old"):
        command(writer[0], "a.txt", *writer[1:], target)
        assert os.path.getsize(target) and mode_of(target) == expected


def test_each_file_of_a_folder_follows_its_own_source(command, write):
    write("in/a.txt", "因该").chmod(0o600)
    write("in/b.txt", "因该")
    write("in/closed/c.txt", "因该").parent.chmod(0o700)
    command("fix", "in", "--output", "out")
    modes = [mode_of(f"out/{name}.txt") for name in ("a", "b", "closed/c")]
    assert modes == [0o600, 0o644, 0o600]
    assert (mode_of("out"), mode_of("out/closed")) == (0o755, 0o700)


def test_the_names_in_a_closed_folder_stay_private(command, write):
    write("in/closed/deep/a.txt", "因该").parents[1].chmod(0o700)
    command("fix", "in", "--output", "out")
    assert mode_of("out/closed") == 0o700


def test_a_result_that_replaces_a_more_open_one(command, write):
    write("a.tsv", "我们因该走\t我们应该走\n").chmod(0o600)
    write("old", "").chmod(0o644)
    assert command("evaluate", "a.tsv", "--write-result", "old").code == 0
    assert os.path.getsize("old") and mode_of("old") == 0o600


def in_another_group(source, mode):
    source.chmod(mode)
    try:
        os.chown(source, -1, source.stat().st_gid + 1)
    except OSError:
        pytest.skip("needs a second group")
    return source


def test_another_group_gets_nothing(command, write):
    command("fix", in_another_group(write("a.txt", "因该"), 0o640), "--output", "b.txt")
    assert mode_of("b.txt") == 0o600


def test_a_group_that_cannot_be_kept_passes_nothing_on(command, write, monkeypatch):
    source = in_another_group(write("a.txt", "因该"), 0o660)
    monkeypatch.setattr(os, "chown", lambda *_: None)
    command("fix", source, "--in-place")
    assert mode_of(source) == 0o600


def test_a_model_that_learnt_from_a_private_text(command, write):
    write("texts/a.txt", "今天天气很好，我们去公园散步。").chmod(0o600)
    assert command("adapt", "texts", "--output", "model").code == 0
    assert mode_of("model") == 0o700
