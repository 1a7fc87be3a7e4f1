"""Noticing that a context's files have changed, without walking its folders all the time."""

import time

from ...user.configuration.context_files import ContextFiles
from ...user.context.files import stamp_of

# A walk is not repeated until this many times its length has passed, so an idle server stays idle.
_REST = 50


class ContextStamps:
    """Each context's stamp, as of its latest walk."""

    def __init__(self) -> None:
        self._latest: dict[ContextFiles, tuple[tuple[int, ...], float]] = {}

    def of(self, context: ContextFiles) -> tuple[int, ...]:
        """Return what differs when a context's files do. Raises a ConfigError."""
        latest, start = self._latest, time.monotonic()
        if context not in latest or start >= latest[context][1]:
            stamp = stamp_of(context)
            latest[context] = stamp, start + _REST * (time.monotonic() - start)
        return latest[context][0]

    def forget(self) -> None:
        """Walk again at the next look, because the editor says that a file has changed."""
        self._latest = {}
