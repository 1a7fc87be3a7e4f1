"""Each buffer's settings as they now are on disk. Unlike a command, a server outlives them."""

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from threading import Lock
from typing import Any

from ...checker import Checker
from ...engine.llm.second_reading import address_in
from ...errors import ConfigError
from ...formats.document_types import DOCUMENT_SUFFIXES
from ...user.configuration.allowing import allow_list_of
from ...user.configuration.files import Config, Configs
from ...user.configuration.project_settings import ProjectSettings, model_at
from ...user.configuration.walk import is_excluded
from .buffers import Buffer
from .context_stamps import ContextStamps

Stamp = tuple[int, ...]


@dataclass(frozen=True)
class Setup:
    """All but the text that a buffer's findings depend on."""

    settings: ProjectSettings
    allow_list: Path
    # These differ whenever a file that the settings name does.
    stamps: tuple[Stamp, ...]
    context_stamp: Stamp
    # Why the LLM that the settings named has been taken out of them.
    llm_fault: str | None = None

    def checker(self, *, thorough: bool) -> Checker:
        """Return the fast checker or the thorough one. Raises a CspellError."""
        newest = _newest(self.settings.under({"thorough": thorough}))
        return newest.checker((self.stamps, self.context_stamp))


# None is for a buffer that is left alone, and a string says what is wrong with its settings.
Found = Setup | str | None


@dataclass(frozen=True)
class Projects:
    """The command's flags, and the folders that the editor has open."""

    flags: Mapping[str, Any]
    config_file: Path | None
    folders: tuple[Path, ...] = ()
    contexts: ContextStamps = field(default_factory=ContextStamps)

    def look_up(self, buffers: Sequence[Buffer]) -> list[Found]:
        """Read the settings of each buffer anew."""
        configs: dict[Path, Configs] = {}
        found: list[Found] = []
        for buffer in buffers:
            try:
                top = self._working_folder(buffer.home)
                if top not in configs:
                    configs[top] = Configs(self.config_file, top)
                found.append(self._setup(buffer, configs[top], top))
            except ConfigError as error:
                found.append(str(error))
            except (OSError, ValueError, RecursionError) as error:
                found.append(f"the settings cannot be read: {error}.")
        return found

    def _working_folder(self, path: Path | None) -> Path:
        """Return the folder that `check` would be run in."""
        around = [folder for folder in self.folders if path and path.is_relative_to(folder)]
        if around or self.folders:
            return max(around, default=self.folders[0])
        return path.parent if path else Path.cwd()

    def _setup(self, buffer: Buffer, configs: Configs, top: Path) -> Setup | None:
        path = buffer.home
        config = configs.of(path.parent if path else top)
        if buffer.file_type in DOCUMENT_SUFFIXES:
            return None
        if path and (is_excluded(path, configs, top) or self._is_own(path, config, configs, top)):
            return None
        settings = config.settings.under(self.flags)
        stamps = tuple(map(_stamp, filter(None, (*settings.word_list_files, settings.model))))
        context_stamp = self.contexts.of(settings.context_files)
        address = fault = None
        try:
            address = settings.llm and address_in(settings)
        except ConfigError as error:
            fault = f"{error} The check goes on without it."
        settings = settings if address else settings.under({"llm": ""})
        return Setup(settings, allow_list_of(config, settings), stamps, context_stamp, fault)

    def _is_own(self, path: Path, config: Config, configs: Configs, top: Path) -> bool:
        in_use = [config]
        with suppress(ConfigError):
            in_use.append(configs.of(top))
        return any(os.path.realpath(path) in each.own_files(self.flags) for each in in_use)


def _stamp(path: Path) -> Stamp:
    try:
        status = path.expanduser().stat()
    except (OSError, ValueError, RuntimeError):
        return ()
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


class _Newest:
    """The checker of some settings. One of older files is dropped: a context's index is large."""

    def __init__(self, settings: ProjectSettings) -> None:
        self._settings, self._lock = settings, Lock()
        self._checkers: dict[object, Checker] = {}

    def checker(self, stamps: object) -> Checker:
        with self._lock:
            if stamps not in self._checkers:
                self._checkers.clear()
                model = model_at(self._settings.model)
                self._checkers[stamps] = Checker(**self._settings.keywords(model=model))
            return self._checkers[stamps]


_newest = lru_cache(maxsize=16)(_Newest)
