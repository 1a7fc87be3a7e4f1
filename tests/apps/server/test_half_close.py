import asyncio
import json
import socket
import threading
from urllib.parse import urlencode

import pytest
from starlette.requests import Request
from starlette.responses import Response

from .in_process import serving


def request(text, missing=0):
    """As Emacs' langtool writes it."""
    body = urlencode({"language": "auto", "text": text, "disabled": ""})
    head = f"POST /v2/check HTTP/1.1\r\nHost: localhost\r\nContent-length: {len(body) + missing}"
    return f"{head}\r\nContent-Type: application/x-www-form-urlencoded\r\n\r\n{body}".encode()


def send_and_read_to_the_end(port, data):
    # Less than the time for which an idle connection is kept.
    with socket.create_connection(("127.0.0.1", port), timeout=25) as connection:
        connection.sendall(data)
        connection.shutdown(socket.SHUT_WR)
        with connection.makefile("rb") as answer:
            return answer.read()


@pytest.mark.parametrize("padding", [0, 100_000])
def test_a_client_that_half_closes_gets_its_answer_and_then_the_end(server, padding):
    answer = send_and_read_to_the_end(server.port, request("因该" + "a" * padding))
    head, _, body = answer.partition(b"\r\n\r\n")
    assert head.startswith(b"HTTP/1.1 200 ")
    assert b"content-type: application/json" in head.split(b"\r\n")
    assert len(json.loads(body)["matches"]) == 1


def test_half_a_request_is_dropped(server):
    assert send_and_read_to_the_end(server.port, request("因该", missing=5)) == b""


def test_a_client_that_has_left_is_still_told_from_one_that_waits():
    left = threading.Event()

    async def app(scope, receive, send):
        if scope["type"] == "http":
            asked = Request(scope, receive)
            await asked.body()
            while not await asked.is_disconnected():
                await asyncio.sleep(0.01)
            left.set()
            await Response()(scope, receive, send)

    with serving(app) as address:
        with socket.create_connection(address) as connection:
            connection.sendall(request("因该"))
        assert left.wait(60)
