import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue

import httpx
import pytest
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from spacy_cspell.apps.server.run import listen, make_server
from spacy_cspell.apps.server.transport.queues import WorkQueue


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

    def post(listener, body):
        connection = socket.create_connection(listener.getsockname())
        head = f"POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body)}\r\n\r\n"
        connection.sendall(head.encode() + body)
        assert events.get(timeout=60) == "waits"
        return connection

    server = make_server(app)
    with listen("127.0.0.1", 0) as listener:
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            with post(listener, b"slow"):
                assert started.wait(60)
                for _ in range(4):  # More than the queue has room for.
                    post(listener, b"g" * size).close()
                    assert events.get(timeout=20) == "left"
                gate.set()
                url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
                assert httpx.post(url, content=b"next", trust_env=False).status_code == 200
        finally:
            gate.set()
            server.should_exit = True
            thread.join()
            queue.close()
    assert worked == [b"slow", b"next"]
