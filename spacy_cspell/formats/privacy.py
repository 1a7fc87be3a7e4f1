"""Nobody may read what is written from some files who may not read those files."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

# A path, or the descriptor of standard input.
Origin = str | os.PathLike[str] | int

GROUP, OTHERS = stat.S_IRWXG, stat.S_IRWXO
ACCESS_LIST = "system.posix_acl_access"


def withheld(
    origins: Iterable[Origin], target: str | os.PathLike[str], *, by_files: bool = True
) -> int:
    """Return the permissions that a target must lack. A folder stands for all that is in it.

    Without `by_files`, only closed folders count.
    """
    path, bits = Path(os.path.realpath(target)), 0
    group = _group_of(path)
    for gate in _gates(origins, set(path.parents)):
        with suppress(OSError):
            status = os.stat(gate)
            # To read a file takes `r`, and to pass a folder `x`. A pipe says nothing of its source.
            is_file = by_files and stat.S_ISREG(status.st_mode)
            needed = 0o4 if is_file else 0o1 * stat.S_ISDIR(status.st_mode)
            if needed & ~status.st_mode:
                is_shared = status.st_gid == group and status.st_mode & needed << 3
                bits |= OTHERS if is_shared and not _has_access_list(gate) else GROUP | OTHERS
    return bits


@contextmanager
def as_private_as(origins: Iterable[Origin], target: str | os.PathLike[str]) -> Iterator[None]:
    """Withhold those permissions from all that this process and its children make meanwhile."""
    bits = withheld(origins, target)
    earlier = os.umask(GROUP | OTHERS)
    os.umask(earlier | bits)
    try:
        yield
    finally:
        os.umask(earlier)


def _gates(origins: Iterable[Origin], passed: set[Path]) -> Iterator[Path | int]:
    """Yield the files, and the folders on the way to them that are not on the target's way."""
    for origin in origins:
        if isinstance(origin, int):
            yield origin
            continue
        path = Path(os.path.realpath(origin))
        if os.path.isdir(path):
            yield from (each for each in (path, *path.rglob("*")) if each not in passed)
        elif os.path.isfile(path):
            yield path
        else:
            continue
        folders = set(path.parents) - passed
        passed |= folders
        yield from folders


def _group_of(target: Path) -> int | None:
    """Return the group that a file has or will have, if that is certain."""
    if os.path.exists(target):
        return target.stat().st_gid
    # A new file takes its folder's group or its writer's, as the system chooses.
    group = next(filter(os.path.exists, target.parents), Path()).stat().st_gid
    return group if hasattr(os, "getegid") and group == os.getegid() else None


def _has_access_list(gate: Path | int) -> bool:
    """With a list, the group's permissions are only the most that anybody on it has."""
    try:
        return hasattr(os, "listxattr") and ACCESS_LIST in os.listxattr(gate)
    except OSError:
        return False
