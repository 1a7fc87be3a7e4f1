import signal
import subprocess
import sys

import pytest

from spacy_cspell.formats.atomic import replacing

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")

FIX_UNTIL_SIGNALLED = """
import os, signal, sys
from spacy_cspell.apps.cli.app import main
number, ignored = int(sys.argv.pop()), sys.argv.pop()
signal.signal(number, signal.SIG_IGN if ignored else signal.SIG_DFL)
os.fsync = lambda _: signal.raise_signal(number)
main()
"""


def fix_until(number, folder, ignored=""):
    (folder / "a.txt").write_text("他对这件事一愁莫展。", encoding="utf-8")
    arguments = ["fix", "--in-place", "a.txt", ignored, str(int(number))]
    ended = subprocess.run([sys.executable, "-c", FIX_UNTIL_SIGNALLED, *arguments], cwd=folder)
    return ended.returncode, {p.name: p.read_text(encoding="utf-8") for p in folder.iterdir()}


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_leaves_the_old_file_and_no_draft(name, tmp_path):
    number = getattr(signal, name)
    assert fix_until(number, tmp_path) == (128 + number, {"a.txt": "他对这件事一愁莫展。"})


def test_under_nohup_the_file_is_still_written(tmp_path):
    assert fix_until(signal.SIGHUP, tmp_path, "yes") == (0, {"a.txt": "他对这件事一筹莫展。"})


def test_the_handlers_are_put_back(tmp_path):
    before = signal.getsignal(signal.SIGTERM), signal.getsignal(signal.SIGHUP)
    with replacing(tmp_path / "a") as file:
        file.write(b"a")
    assert (signal.getsignal(signal.SIGTERM), signal.getsignal(signal.SIGHUP)) == before
