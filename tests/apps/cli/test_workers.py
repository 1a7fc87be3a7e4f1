import os
import sys

import pytest

from spacy_cspell import progress
from spacy_cspell.apps.cli.running import progress as bars
from spacy_cspell.apps.cli.running.workers import ordered_map


@pytest.mark.parametrize("jobs", [1, 2])
def test_progress_is_heard_from_workers(jobs):
    steps = []
    with progress.listening(steps.append):
        list(ordered_map(progress.advance, [7], jobs))
    assert sum(steps) == 7


def test_only_workers_keep_bert_to_one_core(command, only_rules, monkeypatch):
    monkeypatch.delenv("OMP_NUM_THREADS", raising=False)
    command("check", "-")
    assert list(ordered_map(os.getenv, ["OMP_NUM_THREADS"], 1)) == [None]
    assert list(ordered_map(os.getenv, ["OMP_NUM_THREADS"], 2)) == ["1"]


@pytest.mark.parametrize("line", ["check a.txt", "fix a.txt", "evaluate a.txt --clean"])
def test_a_terminal_gets_a_progress_bar(command, write, monkeypatch, line):
    write("a.txt", "我们今天在学校上课。\n")
    monkeypatch.setattr(bars, "_DELAY_SECONDS", 0)
    assert "Checking" not in command(*line.split()).err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    assert "Checking" in command(*line.split()).err
