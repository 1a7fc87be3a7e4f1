import io
import sys

import pytest

from spacy_cspell.apps.cli.running import progress


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("is_terminal", "delay", "total", "shown"),
    [(True, 0, 10, "100%"), (True, 0, None, "10.0B"), (True, 999, 10, ""), (False, 0, 10, "")],
)
def test_only_a_long_run_on_a_terminal_has_a_bar(monkeypatch, is_terminal, delay, total, shown):
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(progress, "_DELAY_SECONDS", delay)
    with progress.ProgressBar(total) as bar:
        bar.mininterval = 0
        bar.advance(10.6)
    assert shown in stream.getvalue() if shown else stream.getvalue() == ""
