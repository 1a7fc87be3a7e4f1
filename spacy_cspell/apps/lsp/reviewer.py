"""Keeping each open buffer's diagnostics true to its text and its settings.

A buffer has one task, which any change cancels, so a stale result is never published. Only the
event loop talks to the editor; reading and checking are done in threads.
"""

import asyncio
import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TypeVar

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from ... import progress
from ...errors import CspellError, InputError
from .buffers import Buffer
from .projects import Found, Projects, Setup
from .review import SOURCE, Review, unread

Result = TypeVar("Result")

MOST_CHARACTERS = 500_000
MOST_THOROUGH_CHARACTERS = 50_000
_TYPING_PAUSE = 0.3
_START = types.Range(types.Position(0, 0), types.Position(0, 0))


@dataclass
class _Job:
    """The checking of one version of a buffer."""

    buffer: Buffer
    # What the user was last told of this buffer, which typing must not repeat.
    told: str | None
    task: asyncio.Task[None] = field(init=False)
    is_wanted_now: asyncio.Event = field(default_factory=asyncio.Event)
    is_settled: asyncio.Event = field(default_factory=asyncio.Event)
    has_settings: bool = False
    settings: Found = None
    review: Review | None = None


class Reviewer:
    """Checks buffers, and publishes what it finds."""

    def __init__(self, server: LanguageServer, projects: Projects) -> None:
        self._server, self.projects = server, projects
        self._jobs: dict[str, _Job] = {}
        # Two, so that a long text does not hold up a short one.
        self._fast = ThreadPoolExecutor(2)
        self._thorough, self._reading = ThreadPoolExecutor(1), ThreadPoolExecutor(1)
        # Another try could be another download, so it waits for the settings to change.
        self._without_bert: set[Setup] = set()
        self._told_once: set[str] = set()
        self._asking = ThreadPoolExecutor(1)

    def buffer(self, uri: str) -> Buffer | None:
        """Return the newest version of a buffer, if it is open."""
        return self._jobs[uri].buffer if uri in self._jobs else None

    def submit(self, buffer: Buffer, *, is_typed: bool = False) -> None:
        """Check a buffer, at once or when typing pauses."""
        old = self._drop(buffer.uri)
        job = self._jobs[buffer.uri] = _Job(buffer, old.told if old else None)
        if not is_typed:
            job.is_wanted_now.set()
        job.task = asyncio.create_task(self._run(job))

    def close(self, uri: str) -> None:
        """Forget a buffer, and take its diagnostics away."""
        self._drop(uri)
        self._server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))

    def stop(self) -> None:
        """Publish nothing more."""
        for uri in list(self._jobs):
            self._drop(uri)

    async def follow_settings(self) -> None:
        """Check again each buffer whose settings or word lists have changed on disk."""
        jobs = [job for job in self._jobs.values() if job.has_settings]
        found = await self.look_up([job.buffer for job in jobs])
        for job, settings in zip(jobs, found, strict=True):
            if settings != job.settings and self._jobs.get(job.buffer.uri) is job:
                self.submit(job.buffer)

    async def ask_llm(self, uri: str) -> None:
        """Have a saved buffer read. Typing does not stop this, and its answers outlast an edit."""
        review = await self.consult(uri, lambda review: review)
        if not (review and review.setup.settings.llm):
            return
        if len(review.passage.prose.text) > MOST_THOROUGH_CHARACTERS:
            return
        ask = partial(Review, review.buffer, review.setup, thorough=False, asks=True)
        try:
            review = await _in(self._asking, ask)
        except CspellError as error:
            self.show(f"{review.buffer.name}: {error}", types.MessageType.Error)
            return
        self._show_once(review.distrust)
        if buffer := self.buffer(uri):
            self.submit(buffer)

    async def look_up(self, buffers: list[Buffer]) -> list[Found]:
        """Return each buffer's settings as they are now."""
        return await _in(self._reading, partial(self.projects.look_up, buffers))

    async def consult(self, uri: str, question: Callable[[Review], Result]) -> Result | None:
        """Put a question to the review of a buffer's text, unless that changes meanwhile."""
        buffer, answer = self.buffer(uri), None
        # New settings give the same text a new job.
        while buffer and self.buffer(uri) is buffer:
            job = self._jobs[uri]
            job.is_wanted_now.set()
            await job.is_settled.wait()
            if self._jobs.get(uri) is job:
                if job.review:
                    answer = await _in(self._fast, partial(question, job.review))
                break
        return answer if self.buffer(uri) is buffer else None

    def show(self, message: str, kind: types.MessageType = types.MessageType.Warning) -> None:
        """Show the user a message."""
        self._server.window_show_message(types.ShowMessageParams(kind, f"{SOURCE}: {message}"))

    def _show_once(self, message: str | None) -> None:
        if message and message not in self._told_once:
            self._told_once.add(message)
            self.show(message)

    def _drop(self, uri: str) -> _Job | None:
        if job := self._jobs.pop(uri, None):
            job.task.cancel()
            job.is_settled.set()
        return job

    async def _run(self, job: _Job) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(_TYPING_PAUSE):
                await job.is_wanted_now.wait()
        try:
            [job.settings] = await self.look_up([job.buffer])
            job.has_settings = True
            await self._check(job)
        except InputError as error:
            # Half-typed files are often unreadable, which is no reason to interrupt the writer.
            self._publish(job, [] if job.buffer.text.isascii() else [unread(_START, str(error))])
        except CspellError as error:
            self._give_up(job, str(error))
        except Exception as error:
            traceback.print_exc()
            self._give_up(job, f"checking failed with {error!r}. The server's log has more.")
        finally:
            job.is_settled.set()

    async def _check(self, job: _Job) -> None:
        buffer, setup = job.buffer, job.settings
        if not isinstance(setup, Setup):
            self._give_up(job, setup)
        elif len(buffer.text) > MOST_CHARACTERS:
            self._give_up(job, _too_long(buffer, "is not checked", MOST_CHARACTERS))
        else:
            review = await self._review(job, setup, thorough=False)
            job.is_settled.set()
            self._show_once(setup.llm_fault)
            is_too_long = len(review.passage.prose.text) > MOST_THOROUGH_CHARACTERS
            settings = setup.settings
            note = _too_long(buffer, "gets only the fast check", MOST_THOROUGH_CHARACTERS)
            self._tell(job, note if is_too_long and (settings.thorough or settings.llm) else None)
            if settings.thorough and not is_too_long:
                await self._check_thoroughly(job, setup)

    async def _check_thoroughly(self, job: _Job, setup: Setup) -> None:
        # Typing must not cancel this, or a slow failure would be tried again and never shown.
        if await asyncio.shield(self._has_bert(setup)):
            await self._review(job, setup, thorough=True)

    async def _has_bert(self, setup: Setup) -> bool:
        settings = replace(setup, context_stamp=())  # Saving a text is no reason to try again.

        def prepare() -> None:
            if settings not in self._without_bert:
                try:
                    setup.checker(thorough=True)
                except CspellError:
                    self._without_bert.add(settings)
                    raise

        try:
            await _in(self._thorough, prepare)
        except CspellError as error:
            self._show_once(f"{error} The fast check goes on.")
        return settings not in self._without_bert

    async def _review(self, job: _Job, setup: Setup, *, thorough: bool) -> Review:
        make = partial(Review, job.buffer, setup, thorough=thorough)
        review = job.review = await _in(self._thorough if thorough else self._fast, make)
        self._publish(job, review.diagnostics + review.problems)
        return review

    def _give_up(self, job: _Job, reason: str | None) -> None:
        job.review = None
        self._tell(job, reason)
        self._publish(job, [])

    def _tell(self, job: _Job, message: str | None) -> None:
        if message and all(other.told != message for other in self._jobs.values()):
            self.show(message)
        job.told = message

    def _publish(self, job: _Job, diagnostics: list[types.Diagnostic]) -> None:
        params = types.PublishDiagnosticsParams(job.buffer.uri, diagnostics, job.buffer.version)
        self._server.text_document_publish_diagnostics(params)


def _too_long(buffer: Buffer, outcome: str, limit: int) -> str:
    return (
        f"{buffer.name} {outcome}: it is past the limit of {limit:,} characters. "
        "Split it up, or run `spacy-cspell check` on it."
    )


async def _in(threads: ThreadPoolExecutor, work: Callable[[], Result]) -> Result:
    """Do some work in a thread. If this is cancelled, a check stops at its next step."""
    is_wanted = True

    def stop_if_unwanted(amount: float) -> None:
        if not is_wanted:
            raise asyncio.CancelledError

    def run() -> Result:
        with progress.listening(stop_if_unwanted):
            return work()

    try:
        return await asyncio.get_running_loop().run_in_executor(threads, run)
    finally:
        is_wanted = False
