"""A project's settings: `spacy-cspell.toml`, or `[tool.spacy-cspell]` in `pyproject.toml`."""

import os
import re
import tomllib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ...errors import ConfigError, InputError
from ...settings import MODE_THRESHOLDS, Settings, require_choice
from ...text.encodings.detection import decode
from ..word_lists import parse_allow, parse_rules, parse_terms
from .context_files import ContextFiles
from .locale_text import as_file_name
from .recipe import Recipe

CONFIG_NAME = "spacy-cspell.toml"
ALLOW_LIST_NAME = "spacy-cspell-allow.txt"
PYPROJECT = "pyproject.toml"
_BARE_CHINESE = re.compile(
    r"""^[^"'#\n]*?[\u4e00-\u9fff]|= *+\[? *+[\u4e00-\u9fff“]""", re.MULTILINE
)
_KEYS = (
    *("mode", "threshold", "fix-mode", "variety", "kinds", "ignore", "model", "thorough"),
    *("allow", "allow-files", "terms", "terms-files", "rules", "rules-files"),
    *("context", "exclude", "include"),
)


@dataclass(frozen=True)
class Config:
    """The settings of the files under `folder`."""

    folder: Path
    path: Path | None = None
    recipe: Recipe = Recipe()
    fix_mode: str | None = None
    exclude: tuple[str, ...] = ()
    include: tuple[str, ...] = ()

    def recipe_to_fix(self) -> Recipe:
        """Return the settings of `fix`, which a proofreader's `mode` must not make bolder."""
        if self.fix_mode:
            return replace(self.recipe, mode=self.fix_mode, threshold=None)
        threshold = max(self.recipe.threshold or 0, MODE_THRESHOLDS["precision"])
        return replace(self.recipe, mode="precision", threshold=threshold)

    def own_files(self, flags: Recipe) -> Iterator[str]:
        """Yield the files that list wrong words: they are full of errors, and must stay so."""
        settings = [self.path] if self.path and self.path.name != PYPROJECT else []
        return map(os.path.realpath, (*self.recipe.under(flags).word_list_files, *settings))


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
        table = tomllib.loads(decode(data))
        tools = table.get("tool")
        if isinstance(tools, dict) and "spacy-cspell" in tools:
            table = tools["spacy-cspell"]
        elif path.name == PYPROJECT:
            return None
        return _with_allow_list(_parse(table, path), path.parent)
    except OSError as error:
        raise ConfigError(f"{path}: {error.strerror}.") from error
    except tomllib.TOMLDecodeError as error:
        has_bare = _BARE_CHINESE.search(decode(data))
        hint = ' Chinese keys and values need quotes: "因该" = "应该".' if has_bare else ""
        raise ConfigError(f"{path} is not valid TOML: {error}.{hint}") from error
    except (ConfigError, InputError) as error:
        raise ConfigError(f"{path}: {error}") from error


def _with_allow_list(config: Config, folder: Path) -> Config:
    path = folder / ALLOW_LIST_NAME
    if not os.path.isfile(path):
        return config
    files = (*config.recipe.allow_files, path)
    return replace(config, recipe=replace(config.recipe, allow_files=files))


def _parse(table: Any, path: Path) -> Config:
    if not isinstance(table, dict):
        raise ConfigError("`tool.spacy-cspell` must be a table.")
    for key in table:
        require_choice("key", key, _KEYS)
    mode, threshold = table.get("mode", "balanced"), table.get("threshold")
    variety, kinds = table.get("variety", "auto"), table.get("kinds")
    ignore = _strings(table, "ignore")
    Settings.parse(mode, threshold, variety, kinds, None, table.get("thorough", False), ignore)
    if "fix-mode" in table:
        require_choice("fix-mode", table["fix-mode"], MODE_THRESHOLDS)
    if not isinstance(table.get("model", ""), str):
        raise ConfigError("`model` must be a folder's path.")

    def beside(names: Iterable[str]) -> tuple[Path, ...]:
        return tuple(path.parent / os.path.expanduser(as_file_name(name)) for name in names)

    def word_list(key: str) -> tuple[Any, tuple[Path, ...]]:
        """Return the entries and the files. As in the component's config, a string is a path."""
        value, files = table.get(key), _strings(table, f"{key}-files")
        return (None, beside([value, *files])) if isinstance(value, str) else (value, beside(files))

    allow, allow_files = word_list("allow")
    terms, terms_files = word_list("terms")
    rules, rules_files = word_list("rules")
    recipe = Recipe(
        mode=mode,
        threshold=threshold,
        variety=variety,
        kinds=None if kinds is None else _strings(table, "kinds"),
        model=beside([table["model"]])[0] if "model" in table else None,
        allow=tuple(parse_allow(allow)),
        allow_files=allow_files,
        rules=tuple(parse_rules(rules).items()),
        rules_files=rules_files,
        thorough=table.get("thorough"),
        ignore=ignore,
        terms=tuple(parse_terms(terms)),
        terms_files=terms_files,
        context=ContextFiles(beside(_strings(table, "context"))),
    )
    exclude, include = _strings(table, "exclude"), _strings(table, "include")
    return Config(path.parent, path, recipe, table.get("fix-mode"), exclude, include)


def _strings(table: dict[str, Any], key: str) -> tuple[str, ...]:
    value = table.get(key, [])
    values = [value] if isinstance(value, str) else value
    if not isinstance(values, list) or not all(isinstance(item, str) for item in values):
        raise ConfigError(f"`{key}` must be a list of strings, not {value!r}.")
    return tuple(values)
