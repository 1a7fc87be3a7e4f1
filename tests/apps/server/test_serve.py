import signal

import psutil
import pytest

from spacy_cspell import ConfigError
from spacy_cspell.apps.cli import serve
from spacy_cspell.apps.cli.app import app

LONG_TEXT = "我们因该走了。" * 1000


def test_flags_are_the_defaults_and_ctrl_c_stops_cleanly(start_server, tmp_path):
    (tmp_path / "rules.txt").write_text("甲方 买方\n乙方 卖方\n", "utf-8")
    (tmp_path / "allow.txt").write_text("乙方\n", "utf-8")
    server = start_server(
        *("--rules", "rules.txt", "--allow", "allow.txt", "--threshold", "1", "--variety", "zh-CN"),
        *("--allow-origin", "https://editor.test", "--allow-host", "spell.test"),
        *("--allow-origin", "app://obsidian.md"),
    )
    text = "甲方和乙方因该讨论这个问提。"
    answer = server.client.post("/api/check", json={"text": text}).json()
    assert answer["corrected"] == "买方和乙方因该讨论这个问提。"
    # A request's mode replaces the server's threshold.
    answer = server.client.post("/api/check", json={"text": text, "mode": "detection"}).json()
    assert answer["corrected"] == "买方和乙方应该讨论这个问题。"
    picky = {"text": text, "language": "auto", "level": "picky"}
    assert len(server.client.post("/v2/check", data=picky).json()["matches"]) == 3

    headers = {
        "Host": "spell.test",
        "Origin": "https://editor.test",
        "Access-Control-Request-Method": "POST",
        "Access-Control-Request-Headers": "content-type",
    }
    preflight = server.client.options("/api/check", headers=headers)
    assert preflight.status_code == 200
    assert preflight.headers["access-control-allow-origin"] == "https://editor.test"
    obsidian = server.client.post("/v2/check", data=picky, headers={"Origin": "app://obsidian.md"})
    assert obsidian.headers["access-control-allow-origin"] == "app://obsidian.md"

    server.client.post("/api/check", json={"text": LONG_TEXT})
    server.process.send_signal(signal.SIGINT)
    assert server.process.wait(60) == 0
    assert server.log.read_text("utf-8").splitlines()[1:] == []


def test_workers_do_not_outlive_a_killed_server(start_server):
    server = start_server("--kinds", "date")
    server.client.post("/api/check", json={"text": LONG_TEXT})
    workers = psutil.Process(server.process.pid).children()
    assert workers
    server.process.kill()
    for _ in range(600):
        _, workers = psutil.wait_procs(workers, timeout=0.1)
        if not (workers := [w for w in workers if _is_alive(w)]):
            break
    assert workers == []


def _is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_it_listens_on_loopback_only(server):
    connections = psutil.Process(server.process.pid).net_connections()
    assert [c.laddr.ip for c in connections if c.status == psutil.CONN_LISTEN] == ["127.0.0.1"]


def test_the_text_is_neither_logged_nor_stored(server):
    server.client.get("/v2/check", params={"language": "auto", "text": "secret-one"})
    server.client.post("/api/check", json={"text": "secret-two"})
    server.client.post("/api/check", content=b"secret-three")
    server.client.post("/api/open", params={"name": "secret.txt"}, content=b"secret-four")
    assert "secret" not in server.log.read_text("utf-8")
    assert {path.name for path in server.log.parent.iterdir()} == {
        "server.log",
        "spacy-cspell.toml",
    }


@pytest.mark.parametrize(
    ("flags", "cause"), [("--port {} --kinds date", "port {}"), ("--mode balance", "'balanced'?")]
)
def test_a_busy_port_or_a_bad_setting_is_one_line(server, run_serve, flags, cause):
    result = run_serve(*flags.format(server.port).split())
    [line] = result.stderr.splitlines()
    assert result.returncode == 2 and cause.format(server.port) in line


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setattr(serve, "find_spec", lambda name: None)
    with pytest.raises(ConfigError, match=r"\.\[server\]"):
        app(["serve", "--port", "0"], standalone_mode=False)
