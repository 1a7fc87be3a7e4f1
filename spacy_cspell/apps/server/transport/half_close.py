"""Answering a client that closes its side of the connection once it has sent its request.

Emacs' langtool does, and uvicorn takes that for leaving. The two look alike until something is
sent: a client that has left resets the connection. So the first byte of the answer, which is always
the H of "HTTP/1.1", goes out early, and work is still dropped for those who have left.
"""

import asyncio
import socket
from typing import Any

from uvicorn.protocols.http.h11_impl import H11Protocol

_FIRST_BYTE = b"H"
_WATCH_SECONDS = 0.05


class HalfCloseProtocol(H11Protocol):
    """uvicorn's HTTP/1.1, which stays open for the answer to a whole request."""

    def eof_received(self) -> bool:  # type: ignore[override]
        cycle = self.cycle
        if cycle is None or cycle.more_body or cycle.response_complete:
            return False
        cycle.keep_alive = False  # The client reads until the connection closes.
        if not cycle.response_started:
            self.transport.write(_FIRST_BYTE)
            cycle.transport = _Begun(self.transport)  # type: ignore[assignment]
            self._watch_for_reset()
        return True

    def _watch_for_reset(self) -> None:
        if self.transport.is_closing():
            return
        if self.transport.get_extra_info("socket").getsockopt(socket.SOL_SOCKET, socket.SO_ERROR):
            self.transport.abort()
        else:
            self.loop.call_later(_WATCH_SECONDS, self._watch_for_reset)


class _Begun:
    """A transport on which the first byte has been written already."""

    def __init__(self, transport: asyncio.Transport) -> None:
        self._transport = transport
        self._written = len(_FIRST_BYTE)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._transport, name)

    def write(self, data: bytes) -> None:
        self._transport.write(data[self._written :])
        self._written = 0
