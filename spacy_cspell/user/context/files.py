"""The files that a context stands for."""

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from stat import S_ISDIR, S_ISREG

from ...errors import ConfigError
from ...formats.file_types import type_of
from ..configuration.context_files import ContextFiles
from ..configuration.files import Configs
from ..configuration.walk import stands_for, walk

OnError = Callable[[str, OSError], None]


@dataclass(frozen=True)
class File:
    """One file of a context. `is_named` is false if it was found in a folder."""

    name: str
    file_type: str
    is_named: bool
    status: os.stat_result


def files_of(context: ContextFiles, on_error: OnError, tell: Callable[[str], None]) -> list[File]:
    """Return each file once. `on_error` is for what lies in a folder, and `tell` for notices."""
    configs = Configs(context.config_file)
    files: dict[str, File] = {}
    for name in map(os.fspath, context.paths):
        status = _status(name)
        if not S_ISDIR(status.st_mode):
            files[os.path.abspath(name)] = File(name, type_of(name) or "text", True, status)
            continue
        found = list(_within(name, context, configs, on_error))
        for file in found:
            files.setdefault(os.path.abspath(file.name), file)
        if not found:
            tell(
                f"The context's folder {name} has no file to read: hidden, ignored and excluded "
                "files are skipped, and other types need `include`."
            )
    return list(files.values())


def stamp_of(context: ContextFiles) -> tuple[int, ...]:
    """Return what differs whenever a context's files do, without reading them."""
    marks = tuple(
        (file.name, file.status.st_size, file.status.st_mtime_ns, file.status.st_ctime_ns)
        for file in files_of(context, lambda name, error: None, lambda notice: None)
    )
    return (hash(marks),)


def _status(name: str) -> os.stat_result:
    try:
        status = os.stat(name)
        if S_ISDIR(status.st_mode):
            os.scandir(name).close()
    except (OSError, ValueError) as error:
        raise ConfigError(
            f"The `context` path {name[:200]!r} cannot be read: "
            f"{getattr(error, 'strerror', error)}. `context` takes files and folders, and in "
            "Python `context_texts` takes strings."
        ) from error
    if not S_ISDIR(status.st_mode) and not S_ISREG(status.st_mode):
        raise ConfigError(f"The `context` path {name!r} is neither a file nor a folder.")
    return status


def _within(
    folder: str, context: ContextFiles, configs: Configs, on_error: OnError
) -> Iterator[File]:
    names = list(walk(folder, configs, on_error, enter=True))
    parents = {os.path.dirname(name) for name in names}
    settings = {parent: configs.of(Path(os.path.abspath(parent))) for parent in parents}
    real_parents = {parent: os.path.realpath(parent) for parent in parents}
    # A list of rules is full of errors.
    word_lists = {path for config in set(settings.values()) for path in config.own_files({})}
    word_lists.update(map(os.path.realpath, context.word_lists))
    for name in names:
        parent, last = os.path.split(name)
        if os.path.join(real_parents[parent], last) in word_lists:
            continue
        if stands_for(folder, name, settings[parent], context.include):
            try:
                yield File(name, type_of(name) or "text", False, os.stat(name))
            except OSError as error:
                on_error(name, error)
