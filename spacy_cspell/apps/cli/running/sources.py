"""From a command's paths and flags to the files that it will read, each with its settings."""

import os
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from ....checker import Checker
from ....errors import ConfigError
from ....formats.document_types import PDF
from ....formats.file_types import FILE_TYPES, TYPES_WITH_FIELDS, type_of
from ....formats.privacy import Origin
from ....settings import require_choice
from ....text.encodings.charset import codec_named
from ....user.configuration.files import Config, Configs
from ....user.configuration.project_settings import ProjectSettings, model_at
from ....user.configuration.walk import is_excluded, stands_for, walk

STANDARD_INPUT = "-"


@cache
def checker_for(settings: ProjectSettings) -> Checker:
    """Return the checker of some settings, made once in each process."""
    return Checker(**settings.keywords(model=model_at(settings.model)))


@dataclass(frozen=True)
class Source:
    """One file, or standard input."""

    name: str
    # Its path below the folder that it was found in, or as it was given.
    relative: str
    file_type: str
    config: Config
    settings: ProjectSettings
    # False if it is read as plain text only because nothing says what it is.
    is_type_known: bool = True
    is_word_list: bool = False
    # The folders that the run's paths are or lie in.
    folders: frozenset[Path] = frozenset()

    @property
    def is_stdin(self) -> bool:
        """Whether this is standard input."""
        return self.name == STANDARD_INPUT

    @property
    def origin(self) -> Origin:
        """What to ask who may read it."""
        return 0 if self.is_stdin else self.name

    def checker(self) -> Checker:
        """Return the checker with its settings."""
        return checker_for(self.settings)

    def open(self) -> AbstractContextManager[BinaryIO]:
        """Open it to read bytes."""
        return nullcontext(sys.stdin.buffer) if self.is_stdin else open(self.name, "rb")  # noqa: SIM115

    def size(self) -> int | None:
        """Return its size in bytes, if that can be known."""
        is_file = not self.is_stdin and os.path.isfile(self.name)
        return os.path.getsize(self.name) if is_file else None


class Selection(NamedTuple):
    """The files to read, and the names of those in folders that are of other types."""

    sources: list[Source]
    passed_over: list[str]
    # The PDF files that were included, if the run is to fix.
    unfixable: int


@dataclass(frozen=True)
class Request:
    """What `check` or `fix` was asked to read, and how."""

    paths: list[str]
    flags: Mapping[str, Any]
    config_file: Path | None
    encoding: str | None
    file_type: str | None
    fields: tuple[str, ...]
    jobs: int
    include: tuple[str, ...] = ()
    force_exclude: bool = False
    to_fix: bool = False
    baseline: Path | None = None

    def select(self, on_error: Callable[[str, OSError], None]) -> Selection:
        """Return each file once. A bad setting is refused here, before any file is read."""
        if self.encoding:
            codec_named(self.encoding)
        if self.file_type is not None:
            require_choice("--type", self.file_type, FILE_TYPES)
        configs = Configs(self.config_file)
        settings_of = cache(self._settings)
        found = [
            (name, root, configs.of(Path(os.path.abspath(name)).parent))
            for name, root in self._names(configs, on_error)
        ]
        in_use = {config for _, _, config in found}
        with suppress(ConfigError):
            in_use.add(configs.of(Path.cwd()))
        own_files = {path for config in in_use for path in config.own_files(self.flags)}
        if self.baseline:
            own_files.add(os.path.realpath(self.baseline))
        sources: dict[str, Source] = {}
        passed_over: dict[str, str] = {}
        unfixable = 0
        given = [Path(os.path.abspath(path)) for path in self.paths]
        folders = frozenset(path if os.path.isdir(path) else path.parent for path in given)
        for name, root, config in found:
            identity = name if name == STANDARD_INPUT else os.path.realpath(name)
            if root is not None and identity in own_files:
                continue
            if root is not None and not stands_for(root, name, config, self.include):
                passed_over[identity] = name
                continue
            known_type = self.file_type or type_of(name)
            if root is not None and self.to_fix and known_type == PDF:
                unfixable += 1
                continue
            source = Source(
                name,
                name if root is None else os.path.relpath(name, root),
                known_type or self._unnamed_type(name),
                config,
                settings_of(config),
                is_type_known=bool(known_type),
                is_word_list=identity in own_files,
                folders=folders,
            )
            sources.setdefault(identity, source)
        if not sources:
            settings_of(configs.of(Path.cwd()))
        elif self.fields and not any(s.file_type in TYPES_WITH_FIELDS for s in sources.values()):
            raise ConfigError(
                "--field needs a JSON lines, JSON, CSV, TSV, Excel, gettext, YAML or TOML file. "
                "See --type."
            )
        others = [name for identity, name in passed_over.items() if identity not in sources]
        return Selection(list(sources.values()), others, unfixable)

    def _settings(self, config: Config) -> ProjectSettings:
        settings = (config.settings.to_fix() if self.to_fix else config.settings).under(self.flags)
        checker_for(settings)
        return settings

    def _unnamed_type(self, name: str) -> str:
        if self.fields and name == STANDARD_INPUT:
            raise ConfigError(
                "With --field, standard input needs --type jsonl, json, csv, tsv, yaml or toml."
            )
        return "text"

    def _names(
        self, configs: Configs, on_error: Callable[[str, OSError], None]
    ) -> Iterator[tuple[str, str | None]]:
        """Yield each file's name, with the folder that was walked to find it."""
        for path in self.paths:
            if path == STANDARD_INPUT:
                yield path, None
            elif os.path.isdir(path):
                yield from ((name, path) for name in walk(path, configs, on_error))
            elif not (
                self.force_exclude and is_excluded(Path(os.path.abspath(path)), configs, Path.cwd())
            ):
                yield path, None
