"""Replacing a file in one step, so that a kill or a full disk leaves the old one whole."""

import os
import secrets
import signal
import stat
import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import filterfalse
from pathlib import Path
from typing import BinaryIO

from .privacy import ACCESS_LIST, GROUP, Origin, withheld

# What ends a process with no exception to clean up after it. Windows has no SIGHUP.
_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


@contextmanager
def writing(path: Path, origins: Sequence[Origin]) -> Iterator[BinaryIO]:
    """Yield the file for a command's output, and make the folders that it lacks."""
    for folder in filterfalse(os.path.lexists, reversed(path.parents)):
        # A closed folder keeps the names of its files private too.
        folder.mkdir(0o777 & ~withheld(origins, path, by_files=False), exist_ok=True)
    # A device or a pipe must be written to, not replaced.
    is_special = path.exists() and not path.is_file()
    with path.open("wb") if is_special else replacing(path, origins) as file:
        yield file


@contextmanager
def replacing(path: str | os.PathLike[str], origins: Iterable[Origin] = ()) -> Iterator[BinaryIO]:
    """Yield a file that takes the path's place, with its permissions, if nothing goes wrong.

    It is never more open than the files that it is made from.
    """
    # A link stays a link, and its target is replaced.
    target = os.path.realpath(path)
    exists = os.path.exists(target)
    if exists and not os.access(target, os.W_OK):
        raise PermissionError(13, "The file is read-only")
    # Until it has the old file's permissions, the draft is private.
    bits = withheld(origins, target)
    with drafting(target, 0o600 if exists else 0o666 & ~bits) as file:
        yield file
        file.flush()
        os.fsync(file.fileno())
        if exists:
            _copy_permissions(target, file.name, bits)


@contextmanager
def drafting(path: str | os.PathLike[str], mode: int) -> Iterator[BinaryIO]:
    """Yield a new file that takes the path's place once it is whole."""
    draft = os.path.join(os.path.dirname(path), f".spacy-cspell-{secrets.token_hex(6)}.tmp")
    with _removed_at_the_end(draft):
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            yield file
        os.replace(draft, path)


@contextmanager
def _removed_at_the_end(draft: str) -> Iterator[None]:
    """Remove a draft, even if the process is told to end or its terminal is closed."""

    def remove() -> None:
        with suppress(OSError):
            os.unlink(draft)

    def end(number: int, _: object) -> None:
        # A second signal may come before the exception has got as far as `finally`.
        remove()
        sys.exit(128 + number)

    # A signal that is ignored, as under nohup, or that has a handler, is not ours to take.
    is_main = threading.current_thread() is threading.main_thread()
    taken = [
        each for each in _ENDING_SIGNALS if is_main and signal.getsignal(each) == signal.SIG_DFL
    ]
    try:
        for number in taken:
            signal.signal(number, end)
        yield
    finally:
        remove()
        for number in taken:
            signal.signal(number, signal.SIG_DFL)


def _copy_permissions(old: str, new: str, lacking: int) -> None:
    status = os.stat(old)
    if hasattr(os, "chown"):
        # Only root can give a file away, but anyone can keep a group that they belong to.
        for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
            with suppress(OSError):
                os.chown(new, owner, group)
    # Another group must not get what the old one had beyond everybody's share.
    if os.stat(new).st_gid != status.st_gid:
        lacking |= GROUP & ~(status.st_mode << 3)
    if hasattr(os, "listxattr"):
        # Access control lists are extended attributes.
        with suppress(OSError):
            if lacking and ACCESS_LIST in os.listxattr(old):
                lacking |= GROUP
            for name in set(os.listxattr(old)) - ({ACCESS_LIST} if lacking else set()):
                with suppress(OSError):
                    os.setxattr(new, name, os.getxattr(old, name))
    os.chmod(new, stat.S_IMODE(status.st_mode) & ~lacking)
