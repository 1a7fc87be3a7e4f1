import signal
import subprocess
import sys

import pytest

from spacy_cspell.formats.atomic import replacing

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")

UNTIL_SIGNALLED = """
import os, signal, sys
from spacy_cspell.apps.cli.app import main
number, ignored = int(sys.argv.pop()), sys.argv.pop()
if number != signal.SIGKILL:
    signal.signal(number, signal.SIG_IGN if ignored else signal.SIG_DFL)
os.fsync = lambda _: signal.raise_signal(number)
main()
"""


OLD = {"a.txt": "他对这件事一愁莫展。", "known.json": '{"format": 1, "findings": []}'}
FIX = "fix --in-place a.txt"


def run_until(number, folder, line=FIX, ignored=""):
    for name, text in OLD.items():
        (folder / name).write_text(text, encoding="utf-8")
    arguments = [*line.split(), ignored, str(int(number))]
    ended = subprocess.run([sys.executable, "-c", UNTIL_SIGNALLED, *arguments], cwd=folder)
    return ended.returncode, {p.name: p.read_text(encoding="utf-8") for p in folder.iterdir()}


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
@pytest.mark.parametrize(
    "line", [FIX, "check a.txt --write-baseline known.json", "check a.txt --output known.json"]
)
def test_a_signal_leaves_the_old_file_and_no_draft(name, line, tmp_path):
    number = getattr(signal, name)
    assert run_until(number, tmp_path, line) == (128 + number, OLD)


def test_a_kill_before_the_last_step_loses_nothing(tmp_path):
    code, files = run_until(signal.SIGKILL, tmp_path)
    assert (code, files["a.txt"]) == (-signal.SIGKILL, OLD["a.txt"])


def test_under_nohup_the_file_is_still_written(tmp_path):
    fixed = OLD | {"a.txt": "他对这件事一筹莫展。"}
    assert run_until(signal.SIGHUP, tmp_path, ignored="yes") == (0, fixed)


def test_the_handlers_are_put_back(tmp_path):
    before = signal.getsignal(signal.SIGTERM), signal.getsignal(signal.SIGHUP)
    with replacing(tmp_path / "a") as file:
        file.write(b"a")
    assert (signal.getsignal(signal.SIGTERM), signal.getsignal(signal.SIGHUP)) == before
