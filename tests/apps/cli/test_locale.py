"""Chinese arguments and settings, where the locale is ASCII."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="others name files in Unicode")


def check(folder, *arguments):
    ascii_only = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    command = [sys.executable, "-m", "spacy_cspell", "check", "--format", "json", *arguments]
    return subprocess.run(command, cwd=folder, env=os.environ | ascii_only, capture_output=True)


def test_a_field_and_the_settings_paths_may_be_chinese(write, tmp_path):
    write("spacy-cspell.toml", 'kinds = ["custom"]\nrules = "规则.txt"\nexclude = ["草稿"]\n')
    write("规则.txt", "因该 应该")
    for name in ("a.csv", "草稿/b.csv"):
        write(name, "意见,备注\n因该去,因该来\n")
    result = check(tmp_path, ".", "--field", "意见")
    assert (result.returncode, result.stderr) == (1, b"")
    assert len(result.stdout.splitlines()) == 1
