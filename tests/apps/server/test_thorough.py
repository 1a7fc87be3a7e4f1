import asyncio
import select
import shutil
import socket

import pytest

from spacy_cspell import KINDS, Checker
from spacy_cspell.apps.server import api
from spacy_cspell.apps.server.limits import THOROUGH_CHARACTERS, Refusal
from spacy_cspell.engine import thorough

from .in_process import Client

TEXT = "遇到问提不妨先放一放，我门明天在见。报名在2月30日截止。"
TOO_LONG = " " * THOROUGH_CHARACTERS + TEXT


def check(client, text, **fields):
    return client.post("/api/check", json={"text": text, **fields})


@pytest.fixture
def empty_caches(tmp_path, monkeypatch):
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("HF_HUB_CACHE", str(tmp_path / "hub"))
    return tmp_path / "cache"


def test_the_setting_is_the_default_of_both_apis(start_server, toy_cache, tmp_path, monkeypatch):
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(toy_cache))
    (tmp_path / "spacy-cspell.toml").write_text("thorough = true\nthreshold = 0.001")
    client = start_server().client

    def messages(text):
        answer = client.post("/v2/check", data={"language": "auto", "text": text})
        return [match["message"] for match in answer.json()["matches"]]

    assert client.get("/api/settings").json()["thorough"]
    by_default, fast = (check(client, TEXT, **f).json() for f in ({}, {"thorough": False}))
    assert by_default == check(client, TEXT, thorough=True).json() != fast
    assert messages(TEXT) == [finding["message"] for finding in by_default["findings"]]
    assert messages(TOO_LONG) == [finding["message"] for finding in fast["findings"]]


def test_the_limit_is_on_the_part_that_is_read(client):
    response = check(client, TOO_LONG, thorough=True)
    assert (response.status_code, "10,000" in response.json()["error"]) == (413, True)
    answer = check(client, TOO_LONG, thorough=True, part=[9000, len(TOO_LONG)]).json()
    assert [finding["kind"] for finding in answer["findings"]] == ["custom", "date"]


def test_a_full_thorough_queue_holds_up_no_fast_check_and_no_refusal(queues):
    def ask(fields):
        return asyncio.run(queues.check(Client(), api.check, f'{{"text": {fields}}}'.encode()))

    queues.thorough._room = 0
    assert b"date" in ask(f'"{TEXT}"')
    for text, status in ((TEXT, 503), (TOO_LONG, 413)):
        with pytest.raises(Refusal) as refusal:
            ask(f'"{text}", "thorough": true')
        assert refusal.value.status == status


def test_a_request_downloads_nothing_and_works_once_bert_is_there(
    start_server, empty_caches, toy_cache, monkeypatch
):
    with socket.create_server(("127.0.0.1", 0)) as hub:
        monkeypatch.setenv("HF_ENDPOINT", f"http://127.0.0.1:{hub.getsockname()[1]}")
        monkeypatch.delenv("HF_HUB_OFFLINE", raising=False)
        server = start_server("--kinds", "date")
        response = check(server.client, TEXT, thorough=True)
        assert select.select([hub], [], [], 0)[0] == []
    assert (response.status_code, response.json()["code"]) == (501, "needs_bert")
    assert "spacy-cspell download" in response.json()["error"]
    assert "download" not in server.log.read_text("utf-8")
    shutil.copytree(toy_cache, empty_caches, dirs_exist_ok=True)
    assert check(server.client, TEXT, thorough=True).json()["findings"]


def test_the_flag_stops_the_server_if_bert_cannot_be_had(run_serve, empty_caches, monkeypatch):
    monkeypatch.setenv("HF_HUB_OFFLINE", "1")
    result = run_serve("--thorough", "--kinds", "date")
    assert (result.returncode, "download --from" in result.stderr) == (2, True)


def test_a_missing_extra_is_named(queues, monkeypatch):
    monkeypatch.setattr(thorough, "find_spec", lambda name: None)
    with pytest.raises(Refusal, match=r"\[thorough\]") as refusal:
        asyncio.run(queues.check(Client(), api.check, b'{"text": "", "thorough": true}'))
    assert (refusal.value.status, refusal.value.code) == (501, "needs_thorough")


@pytest.mark.bert
def test_the_findings_are_the_thorough_checkers(start_server):
    expected = [finding.to_dict() for finding in Checker(thorough=True, kinds=KINDS).check(TEXT)]
    client = start_server("--thorough").client
    assert check(client, TEXT, kinds=KINDS).json()["findings"] == expected
