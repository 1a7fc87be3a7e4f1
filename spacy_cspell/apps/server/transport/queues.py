"""Where the work of a request runs, so that a long one holds up only other long ones.

Checking holds the GIL for most of its time, and a thread that shares the GIL with a long check
has to win it back after every numpy call. So only short requests run in the server's process;
longer ones go, by size, to worker processes that start when first needed. Thorough ones have a
worker of their own, the only one that loads BERT.
"""

import asyncio
import logging
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from starlette.requests import ClientDisconnect, Request

from ..checkers import Checkers, ServerSettings
from ..limits import ForThoroughLane, Refusal
from .jobs import Call, Job, Outcome, run_jobs

SHORT_BYTES = 16_000
MEDIUM_BYTES = 160_000
# A batch saves little more beyond this many, and its first request waits for its last.
_SHORT_BATCH = 64
# BERT takes every core that is free, and gives way to the other queues.
_THOROUGH_NICENESS = 5

_logger = logging.getLogger("spacy_cspell.server")
_worker_checkers: Checkers


@dataclass(eq=False)
class _Waiting:
    call: Call
    answer: asyncio.Future[bytes]


class WorkQueue:
    """A queue of bounded length in front of one thread or process, which takes `batch` at once."""

    def __init__(
        self,
        start: Callable[[], Executor],
        run: Callable[[Sequence[Call]], list[Outcome]],
        room: int,
        batch: int = 1,
    ) -> None:
        self._start, self._run, self._room, self._batch = start, run, room, batch
        self._queue: deque[_Waiting] = deque()
        self._serving: asyncio.Task[None] | None = None
        self._executor: Executor | None = None

    async def run(self, request: Request, job: Job, *arguments: Any) -> bytes:
        """Wait for a turn, and return the job's result."""
        if self._room == 0:
            raise Refusal("The server is busy. Try again in a moment.", 503)
        waiting = _Waiting((job, arguments), asyncio.get_running_loop().create_future())
        watching = asyncio.create_task(_drop_if_abandoned(request, waiting.answer))
        self._queue.append(waiting)
        if self._serving is None or self._serving.done():
            self._serving = asyncio.create_task(self._serve())
        self._room -= 1
        try:
            return await waiting.answer
        finally:
            watching.cancel()
            self._room += 1
            with suppress(ValueError):  # An abandoned body must not wait in memory for its turn.
                self._queue.remove(waiting)

    def close(self) -> None:
        """Stop the thread or process. The next job starts another."""
        if self._executor:
            self._executor.shutdown(cancel_futures=True)
            self._executor = None

    async def _serve(self) -> None:
        while batch := self._next_batch():
            outcomes: Sequence[bytes | Exception]
            try:
                outcomes = await self._execute([waiting.call for waiting in batch])
            except Exception as error:
                outcomes = [error] * len(batch)
            for waiting, outcome in zip(batch, outcomes, strict=True):
                _settle(waiting.answer, outcome)

    def _next_batch(self) -> list[_Waiting]:
        batch: list[_Waiting] = []
        while self._queue and len(batch) < self._batch:
            waiting = self._queue.popleft()
            if not waiting.answer.done():
                batch.append(waiting)
        return batch

    async def _execute(self, calls: list[Call]) -> list[Outcome]:
        # The second try is for a worker that was killed while idle, through no fault of this job.
        for _ in range(2):
            self._executor = self._executor or self._start()
            try:
                return await asyncio.wrap_future(self._executor.submit(self._run, calls))
            except BrokenExecutor:
                _logger.error("A worker process stopped. Starting another.")
                self.close()
        raise Refusal("The worker stopped while on this request, perhaps for lack of memory.", 500)


class WorkQueues:
    """One queue for each size of request, and one for the thorough check."""

    def __init__(self, checkers: Checkers) -> None:
        start_worker = partial(
            ProcessPoolExecutor,
            max_workers=1,
            # Forking a process that has threads can deadlock.
            mp_context=multiprocessing.get_context("spawn"),
            initializer=_start_worker,
            initargs=(checkers.defaults,),
        )
        start_thread = partial(ThreadPoolExecutor, 1)
        self.short = WorkQueue(
            start_thread, partial(run_jobs, checkers), room=1024, batch=_SHORT_BATCH
        )
        self.medium = WorkQueue(start_worker, _run_in_worker, room=256)
        self.long = WorkQueue(start_worker, _run_in_worker, room=64)
        start_reader = partial(start_worker, initargs=(checkers.defaults, True))
        self.thorough = WorkQueue(start_reader, _run_in_worker, room=32)

    async def check(self, request: Request, job: Job, *arguments: bytes) -> bytes:
        """Run a check in the queue for its size, which passes it on if it is a thorough one.

        So a bad or oversized request is refused without waiting for BERT.
        """
        size = sum(map(len, arguments))
        larger = self.medium if size <= MEDIUM_BYTES else self.long
        try:
            return await (self.short if size <= SHORT_BYTES else larger).run(
                request, job, *arguments
            )
        except ForThoroughLane:
            return await self.thorough.run(request, job, *arguments)

    def close(self) -> None:
        """Stop every queue."""
        for queue in (self.short, self.medium, self.long, self.thorough):
            queue.close()


async def _drop_if_abandoned(request: Request, answer: asyncio.Future[bytes]) -> None:
    """Editors drop a request at each keystroke: do no work for those.

    Asking once is not enough. After a large body, the socket is read only while someone waits.
    """
    while (await request.receive())["type"] != "http.disconnect":
        pass
    _settle(answer, ClientDisconnect())


def _settle(answer: asyncio.Future[bytes], outcome: bytes | Exception) -> None:
    if answer.done():  # The request was cancelled or abandoned.
        return
    if isinstance(outcome, Exception):
        answer.set_exception(outcome)
    else:
        answer.set_result(outcome)


def _run_in_worker(calls: Sequence[Call]) -> list[Outcome]:
    return run_jobs(_worker_checkers, calls)


def _start_worker(defaults: ServerSettings, is_for_slow: bool = False) -> None:
    global _worker_checkers
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which stops us.
    threading.Thread(target=_exit_with_server, daemon=True).start()
    if is_for_slow and hasattr(os, "nice"):
        os.nice(_THOROUGH_NICENESS)
    _worker_checkers = Checkers(defaults, is_for_slow)


def _exit_with_server() -> None:
    """A server that is killed cannot stop its workers, so they watch for it."""
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(1)
