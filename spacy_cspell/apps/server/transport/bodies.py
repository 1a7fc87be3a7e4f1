"""Reading request bodies within a limit, and parsing and writing what they hold."""

import asyncio
import json
from typing import Any
from urllib.parse import parse_qsl

from starlette.requests import Request
from starlette.responses import Response

from .. import limits
from ..limits import Refusal

_MOST_FORM_FIELDS = 100


async def read_body(request: Request, limit: int) -> bytes:
    """Return a body, refusing it as soon as it is known to be over `limit` bytes."""
    too_large = Refusal(f"The request is larger than the limit of {limit // 2**20} MB.", 413)
    if int(request.headers.get("content-length", 0)) > limit:
        raise too_large
    if request.headers.get("content-encoding", "identity") != "identity":
        raise Refusal("A compressed body is not accepted. Send it with no Content-Encoding.", 415)
    body = bytearray()
    clock = asyncio.get_running_loop().time
    try:
        async with asyncio.timeout(limits.BODY_SILENCE_SECONDS) as deadline:
            async for chunk in request.stream():
                body += chunk
                if len(body) > limit:
                    raise too_large
                deadline.reschedule(clock() + limits.BODY_SILENCE_SECONDS)
    except TimeoutError:
        raise Refusal("The rest of the body never came.", 408) from None
    return bytes(body)


def parse_object(source: bytes | str, what: str) -> dict[str, Any]:
    """Parse a JSON object. `what` names it in errors."""
    try:
        data = json.loads(source if isinstance(source, str) else source.decode("utf-8-sig"))
    except UnicodeDecodeError as error:
        raise Refusal(f"{what} is not UTF-8: byte {error.start} is invalid.") from None
    except RecursionError:
        raise Refusal(f"{what} is nested too deeply.") from None
    except json.JSONDecodeError as error:
        raise Refusal(f"{what} is not valid JSON: {error}.") from None
    except ValueError:
        raise Refusal(f"{what} has a number that is too long.") from None
    if not isinstance(data, dict):
        raise Refusal(f'{what} must be a JSON object, such as {{"text": "..."}}.')
    return data


def parse_form(source: bytes) -> dict[str, str]:
    """Parse a query string or a form. A repeated field keeps its last value."""
    try:
        fields = parse_qsl(
            source.decode(),
            keep_blank_values=True,
            errors="surrogatepass",
            max_num_fields=_MOST_FORM_FIELDS,
        )
    except UnicodeDecodeError:
        raise Refusal("The parameters are not UTF-8.") from None
    except ValueError:
        raise Refusal("There are too many parameters. Write `&` in the text as %26.") from None
    return dict(fields)


def to_json(data: Any) -> bytes:
    """Return compact JSON. A lone surrogate, which UTF-8 cannot hold, is written as its escape."""
    source = json.dumps(data, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    return source.encode("utf-8", "backslashreplace")


def json_response(body: bytes, status: int = 200) -> Response:
    """Wrap the result of `to_json`."""
    return Response(body, status, media_type="application/json")


def error_response(path: str, refusal: Refusal) -> Response:
    """Word a refusal as the clients of its route expect."""
    message = refusal.message
    if len(message) > 400:  # It quotes a value that the client sent.
        message = f"{message[:100]}...{message[-300:]}"
    if path.startswith("/v2/"):
        # LanguageTool's errors are plain text, and its clients take any JSON for a result.
        body = f"Error: {message}".encode("utf-8", "backslashreplace")
        response = Response(body, refusal.status, media_type="text/plain")
    else:
        fields = {"error": message, "code": refusal.code, **refusal.details}
        known = {key: value for key, value in fields.items() if value is not None}
        response = json_response(to_json(known), refusal.status)
    if refusal.status == 503:
        response.headers["Retry-After"] = "1"
    return response
