"""The protocol against llama.cpp's own server, with a model that knows no Chinese."""

import os
import runpy
import socket
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import httpx
import pytest

from spacy_cspell import Checker

PROGRAM = os.environ.get("LLAMA_SERVER")
pytestmark = pytest.mark.skipif(not PROGRAM, reason="LLAMA_SERVER must name llama-server")


@pytest.fixture
def url(tmp_path, monkeypatch):
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(tmp_path))
    model = tmp_path / "small.gguf"
    runpy.run_path(Path(__file__).with_name("small_model.py"))["write_gguf"](model)
    with socket.create_server(("127.0.0.1", 0)) as free:
        host, port = free.getsockname()
    command = [PROGRAM, "--model", model, "--host", host, "--port", str(port), "--offline"]
    # Its threads spin while they wait for each other, which stalls it on a busy machine.
    command += ["--ctx-size", "4096", "--parallel", "1", "--threads", "1", "--flash-attn", "on"]
    command += ["--cache-type-k", "q8_0", "--cache-type-v", "q8_0"]  # Three times as fast.
    server = subprocess.Popen(command, env=os.environ | {"OMP_NUM_THREADS": "1"})
    try:
        while server.poll() is None:
            with suppress(httpx.TransportError):
                if httpx.get(f"http://{host}:{port}/health", trust_env=False).is_success:
                    break
            time.sleep(0.2)
        yield f"http://{host}:{port}/v1"
    finally:
        server.kill()
        server.wait()


def test_it_is_found_untrustworthy_and_changes_nothing(url, caplog):
    text = "我们因该早点出发。\n窗外的雨已经停了，街上的人渐渐多了起来。"
    assert Checker(llm="small", llm_url=url).check(text) == Checker().check(text) != []
    assert "did badly" in caplog.text
    # This mode does send the text.
    precise = Checker(mode="precision").fix(text)
    found = Checker(llm="small", llm_url=url, mode="detection").check(text)
    assert all(each.confidence < 0.35 for each in found if "llm" in each.sources)
    assert Checker(llm="small", llm_url=url, mode="precision").fix(text) == precise
