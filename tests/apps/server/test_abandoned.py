import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from queue import SimpleQueue

import httpx
import pytest
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from spacy_cspell.apps.server.transport.queues import WorkQueue

from .in_process import serving


@pytest.mark.parametrize("size", [10, 900_000])
def test_no_work_is_done_for_clients_that_left_while_they_waited(size):
    started, gate, events, worked = threading.Event(), threading.Event(), SimpleQueue(), []

    def work(calls):
        started.set()
        gate.wait(60)
        worked.extend(arguments[0][:4] for _, arguments in calls)
        return [b""]

    queue = WorkQueue(ThreadPoolExecutor, work, room=2)

    async def app(scope, receive, send):
        if scope["type"] == "http":
            request = Request(scope, receive)
            body = await request.body()
            events.put("waits")
            try:
                await Response(await queue.run(request, bytes, body))(scope, receive, send)
            except ClientDisconnect:
                events.put("left")

    def post(address, body):
        connection = socket.create_connection(address)
        head = f"POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body)}\r\n\r\n"
        connection.sendall(head.encode() + body)
        assert events.get(timeout=60) == "waits"
        return connection

    with closing(queue), serving(app) as address, post(address, b"slow"):
        assert started.wait(60)
        for _ in range(4):  # More than the queue has room for.
            post(address, b"g" * size).close()
            assert events.get(timeout=20) == "left"
        gate.set()
        url = f"http://127.0.0.1:{address[1]}/"
        assert httpx.post(url, content=b"next", trust_env=False).status_code == 200
    assert worked == [b"slow", b"next"]
