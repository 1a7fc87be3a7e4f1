"""Work spread over processes, in order, with only a few blocks in memory at a time."""

import ctypes
import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from typing import TypeVar

from .... import progress
from ....errors import CspellError

Item = TypeVar("Item")
Result = TypeVar("Result")

_BLOCKS_A_WORKER = 4
_MOST_ON_WINDOWS = 61  # ProcessPoolExecutor refuses more there.
_PROGRESS_SECONDS = 0.2
_interrupted = threading.Event()
# What all workers have done. It has no lock, which a killed worker could take with it, and a
# rare lost step does a progress bar no harm.
_done = ctypes.c_double()


def ordered_map(
    function: Callable[[Item], Result], items: Iterable[Item], jobs: int
) -> Generator[Result, None, None]:
    """Like `map`, on `jobs` processes, or one for each core if that is 0."""
    jobs = jobs or _cores()
    if sys.platform == "win32":
        jobs = min(jobs, _MOST_ON_WINDOWS)
    if jobs == 1:
        yield from map(function, items)
        return
    # A forked worker starts at once, with the parent's word lists. Only Linux forks safely.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    done, heard = context.RawValue(ctypes.c_double), 0.0
    pool = ProcessPoolExecutor(jobs, context, initializer=_start_worker, initargs=(done,))
    pending: deque[Future[Result]] = deque()

    def next_result() -> Result:
        nonlocal heard
        while True:
            is_ready = wait([pending[0]], _PROGRESS_SECONDS).done
            earlier, heard = heard, done.value
            progress.advance(heard - earlier)
            if is_ready:
                return pending.popleft().result()

    try:
        for item in items:
            pending.append(pool.submit(_interruptibly, function, item))
            while pending and (len(pending) >= _BLOCKS_A_WORKER * jobs or pending[0].done()):
                yield next_result()
        while pending:
            yield next_result()
    except BrokenProcessPool as error:
        raise CspellError(
            "A worker process was killed, perhaps for lack of memory. Try fewer --jobs."
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _start_worker(done: ctypes.c_double) -> None:
    global _done
    _done = done
    os.environ["OMP_NUM_THREADS"] = "1"  # BERT would take every core.
    logging.disable(logging.WARNING)  # The parent has warned already.
    signal.signal(signal.SIGINT, _note_interrupt)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _interruptibly(function: Callable[[Item], Result], item: Item) -> Result:
    """Let Ctrl-C stop the work, but never the sending of a result, which would hang the pool."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        if _interrupted.is_set():
            raise KeyboardInterrupt
        with progress.listening(_count):
            return function(item)
    except KeyboardInterrupt:
        _interrupted.set()
        raise
    finally:
        signal.signal(signal.SIGINT, _note_interrupt)


def _count(amount: float) -> None:
    _done.value += amount


def _note_interrupt(*_: object) -> None:
    _interrupted.set()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
