"""Posting a chat request to an OpenAI-compatible server, whichever dialect it speaks."""

import json
import os
import re
import ssl
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

import httpx

from ...errors import ConfigError, LlmError
from ...text.printable import printable
from . import usage
from .address import KEY_VARIABLE, Address

Fields = Mapping[str, object]

_TIMEOUT = httpx.Timeout(1800, connect=10)  # A model on a CPU answers its requests in turn.
_PAUSES, _LONGEST_PAUSE = (0.5, 1, 2, 4, 8), 60
_PASSING_FAULTS = (408, 409, 429, 500, 502, 503, 504)
_MOST_BYTES = 4 << 20
_TOO_LONG = re.compile(r"context[ _](?:size|length|window)|input length|too long", re.IGNORECASE)
# Those of llama.cpp and vLLM, Ollama, DeepSeek and DashScope. Thinking would use up the answer.
_THINKING_OFF: Fields = {
    "chat_template_kwargs": {"enable_thinking": False},
    "reasoning_effort": "none",
    "thinking": {"type": "disabled"},
    "enable_thinking": False,
}
_ADVICE = {
    401: f"Check {KEY_VARIABLE}.",
    403: f"Check {KEY_VARIABLE}.",
    404: "Check the model's name, and the base URL, which often ends in /v1.",
}


class Answer(NamedTuple):
    """A model's words, and whether it got to their end."""

    content: str
    is_whole: bool


class Client:
    """Learns from a server's refusals which optional fields it takes. Threads may share it."""

    def __init__(self, address: Address, schema: Fields, most_tokens: int) -> None:
        self._address = address
        described = {"name": "edits", "strict": True, "schema": schema}
        formats = [{"type": "json_schema", "json_schema": described}, {"type": "json_object"}]
        # For each wish, its spellings from the best down. The least needed wish comes first.
        self._wishes: Sequence[Sequence[Fields]] = [
            *([{name: value}] for name, value in _THINKING_OFF.items()),
            [{"response_format": each} for each in formats],
            [{"temperature": 0}],
            [{"max_tokens": most_tokens}, {"max_completion_tokens": most_tokens}],
        ]

    def connect(self) -> httpx.Client:
        """Return a pool of connections. It follows no redirect, and no proxy to this machine."""
        key = _key()
        if not (key.isascii() and key.isprintable()):
            raise ConfigError(f"{KEY_VARIABLE} has a character that no key has. Copy it again.")
        return httpx.Client(
            headers={"Authorization": f"Bearer {key}"} if key else None,
            verify=_certificates(self._address.url.startswith("https")),
            timeout=_TIMEOUT,
            trust_env=not self._address.is_loopback,
            follow_redirects=False,
        )

    def ask(self, http: httpx.Client, messages: Sequence[Fields]) -> Answer:
        """Return the model's answer. A request that is too long for it gets an unfinished one."""
        wishes = self._wishes
        while True:
            body = {name: value for wish in wishes for name, value in wish[0].items()}
            body |= {"model": self._address.model, "messages": messages, "stream": False}
            status, text = self._post(http, body)
            if status == 200:
                self._wishes = wishes
                return self._answer(text)
            is_refused = status in (400, 413, 422)
            if is_refused and (status == 413 or _TOO_LONG.search(text)):
                return Answer("", False)
            if not (is_refused and wishes):
                raise self._refusal(status, text)
            wishes = _lowered(wishes, text)

    def _post(self, http: httpx.Client, body: Fields) -> tuple[int, str]:
        for pause in (*_PAUSES, None):
            try:
                with http.stream("POST", self._address.url, json=body) as response:
                    status, text = response.status_code, self._text(response)
                if status not in _PASSING_FAULTS or pause is None or "insufficient_quota" in text:
                    break
                with suppress(KeyError, ValueError):
                    pause = min(max(pause, float(response.headers["Retry-After"])), _LONGEST_PAUSE)
            except (httpx.HTTPError, httpx.InvalidURL) as error:
                is_dropped = isinstance(error, httpx.ReadError | httpx.RemoteProtocolError)
                if pause is None or not is_dropped:
                    cause = _quoted(str(error) or type(error).__name__)
                    raise self._error(f"gave no answer: {cause}. Is its server running?") from None
            time.sleep(pause)
        return status, text

    def _text(self, response: httpx.Response) -> str:
        data = bytearray()
        for chunk in response.iter_bytes():
            data += chunk
            if len(data) > _MOST_BYTES:
                raise self._error(f"sent an answer of more than {_MOST_BYTES >> 20} MB.")
        return data.decode(errors="replace")

    def _answer(self, text: str) -> Answer:
        try:
            reply = json.loads(text)
            choice = reply["choices"][0]
            content = choice["message"].get("content")
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise self._error(f"sent no chat completion: {_said(text)} {_ADVICE[404]}") from None
        usage.count(reply.get("usage"))
        is_whole = choice.get("finish_reason") in ("stop", "eos", "", None)
        return Answer(content if isinstance(content, str) else "", is_whole)

    def _refusal(self, status: int, text: str) -> LlmError:
        if 300 <= status < 400:
            return self._error(f"redirects ({status}), which is not followed. Give its own URL.")
        return self._error(f"answered {status}: {_said(text)} {_ADVICE.get(status, '')}".rstrip())

    def _error(self, what: str) -> LlmError:
        return LlmError(f"The LLM {self._address} {what}")


def _lowered(wishes: Sequence[Sequence[Fields]], refusal: str) -> list[Sequence[Fields]]:
    """Move on from each spelling that a refusal names, or else from the first."""
    said = set(re.findall(r"\w+", refusal))
    named = [wish for wish in wishes if not said.isdisjoint(wish[0])] or wishes[:1]
    return [left for wish in wishes if (left := wish[1:] if wish in named else wish)]


def _key() -> str:
    return os.environ.get(KEY_VARIABLE, "").strip()


@cache
def _certificates(is_needed: bool) -> ssl.SSLContext:
    """Loading them takes as long as checking a page."""
    return httpx.create_ssl_context() if is_needed else ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)


def _said(text: str) -> str:
    """Quote the message of an error's body."""
    said: Any = text
    with suppress(ValueError, LookupError, TypeError, RecursionError):
        said = json.loads(text)["error"]
        said = said["message"]
    return f"“{_quoted(str(said))}”"


def _quoted(text: str) -> str:
    """A server may repeat the key that it was sent."""
    return printable(text.replace(_key(), "…") if _key() else text).strip()[:200]
