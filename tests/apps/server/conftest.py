import os
import re
import signal
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import httpx
import pytest

from spacy_cspell.apps.server.checkers import Checkers, ServerSettings
from spacy_cspell.apps.server.transport.queues import WorkQueues
from spacy_cspell.engine.thorough import fetching
from spacy_cspell.engine.thorough.graph import build_graph
from spacy_cspell.model.folder import load_model

from ...engine.thorough.conftest import toy_weights
from ...helpers import run_command, saved

COMMAND = [sys.executable, "-c", "from spacy_cspell.apps.cli.app import main; main()", "serve"]
# Rules and dates give the same findings whichever ranker the model has.
CONFIG = """
kinds = ["custom", "date"]
allow = ["问提斯"]

[rules]
"因该" = "应该"
"问提" = "问题"
"告訢" = "告訴"
"那个那个" = ""
"好吃" = "好喫"
"𠮷祥" = "吉祥"
"坏标签" = "<img src=x onerror=alert(1)>"
"小猫" = "🐱"
"""


@dataclass
class Server:
    process: subprocess.Popen
    log: Path
    port: int
    client: httpx.Client

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"


@contextmanager
def running(folder, *arguments, **environment):
    """The real command, on a free loopback port."""
    log = folder / "server.log"
    with log.open("wb") as output:
        command = [*COMMAND, "--port", "0", *arguments]
        environment = os.environ | environment
        process = subprocess.Popen(
            command, cwd=folder, env=environment, stdout=output, stderr=output
        )
    try:
        while not (match := re.search(r"http://127\.0\.0\.1:(\d+)/", log.read_text("utf-8"))):
            assert process.poll() is None, log.read_text("utf-8")
            time.sleep(0.05)
        with httpx.Client(base_url=match[0], timeout=120, trust_env=False) as client:
            yield Server(process, log, int(match[1]), client)
    finally:
        process.send_signal(signal.SIGTERM)
        process.wait()


@pytest.fixture(scope="session")
def server(tmp_path_factory, toy_cache):
    folder = tmp_path_factory.mktemp("server")
    (folder / "spacy-cspell.toml").write_text(CONFIG, "utf-8")
    with running(folder, SPACY_CSPELL_CACHE=str(toy_cache)) as server:
        yield server


@pytest.fixture
def client(server):
    return server.client


@pytest.fixture
def start_server(tmp_path):
    with ExitStack() as stack:
        yield lambda *arguments: stack.enter_context(running(tmp_path, *arguments))


@pytest.fixture
def run_serve(tmp_path):
    """Run a command that is expected to stop by itself."""
    return partial(run_command, "serve", "--port", "0", cwd=tmp_path, timeout=120)


@pytest.fixture(scope="session")
def toy_cache(tmp_path_factory):
    """A cache folder in which the thorough tests' toy stands for BERT."""
    words = ["[PAD]", "[UNK]", "[SEP]", "[MASK]", *load_model().alphabet.symbols[1:1500]]
    graph = build_graph(toy_weights(len(words)).get, 1, {"vocabulary": "\n".join(words)})
    return fetching._store(graph, tmp_path_factory.mktemp("toy-cache")).parent


@pytest.fixture
def essay():
    """A Word file in which 因该 is split between a bold run and a plain one."""
    document = pytest.importorskip("docx").Document()
    paragraph = document.add_paragraph("我们")
    paragraph.add_run("因").bold = True
    paragraph.add_run("该早点出发。")
    document.add_paragraph("这样就没有问提了。")
    return saved(document)


@pytest.fixture
def queues():
    queues = WorkQueues(Checkers(ServerSettings(kinds=("custom", "date"), rules={"因该": "应该"})))
    yield queues
    queues.close()
