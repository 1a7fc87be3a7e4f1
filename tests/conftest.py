import os
import runpy
from contextlib import ExitStack
from pathlib import Path

import pytest

from spacy_cspell import Checker

# Some tests import these libraries before the package can switch their telemetry off.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")
os.environ.setdefault("RAY_USAGE_STATS_ENABLED", "0")

# These start Ray or a browser, or train. They need the extra `dev`, and run if named or with --all.
_HEAVY = ("apps/corpora", "apps/cli/test_corpus.py", "apps/server/page", "training")
_HEAVY += ("engine/thorough/test_ways_in.py",)


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="also the slow tests, with the extra `dev`")
    parser.addoption("--bert", action="store_true", help="also test the real BERT: it downloads")


def pytest_configure(config):
    config.addinivalue_line("markers", "bert: needs the real BERT, and runs only with --bert")


def pytest_ignore_collect(collection_path, config):
    is_heavy = collection_path in [Path(__file__).parent / name for name in _HEAVY]
    return (is_heavy and not config.getoption("--all")) or None


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--bert"):
        for item in items:
            if item.get_closest_marker("bert"):
                item.add_marker(pytest.mark.skip(reason="needs BERT: run with --bert"))


@pytest.fixture
def write(tmp_path):
    """Return a function that writes a file's exact bytes below the test's folder."""

    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def start_llm(tmp_path_factory, monkeypatch):
    """Return a function that starts a mock LLM. The cache is empty, and the environment plain."""
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(tmp_path_factory.mktemp("cache")))
    for name in ("URL", "KEY", "CONTEXT"):
        monkeypatch.delenv(f"SPACY_CSPELL_LLM_{name}", raising=False)
    serving = runpy.run_path(Path(__file__).with_name("llm_server.py"))["serving"]
    with ExitStack() as stack:
        yield lambda: stack.enter_context(serving())


@pytest.fixture
def llm(start_llm):
    return start_llm()


@pytest.fixture(scope="session")
def checker():
    return Checker()
