"""Chinese arguments and settings, where the locale is ASCII."""

import os
import sys

import pytest

from ...helpers import run_command

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="others name files in Unicode")


ASCII_ONLY = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}


def test_a_field_and_the_settings_paths_may_be_chinese(write, tmp_path):
    write("spacy-cspell.toml", 'kinds = ["custom"]\nrules = "规则.txt"\nexclude = ["草稿"]\n')
    write("规则.txt", "因该 应该")
    for name in ("a.csv", "草稿/b.csv"):
        write(name, "意见,备注\n因该去,因该来\n")
    flags = "--format", "json", "--field", "意见"
    result = run_command("check", ".", *flags, cwd=tmp_path, env=os.environ | ASCII_ONLY)
    assert (result.returncode, result.stderr) == (1, "")
    assert len(result.stdout.splitlines()) == 1
