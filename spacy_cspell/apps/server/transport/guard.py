"""Who may call the server, and the headers that confine its page.

Any site that the user visits can make their browser call a loopback port, directly or by pointing
its own name at 127.0.0.1. The Origin check stops the first way and the Host check the second.
"""

import re
from collections.abc import Iterable
from ipaddress import ip_address

from starlette.datastructures import Headers
from starlette.middleware.cors import CORSMiddleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ....errors import ConfigError
from ..limits import Refusal
from .bodies import error_response

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        "require-trusted-types-for 'script'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_RAW_HEADERS = Headers(_HEADERS).raw
_HOST = re.compile(r"(?:\[(?P<address>[0-9a-f:.]+)\]|(?P<name>[\w.-]+))(?::\d+)?")
_ORIGIN = re.compile(r"\*|[a-z][a-z0-9+.-]*://(?:\*|(?:\*\.)?[\w.-]+|\[[0-9a-f:.]+\])(?::\d+)?")


class Guard:
    """Middleware that refuses foreign hosts and origins before any body is read."""

    def __init__(self, app: ASGIApp, hosts: Iterable[str], origins: Iterable[str]) -> None:
        self._hosts = {"localhost", *map(_checked_host, hosts)}
        pattern = "|".join(map(_origin_pattern, origins))
        self._origins = re.compile(pattern) if pattern else None
        self._app = app
        if pattern:
            self._app = CORSMiddleware(
                app, allow_origin_regex=pattern, allow_methods=("GET", "POST"), allow_headers=("*",)
            )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message["headers"], *_RAW_HEADERS]
            await send(message)

        app = self._app
        if scope["type"] == "http":
            try:
                self._admit(Headers(scope=scope), scope["path"])
            except Refusal as refusal:
                app = error_response(scope["path"], refusal)
        await app(scope, receive, send_with_headers)

    def _admit(self, headers: Headers, path: str) -> None:
        host = headers.get("host", "").lower()
        name = _host_name(host)
        if name is None:
            raise Refusal("The Host header is missing or malformed.")
        if name not in self._hosts and not _is_address(name):
            raise Refusal(
                f"This server does not answer to the name {name}. "
                f"To use that name, start it with --allow-host {name}.",
                403,
            )
        origin = headers.get("origin")
        if origin is None:
            # An <img> or a link on another site sends no Origin, but could still start a check.
            is_foreign = headers.get("sec-fetch-site") in ("cross-site", "same-site")
            if is_foreign and path == "/v2/check":
                raise Refusal("Another site cannot start a check without naming its origin.", 403)
        elif origin not in (f"http://{host}", f"https://{host}") and not (
            self._origins and self._origins.fullmatch(origin)
        ):
            raise Refusal(
                f"Requests from {origin} are not allowed. "
                "To allow an origin, start the server with --allow-origin.",
                403,
            )


def _host_name(host: str) -> str | None:
    match = _HOST.fullmatch(host)
    return (match["address"] or match["name"].removesuffix(".")) if match else None


def _is_address(name: str) -> bool:
    """An address is safe whichever it is: unlike a name, it cannot be pointed somewhere else."""
    try:
        ip_address(name)
    except ValueError:
        return False
    return True


def _checked_host(host: str) -> str:
    name = host if _is_address(host) else _host_name(host.lower())
    if name is None:
        raise ConfigError(f"{host!r} is not a host name. Write one such as spell.example.org.")
    return name


def _origin_pattern(origin: str) -> str:
    plain = origin.lower().removesuffix("/")
    if not _ORIGIN.fullmatch(plain):
        raise ConfigError(
            f"--allow-origin cannot be {origin!r}. Write a scheme and a host with no path, "
            "such as https://example.org or moz-extension://*."
        )
    # Browsers leave out a scheme's own port.
    plain = plain.removesuffix({"http": ":80", "https": ":443"}.get(plain.split(":")[0], ""))
    return ".+" if plain == "*" else re.escape(plain).replace(r"\*", r"[\w.-]+")
