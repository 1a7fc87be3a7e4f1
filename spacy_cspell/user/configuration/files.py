"""A project's settings: `spacy-cspell.toml`, or `[tool.spacy-cspell]` in `pyproject.toml`."""

import os
import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ...errors import ConfigError, InputError, cause_of
from ...settings import From
from ..word_lists.encoding import text_of
from .project_settings import ProjectSettings

CONFIG_NAME = "spacy-cspell.toml"
ALLOW_LIST_NAME = "spacy-cspell-allow.txt"
PYPROJECT = "pyproject.toml"
_BARE_CHINESE = re.compile(
    r"""^[^"'#\n]*?[\u4e00-\u9fff]|= *+\[? *+[\u4e00-\u9fff“]""", re.MULTILINE
)


@dataclass(frozen=True)
class Config:
    """The settings of the files under `folder`."""

    folder: Path
    path: Path | None = None
    settings: ProjectSettings = ProjectSettings()

    def own_files(self, flags: Mapping[str, Any]) -> Iterator[str]:
        """Yield the files that list wrong words: they are full of errors, and must stay so."""
        settings = [self.path] if self.path and self.path.name != PYPROJECT else []
        return map(os.path.realpath, (*self.settings.under(flags).word_list_files, *settings))


class Configs:
    """Finds each folder's settings: the nearest above it, or else the working folder's."""

    def __init__(self, chosen: Path | None, working_folder: Path | None = None) -> None:
        self._working_folder = working_folder
        self._nearest: dict[Path, Config | None] = {}
        self._chosen = None
        if chosen:
            self._chosen = _read(chosen.absolute())
            if not self._chosen:
                raise ConfigError(f"{chosen} has no [tool.spacy-cspell] table.")

    def of(self, folder: Path) -> Config:
        """Return the settings of the files in an absolute folder."""
        here = self._working_folder or Path.cwd()
        return self._chosen or self._find(folder) or self._find(here) or Config(here)

    def _find(self, folder: Path) -> Config | None:
        if folder not in self._nearest:
            paths = (folder / name for name in (CONFIG_NAME, PYPROJECT))
            config = next(filter(None, (_read(p) for p in paths if os.path.isfile(p))), None)
            if not config and folder.parent != folder:
                config = self._find(folder.parent)
                # An allow-list on its own adds to the settings above it.
                if os.path.isfile(folder / ALLOW_LIST_NAME):
                    config = _with_allow_list(config or Config(folder), folder)
            self._nearest[folder] = config
        return self._nearest[folder]


def _read(path: Path) -> Config | None:
    try:
        data = path.read_bytes()
        # Somebody else's broken pyproject.toml is no concern of ours.
        if path.name == PYPROJECT and b"spacy-cspell" not in data.replace(b"\0", b""):
            return None
        table = tomllib.loads(text_of(data))
        tools = table.get("tool")
        if isinstance(tools, dict) and "spacy-cspell" in tools:
            table = tools["spacy-cspell"]
        elif path.name == PYPROJECT:
            return None
        if not isinstance(table, dict):
            raise ConfigError("`tool.spacy-cspell` must be a table.")
        settings = ProjectSettings.read(table, From.FILE, folder=path.parent)
        return _with_allow_list(Config(path.parent, path, settings), path.parent)
    except tomllib.TOMLDecodeError as error:
        has_bare = _BARE_CHINESE.search(text_of(data))
        hint = ' Chinese keys and values need quotes: "因该" = "应该".' if has_bare else ""
        raise ConfigError(f"{path} is not valid TOML: {error}.{hint}") from error
    except (ConfigError, InputError, OSError) as error:
        raise ConfigError(f"{path}: {cause_of(error)}") from error


def _with_allow_list(config: Config, folder: Path) -> Config:
    path = folder / ALLOW_LIST_NAME
    if not os.path.isfile(path):
        return config
    files = (*config.settings.allow_files, path)
    return replace(config, settings=config.settings.model_copy(update={"allow_files": files}))
