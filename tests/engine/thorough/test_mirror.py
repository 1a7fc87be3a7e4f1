"""The hub's real client, with its defaults, against a mirror on the loopback address."""

import hashlib
import os
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from spacy_cspell.engine.thorough import fetching


class Mirror(BaseHTTPRequestHandler):
    """Passes the hub's Xet headers on, as mirrors do, but serves only plain downloads."""

    def do_HEAD(self):
        self.answer()

    def do_GET(self):
        self.wfile.write(self.answer())

    def answer(self):
        server = self.server
        server.requests.append((self.path, self.headers["User-Agent"]))
        if server.fault == "silence":
            server.is_over.wait()
            return b""
        file = server.folder / self.path.rpartition("/")[2]
        data = file.read_bytes() if file.is_file() and not server.fault else b""
        digest = hashlib.sha256(data).hexdigest()
        headers = {"Content-Length": len(data), "ETag": digest, "X-Repo-Commit": "0" * 40}
        headers |= {"X-Xet-Hash": digest, "X-Xet-Refresh-Route": f"{server.address}/xet-token"}
        self.send_response(200 if data else 403)
        for name, value in (headers if data else {"X-Error-Message": server.fault}).items():
            self.send_header(name, value)
        self.end_headers()
        return data

    def log_message(self, *_):
        pass


@pytest.fixture
def mirror(toy_files):
    with ThreadingHTTPServer(("127.0.0.1", 0), Mirror) as server:
        server.folder, server.fault, server.requests = toy_files, None, []
        server.address, server.is_over = f"http://127.0.0.1:{server.server_port}", threading.Event()
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.is_over.set()
        server.shutdown()


@pytest.fixture
def download(mirror, toy_source, tmp_path):
    def run(**settings):
        program = (
            "from spacy_cspell.engine.thorough import fetching\n"
            f"fetching.SOURCE = fetching.{fetching.SOURCE!r}\n"
            "from spacy_cspell.apps.cli.app import main\nmain()"
        )
        environment = {name: value for name, value in os.environ.items() if name[:3] != "HF_"}
        environment |= {"HF_ENDPOINT": mirror.address, "HF_HOME": str(tmp_path / "hub")}
        environment |= {"no_proxy": "127.0.0.1", **settings}
        command = [sys.executable, "-c", program, "download"]
        return subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")

    return run


def test_a_mirror_is_asked_for_the_two_files_and_nothing_else(download, mirror):
    done = download()
    assert done.returncode == 0, done.stderr
    asked = {path.rpartition("/")[2] for path, _ in mirror.requests}
    assert asked == {"vocab.txt", "model.safetensors"}
    assert not any("torch" in agent or "agent/" in agent for _, agent in mirror.requests)


def test_a_hub_that_never_answers_is_tried_only_once(download, mirror):
    mirror.fault = "silence"
    done = download(HF_HUB_ETAG_TIMEOUT="1")
    assert (done.returncode, len(mirror.requests)) == (2, 1)
    assert "timed out" in done.stderr and "another mirror" in done.stderr


def test_the_hubs_explanation_is_shown_and_a_password_is_not(download, mirror):
    mirror.fault = "Downloads from this region are paused"
    done = download(HF_ENDPOINT=mirror.address.replace("//", "//reader:sesame@"))
    assert done.returncode == 2 and mirror.fault in done.stderr
    assert "sesame" not in done.stderr and "Traceback" not in done.stderr
