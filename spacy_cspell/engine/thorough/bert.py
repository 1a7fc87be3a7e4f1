"""Running BERT. Each forward pass goes through alone, so its result depends on nothing else."""

import os
from collections import OrderedDict
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from threading import Lock
from typing import Protocol

import numpy as np
import onnxruntime

from ...text.codes import Array, is_han
from .fetching import prepare

STEPS = 20  # A surprise's units for each unit of log10.
CHANCES = 10 ** (np.arange(256) / -STEPS)  # By surprise.
_STATE_STEPS = 256
_REMEMBERED_BYTES = 64 << 20


class PassCache(Protocol):
    """Keeps the results of forward passes, by their tokens."""

    def get(self, tokens: bytes) -> bytes | None: ...

    def put(self, tokens: bytes, result: bytes) -> None: ...


class RecentPasses:
    """The latest results, so that an edited text is read again only where it changed."""

    def __init__(self) -> None:
        self._results: OrderedDict[bytes, bytes] = OrderedDict()
        self._size = 0
        self._lock = Lock()

    def get(self, tokens: bytes) -> bytes | None:
        """Return a pass's result, if it is remembered."""
        with self._lock:
            if tokens in self._results:
                self._results.move_to_end(tokens)
            return self._results.get(tokens)

    def put(self, tokens: bytes, result: bytes) -> None:
        """Remember a result, and forget the oldest if there are too many."""
        with self._lock:
            self._size += len(result) - len(self._results.get(tokens, b""))
            self._results[tokens] = result
            while self._size > _REMEMBERED_BYTES:
                self._size -= len(self._results.popitem(last=False)[1])


class Bert:
    """Fills in masks. A guess has the mask's `state`, and the `surprise` of each of `han`."""

    def __init__(self, graph: Path) -> None:
        if os.environ.get("ORT_DISABLE_TELEMETRY") == "1":
            # The variable comes too late for a program that has already imported the library.
            onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        # Passes are short, so the cores are better spent on several at once.
        options.intra_op_num_threads = 1
        options.log_severity_level = 3
        self._session = onnxruntime.InferenceSession(graph, options, ["CPUExecutionProvider"])
        words = self._session.get_modelmeta().custom_metadata_map["vocabulary"].split("\n")
        self.tokens = {word: number for number, word in enumerate(words)}
        self.han = [word for word in words if len(word) == 1 and is_han(word)]
        self._han_tokens = np.array([self.tokens[char] for char in self.han])
        width = self._session.get_outputs()[0].shape[1]
        self.guess = np.dtype([("state", np.int16, width), ("surprise", np.uint8, len(self.han))])
        self.memory: PassCache = RecentPasses()

    def fill(self, passes: Sequence[Array]) -> Iterator[Array]:
        """Yield the guesses for the masks of each pass's tokens."""
        pool = ThreadPoolExecutor(_cores())
        try:
            yield from pool.map(self._fill, passes)
        finally:
            pool.shutdown(cancel_futures=True)

    def _fill(self, tokens: Array) -> Array:
        key = tokens.astype(np.uint16).tobytes()
        if (result := self.memory.get(key)) is None:
            result = self._read(tokens).tobytes()
            self.memory.put(key, result)
        return np.frombuffer(result, self.guess)

    def _read(self, tokens: Array) -> Array:
        masks = np.flatnonzero(tokens == self.tokens["[MASK]"])
        inputs = {"tokens": tokens.astype(np.int64), "masks": masks.astype(np.int64)}
        states, log_probabilities = self._session.run(None, inputs)
        guesses = np.empty(len(masks), self.guess)
        guesses["state"] = np.rint(states * _STATE_STEPS).clip(-32767, 32767)
        surprises = log_probabilities[:, self._han_tokens] * np.float32(-STEPS / np.log(10))
        guesses["surprise"] = np.rint(surprises).clip(0, 255)
        return guesses


_loading = Lock()


def load_bert() -> Bert:
    """Return the process's one BERT, which is downloaded if this is its first use."""
    with _loading:
        return _bert()


@cache
def _bert() -> Bert:
    return Bert(prepare())


def _cores() -> int:
    # Ray sets this for its workers, and `--jobs` for ours.
    limit = os.environ.get("OMP_NUM_THREADS", "")
    if limit.isdecimal() and int(limit):
        return int(limit)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
