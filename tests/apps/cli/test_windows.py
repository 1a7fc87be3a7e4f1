"""What Windows needs, as far as any system can test it."""

import io
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import pytest
import rich.console

from spacy_cspell.apps.cli import app
from spacy_cspell.apps.cli.running import workers


@pytest.mark.parametrize("flags", ["--include *.tex", "--include '*.tex'", "--include='*.tex'"])
def test_paths_are_expanded_and_patterns_are_not(command, write, only_rules, monkeypatch, flags):
    for name in ("a.tex", "b.tex", "book/c.tex", "d.md"):
        write(name, "因该")
    monkeypatch.setattr(app, "_IS_WINDOWS", True)
    result = command("check", "book", "*.md", *flags.split(), "--format", "json")
    assert [Path(finding["path"]).name for finding in result.findings] == ["c.tex", "d.md"]
    write("[a].tex", "")
    assert app.expanded(["[a].tex", "*.none"]) == ["[a].tex", "*.none"]


@pytest.mark.parametrize("is_classic", [False, True])
def test_the_classic_console_gets_no_colour_codes(command, only_rules, monkeypatch, is_classic):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(rich.console, "detect_legacy_windows", lambda: is_classic)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setattr("sys.stdout", terminal := Terminal())
    command("check", "-", stdin="因该")
    assert "因该" in terminal.getvalue() and ("\x1b[" in terminal.getvalue()) != is_classic


def test_there_are_at_most_61_workers(monkeypatch):
    sizes = []

    def pool(size, *_, **__):
        sizes.append(size)
        return ThreadPoolExecutor(1)

    monkeypatch.setattr(workers, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(workers, "ProcessPoolExecutor", pool)
    monkeypatch.setattr(workers, "_cores", lambda: 128)
    for jobs in (0, 62, 8):
        assert list(workers.ordered_map(abs, [], jobs)) == []
    assert sizes == [61, 61, 8]
