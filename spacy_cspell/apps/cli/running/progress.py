"""A progress bar, on a terminal's standard error, once a run proves to be long."""

import threading

from tqdm import tqdm

_DELAY_SECONDS = 1.0


class ProgressBar(tqdm):
    """It has no thread of its own, which would make forking workers unsafe."""

    monitor_interval = 0

    def __init__(self, total: int | None) -> None:
        self._done = 0.0
        # Only a stream has no total, and a stream is counted in bytes.
        shape = "{percentage:3.0f}% {bar} {remaining}" if total else "{n_fmt}B"
        super().__init__(
            total=total,
            bar_format=f"Checking {shape}",
            unit_scale=True,
            delay=_DELAY_SECONDS,
            miniters=0,
            position=0,
            disable=None,
            leave=False,
        )

    def advance(self, size: float) -> None:
        """Count some finished work. tqdm warns of a fraction beyond the total."""
        self._done += size
        self.update(int(min(self._done, self.total or self._done)) - self.n)


ProgressBar.set_lock(threading.RLock())  # tqdm's own takes a semaphore from the system.
