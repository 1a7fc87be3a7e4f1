"""Listening on a port."""

import os
import socket
from collections.abc import Callable
from ipaddress import ip_address

import uvicorn
from starlette.types import ASGIApp

from ...errors import ConfigError
from .transport.half_close import HalfCloseProtocol

# A GET carries its text in the request line.
_REQUEST_HEAD_BYTES = 256 * 1024


def listen(host: str, port: int) -> socket.socket:
    """Open the port here, since uvicorn would exit with a log line where we want an error."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "No such host"
        raise ConfigError(
            f"Cannot listen on {host}, port {port}: {cause}. Choose another --host or --port."
        ) from error
    # asyncio sets this only on sockets that it opens; without it, each answer waits 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def make_server(app: ASGIApp) -> uvicorn.Server:
    """Return a uvicorn server that keeps no access log: a GET's URL holds the user's text."""
    config = uvicorn.Config(
        app,
        access_log=False,
        log_level="warning",
        server_header=False,
        proxy_headers=False,
        ws="none",
        http=HalfCloseProtocol,
        h11_max_incomplete_event_size=_REQUEST_HEAD_BYTES,
        timeout_keep_alive=30,
        timeout_graceful_shutdown=10,
    )
    return uvicorn.Server(config)


def run(app: ASGIApp, host: str, port: int, announce: Callable[[str], None]) -> None:
    """Serve until interrupted."""
    with listen(host, port) as listener:
        address, port = listener.getsockname()[:2]
        shown = f"[{address}]" if ":" in address else address
        announce(f"Serving on http://{shown}:{port}/ (Ctrl+C stops)")
        if not ip_address(address).is_loopback:
            announce("Other machines can reach this server. It has no login and no encryption.")
        make_server(app).run([listener])
