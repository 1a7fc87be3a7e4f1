"""The files that a context stands for, and their prose."""

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from stat import S_ISDIR, S_ISREG

from ..configuration.context_files import ContextFiles
from ..configuration.files import Configs
from ..configuration.recipe import Recipe
from ..configuration.walk import stands_for, walk
from ..errors import ConfigError
from ..formats.file_types import type_of


@dataclass(frozen=True)
class File:
    """One file of a context. `is_named` is false if it was found in a folder."""

    name: str
    is_named: bool
    status: os.stat_result

    @property
    def file_type(self) -> str:
        """The type that its name suggests."""
        return type_of(self.name) or "text"


def files_of(context: ContextFiles, on_error: Callable[[str, OSError], None]) -> list[File]:
    """Return each file once. `on_error` is for what lies inside a folder."""
    configs = Configs(context.config_file)
    files: dict[object, File] = {}
    for name in map(os.fspath, context.paths):
        status = _status(name)
        is_folder = S_ISDIR(status.st_mode)
        found = (
            _within(name, context, configs, on_error) if is_folder else [File(name, True, status)]
        )
        for file in found:
            files.setdefault(os.path.abspath(file.name), file)
    return list(files.values())


def stamp_of(context: ContextFiles) -> tuple[int, ...]:
    """Return what differs whenever a context's files do, without reading them."""
    marks = tuple(
        (file.name, file.status.st_size, file.status.st_mtime_ns, file.status.st_ctime_ns)
        for file in files_of(context, lambda name, error: None)
    )
    return (hash(marks),)


def _status(name: str) -> os.stat_result:
    try:
        status = os.stat(name)
    except (OSError, ValueError) as error:
        raise ConfigError(
            f"The `context` path {name[:200]!r} cannot be read: "
            f"{getattr(error, 'strerror', error)}. `context` takes files and folders."
        ) from error
    if not S_ISDIR(status.st_mode) and not S_ISREG(status.st_mode):
        raise ConfigError(f"The `context` path {name!r} is neither a file nor a folder.")
    return status


def _within(
    folder: str, context: ContextFiles, configs: Configs, on_error: Callable[[str, OSError], None]
) -> Iterator[File]:
    names = list(walk(folder, configs, on_error))
    settings = [configs.of(Path(os.path.abspath(name)).parent) for name in names]
    # A list of rules is full of errors.
    word_lists = {path for config in set(settings) for path in config.own_files(Recipe())}
    word_lists.update(map(os.path.realpath, context.word_lists))
    top = os.path.realpath(folder)
    for name, config in zip(names, settings, strict=True):
        is_word_list = os.path.join(top, os.path.relpath(name, folder)) in word_lists
        if not is_word_list and stands_for(folder, name, config, context.include):
            try:
                yield File(name, False, os.stat(name))
            except OSError as error:
                on_error(name, error)
