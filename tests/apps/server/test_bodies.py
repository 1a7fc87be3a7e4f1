import asyncio
import socket

import pytest
from starlette.requests import Request

from spacy_cspell.apps.server import limits
from spacy_cspell.apps.server.transport.bodies import read_body


@pytest.mark.parametrize("path", ["/api/check", "/v2/check"])
def test_an_oversized_body_is_413(client, path):
    response = client.post(path, content=b" " * (limits.BODY_BYTES + 1))
    assert response.status_code == 413
    assert "4 MB" in response.text


@pytest.mark.parametrize("path", ["/api/check", "/v2/check", "/api/open?name=a.txt", "/api/save"])
def test_an_oversized_chunked_body_is_413(client, path):
    response = client.post(path, content=(b" " * 2**20 for _ in range(32)))
    assert "content-length" not in response.request.headers
    assert response.status_code == 413
    assert client.get("/api/health").json()["status"] == "ok"


def test_a_declared_size_is_refused_before_the_body_is_sent(server):
    head = b"POST /api/check HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99999999999\r\n\r\n"
    with socket.create_connection(("127.0.0.1", server.port), timeout=20) as connection:
        connection.sendall(head)
        assert connection.recv(100).startswith(b"HTTP/1.1 413")


def test_a_client_that_leaves_in_mid_body_leaves_no_traceback(server):
    with socket.create_connection(("127.0.0.1", server.port)) as connection:
        connection.sendall(b"POST /api/check HTTP/1.1\r\nHost: localhost\r\n")
        connection.sendall(b"Content-Length: 99\r\n\r\n{")
    assert server.client.post("/api/check", json={"text": ""}).status_code == 200
    assert "Traceback" not in server.log.read_text("utf-8")


def test_a_compressed_body_is_415(client):
    response = client.post("/api/check", content=b"x", headers={"Content-Encoding": "gzip"})
    assert response.status_code == 415


def test_a_body_that_never_ends_is_408(monkeypatch):
    monkeypatch.setattr(limits, "BODY_SILENCE_SECONDS", 0.01)
    request = Request({"type": "http", "headers": []}, asyncio.Event().wait)
    with pytest.raises(limits.Refusal) as refusal:
        asyncio.run(read_body(request, 100))
    assert refusal.value.status == 408
