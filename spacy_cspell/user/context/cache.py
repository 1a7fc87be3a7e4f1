"""Named sets of arrays on disk. They hold users' text, so they are private, and do not stay.

The cache only saves time: whatever goes wrong with it, an entry is just absent. It needs no lock,
since an entry appears whole or not at all, and is checked when it is read.
"""

import os
import time
from collections.abc import Container, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from ...formats.atomic import drafting
from ...model.folder import read_arrays
from ...resources import private_cache
from ...text.codes import Array

MOST_BYTES = 1 << 30
MOST_IDLE_DAYS = 30

_SUFFIX, _DRAFT_SUFFIXES = ".npz", (".tmp", ".part")
# A small file takes a whole block of the disk.
_BLOCK_BYTES = 4096


class Cache:
    """The folder `context` in the user's cache, or nothing if that cannot be had for oneself."""

    def __init__(self) -> None:
        self._folder: Path | None = None
        with suppress(OSError, RuntimeError, ValueError):
            self._folder = private_cache("context")

    def has(self, name: str) -> bool:
        """Say whether there is an entry, and note that it is in use."""
        if self._folder is None:
            return False
        path = os.path.join(self._folder, name + _SUFFIX)
        with suppress(OSError):
            os.utime(path)
        return os.path.exists(path)

    def get(self, name: str) -> dict[str, Array] | None:
        """Return an entry, unless it is absent or damaged."""
        if self._folder and self.has(name):
            return _read(self._folder / (name + _SUFFIX))
        return None

    def peek(self, prefix: str) -> Iterator[tuple[str, dict[str, Array]]]:
        """Yield the sound entries whose names start so, without noting that they are in use."""
        for path in self._folder.glob(f"{prefix}*{_SUFFIX}") if self._folder else ():
            if arrays := _read(path):
                yield path.stem, arrays

    def put(self, name: str, arrays: Mapping[str, Any]) -> None:
        """Keep an entry, in place of any of that name."""
        if self._folder:
            with suppress(OSError), drafting(self._folder / (name + _SUFFIX), 0o600) as file:
                np.savez(file, **arrays)

    def prune(self, wanted: Container[str]) -> None:
        """Remove drafts, and what is unwanted or long idle, then the least recently used."""
        if self._folder is None:
            return
        entries = []
        with suppress(OSError), os.scandir(self._folder) as listing:
            for entry in listing:
                with suppress(OSError):
                    name, suffix = os.path.splitext(entry.name)
                    if suffix == _SUFFIX and name in wanted:
                        status = entry.stat()
                        entries.append((status.st_mtime, status.st_size, entry.path))
                    elif suffix in (_SUFFIX, *_DRAFT_SUFFIXES):
                        os.unlink(entry.path)
        oldest, total = time.time() - MOST_IDLE_DAYS * 24 * 3600, 0
        for used, size, path in sorted(entries, reverse=True):
            total += max(size, _BLOCK_BYTES)
            if used < oldest or total > MOST_BYTES:
                with suppress(OSError):
                    os.unlink(path)


def _read(path: Path) -> dict[str, Array] | None:
    with suppress(OSError, ValueError), open(path, "rb") as file:
        return read_arrays(file)
    return None
