"""Where the work of a request runs, so that a long one holds up only other long ones.

Checking holds the GIL for most of its time, and a thread that shares the GIL with a long check
has to win it back after every numpy call. So only short requests run in the server's process;
longer ones go, by size, to worker processes that start when first needed.
"""

import asyncio
import logging
import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from typing import Any

from starlette.requests import ClientDisconnect, Request

from ..errors import ConfigError, InputError
from .checkers import Checkers, Defaults
from .limits import Refusal

# A job is a module-level function of (checkers, *arguments). It parses, checks and serialises,
# which leaves the event loop nothing to do but move bytes.
Job = Callable[..., bytes]

SHORT_BYTES = 16_000
MEDIUM_BYTES = 160_000

_logger = logging.getLogger("spacy_cspell.server")
_worker_checkers: Checkers


class Lane:
    """A queue of bounded length in front of one thread or process."""

    def __init__(self, start: Callable[[], Executor], run: Callable[..., bytes], room: int) -> None:
        self._start = start
        self._run = run
        self._room = room
        self._turn = asyncio.Lock()
        self._executor: Executor | None = None

    async def run(self, request: Request, job: Job, *arguments: Any) -> bytes:
        """Wait for a turn, and return the job's result."""
        if self._room == 0:
            raise Refusal("The server is busy. Try again in a moment.", 503)
        self._room -= 1
        try:
            async with self._turn:
                # Editors drop a request at each keystroke: do no work for those.
                if await request.is_disconnected():
                    raise ClientDisconnect
                return await self._execute(job, arguments)
        finally:
            self._room += 1

    def close(self) -> None:
        """Stop the thread or process. The next job starts another."""
        if self._executor:
            self._executor.shutdown(cancel_futures=True)
            self._executor = None

    async def _execute(self, job: Job, arguments: tuple[Any, ...]) -> bytes:
        # The second try is for a worker that was killed while idle, through no fault of this job.
        for _ in range(2):
            self._executor = self._executor or self._start()
            try:
                return await asyncio.wrap_future(self._executor.submit(self._run, job, *arguments))
            except BrokenExecutor:
                _logger.error("A worker process stopped. Starting another.")
                self.close()
        raise Refusal("The worker stopped while on this request, perhaps for lack of memory.", 500)


class Lanes:
    """One lane for each size of request."""

    def __init__(self, checkers: Checkers) -> None:
        start_worker = partial(
            ProcessPoolExecutor,
            max_workers=1,
            # Forking a process that has threads can deadlock.
            mp_context=multiprocessing.get_context("spawn"),
            initializer=_start_worker,
            initargs=(checkers.defaults,),
        )
        self.short = Lane(partial(ThreadPoolExecutor, 1), partial(_run, checkers), room=1024)
        self.medium = Lane(start_worker, _run_in_worker, room=256)
        self.long = Lane(start_worker, _run_in_worker, room=64)

    def for_size(self, size: int) -> Lane:
        """Return the lane for a request of so many bytes."""
        if size <= SHORT_BYTES:
            return self.short
        return self.medium if size <= MEDIUM_BYTES else self.long

    def close(self) -> None:
        """Stop every lane."""
        for lane in (self.short, self.medium, self.long):
            lane.close()


def _run(checkers: Checkers, job: Job, *arguments: Any) -> bytes:
    try:
        return job(checkers, *arguments)
    except Refusal:
        raise
    except (ConfigError, InputError) as error:
        raise Refusal(str(error)) from None
    except Exception as error:
        # An exception's message may quote the text, so only its type and place are logged.
        frames = "".join(traceback.format_tb(error.__traceback__))
        _logger.error("A request failed with %s:\n%s", type(error).__name__, frames)
        raise Refusal("The server failed on this request. Its log says where.", 500) from None


def _run_in_worker(job: Job, *arguments: Any) -> bytes:
    return _run(_worker_checkers, job, *arguments)


def _start_worker(defaults: Defaults) -> None:
    global _worker_checkers
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which stops us.
    threading.Thread(target=_exit_with_server, daemon=True).start()
    _worker_checkers = Checkers(defaults)


def _exit_with_server() -> None:
    """A server that is killed cannot stop its workers, so they watch for it."""
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(1)
