"""A progress bar, on a terminal's standard error, once a run proves to be long."""

import sys
import time
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress

_DELAY_SECONDS = 1.0
_REDRAW_SECONDS = 0.1


class ProgressBar:
    """It has no thread of its own, which would make forking workers unsafe."""

    def __init__(self, total: int | None) -> None:
        self._total, self._done = total, 0.0
        self._enabled = sys.stderr.isatty()
        self._next_draw = time.monotonic() + _DELAY_SECONDS
        self._bar: Progress | None = None

    def advance(self, size: float) -> None:
        """Count some finished work, and draw the bar if that is due."""
        self._done += size
        if self._enabled and time.monotonic() >= self._next_draw:
            self._next_draw = time.monotonic() + _REDRAW_SECONDS
            self._bar = bar = self._bar or self._make_bar()
            bar.update(bar.task_ids[0], completed=self._done)
            bar.start()
            bar.refresh()

    def hide(self) -> None:
        """Clear the bar, so that something else can be written."""
        if self._bar:
            self._bar.stop()

    def close(self) -> None:
        """Clear the bar for good."""
        self.hide()
        self._enabled = False

    def _make_bar(self) -> "Progress":
        from rich.console import Console
        from rich.progress import (
            BarColumn,
            DownloadColumn,
            Progress,
            TaskProgressColumn,
            TimeRemainingColumn,
        )

        bar = Progress(
            "Checking",
            BarColumn(),
            # Only a stream has no total, and a stream is counted in bytes.
            DownloadColumn() if self._total is None else TaskProgressColumn(),
            TimeRemainingColumn(),
            console=Console(stderr=True),
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        bar.add_task("", total=self._total, completed=int(self._done))
        return bar
