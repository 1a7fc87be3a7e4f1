import os

import pytest

# Some tests import these libraries before the package can switch their telemetry off.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")
os.environ.setdefault("RAY_USAGE_STATS_ENABLED", "0")


def pytest_addoption(parser):
    parser.addoption("--bert", action="store_true", help="also test the real BERT: it downloads")


def pytest_configure(config):
    config.addinivalue_line("markers", "bert: needs the real BERT, and runs only with --bert")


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
