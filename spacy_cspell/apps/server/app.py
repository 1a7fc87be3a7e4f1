"""The routes. Each reads a bounded body and hands it to a queue."""

from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager
from pathlib import Path

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import ASGIApp

from ...version import __version__
from . import api, limits
from .bert import prepare_bert
from .checkers import Checkers, ServerSettings
from .documents import files, report, saving
from .kind_names import kinds_script
from .languagetool import routes as languagetool
from .limits import Refusal
from .openapi import description
from .transport.bodies import error_response, json_response, read_body, to_json
from .transport.guard import Guard
from .transport.jobs import Job
from .transport.queues import WorkQueues

_STATIC = Path(__file__).parent / "static"
# Not left to `mimetypes`, which on Windows can call JavaScript text/plain.
_MEDIA_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}


def create_app(
    defaults: ServerSettings, hosts: Iterable[str] = (), origins: Iterable[str] = ()
) -> ASGIApp:
    """Return the application. `hosts` and `origins` are allowed beyond its own."""
    checkers = Checkers(defaults)
    if defaults.thorough:
        prepare_bert()
    queues = WorkQueues(checkers)

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[dict[str, WorkQueues]]:
        yield {"queues": queues}
        queues.close()

    health = {"status": "ok", "version": __version__}
    routes = [
        _fixed("/", (_STATIC / "index.html").read_bytes(), "text/html"),
        _fixed("/openapi.json", to_json(description())),
        _fixed("/api/health", to_json(health)),
        _fixed("/api/settings", api.settings(checkers)),
        Route("/api/check", _check, methods=["POST"]),
        Route("/api/open", _open, methods=["POST"]),
        Route("/api/save", _save, methods=["POST"]),
        Route("/api/report", _report, methods=["POST"]),
        Route("/v2/check", _languagetool_check, methods=["GET", "POST"]),
        _fixed("/v2/languages", to_json(languagetool.LANGUAGES), methods=["GET", "POST"]),
        _fixed("/static/kinds.js", kinds_script(), _MEDIA_TYPES[".js"]),
        *(
            _fixed(f"/static/{path.name}", path.read_bytes(), _MEDIA_TYPES[path.suffix])
            for path in _STATIC.iterdir()
            if path.suffix in _MEDIA_TYPES
        ),
    ]
    handlers = dict.fromkeys((Refusal, HTTPException, ClientDisconnect), _refuse)
    app = Starlette(routes=routes, exception_handlers=handlers, lifespan=lifespan)
    return Guard(app, hosts, origins)


def _fixed(
    path: str, body: bytes, media_type: str = "application/json", methods: list[str] | None = None
) -> Route:
    async def endpoint(_: Request) -> Response:
        return Response(body, media_type=media_type)

    return Route(path, endpoint, methods=methods)


async def _check(request: Request) -> Response:
    body = await read_body(request, limits.BODY_BYTES)
    return json_response(await request.state.queues.check(request, api.check, body))


async def _languagetool_check(request: Request) -> Response:
    query, body = request.scope["query_string"], await read_body(request, limits.BODY_BYTES)
    return json_response(await request.state.queues.check(request, languagetool.check, query, body))


async def _open(request: Request) -> Response:
    name = request.query_params.get("name")
    if not name:
        raise Refusal("`name` is missing. Add the file's name to the URL: ?name=essay.docx.")
    data = await read_body(request, limits.FILE_BYTES)
    # A small file can unpack into a large one, so its size does not choose its queue.
    return json_response(await request.state.queues.long.run(request, files.open_file, name, data))


async def _save(request: Request) -> Response:
    return await _attachment(request, saving.save_file)


async def _report(request: Request) -> Response:
    return await _attachment(request, report.write_report)


async def _attachment(request: Request, job: Job) -> Response:
    body = await read_body(request, limits.FILE_BYTES * 4 // 3 + limits.BODY_BYTES)
    data = await request.state.queues.long.run(request, job, body)
    return Response(
        data, media_type="application/octet-stream", headers={"Content-Disposition": "attachment"}
    )


async def _refuse(request: Request, error: Exception) -> Response:
    path = request.scope["path"]
    if isinstance(error, Refusal):
        return error_response(path, error)
    if not isinstance(error, HTTPException):
        return Response(status_code=400)  # The client has gone, and will never see it.
    message = f"{error.detail}. The routes and their methods are listed at /openapi.json."
    response = error_response(path, Refusal(message, error.status_code))
    response.headers.update(error.headers or {})
    return response
