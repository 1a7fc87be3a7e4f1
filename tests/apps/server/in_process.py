"""Parts of the server, run in the test's own process."""

import asyncio
import threading
from contextlib import contextmanager

from spacy_cspell.apps.server.run import listen, make_server


class Client:
    def __init__(self, has_gone=False):
        self.has_gone = has_gone

    async def receive(self):
        return {"type": "http.disconnect"} if self.has_gone else await asyncio.Future()


@contextmanager
def serving(app):
    """Serve an ASGI app on a free loopback port, and give its address."""
    server = make_server(app)
    with listen("127.0.0.1", 0) as listener:
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            yield listener.getsockname()
        finally:
            server.should_exit = True
            thread.join()
