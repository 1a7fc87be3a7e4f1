"""The files of a folder that are somebody's own work."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from ...errors import ConfigError
from ...formats.file_types import is_taken_from_folders
from .files import Config, Configs
from .ignores import ignores_above, ignores_in, is_ignored
from .patterns import Patterns

# `~$essay.docx` is Word's lock file.
_HIDDEN = (".", "~$")
_DEPENDENCIES = ("node_modules", "site-packages", "__pycache__")


def walk(
    folder: str, configs: Configs, on_error: Callable[[str, OSError], None], *, enter: bool = False
) -> Iterator[str]:
    """Yield the files in order, less those that are hidden, ignored, excluded or links.

    With `enter`, the folder is walked even if it is ignored or excluded itself.
    """
    top = Path(os.path.abspath(folder))
    inherited = ignores_above(top)
    stack = [(folder, inherited or [])] if enter or inherited is not None else []
    exempt = {top, *top.parents} if enter else set()
    while stack:
        name, inherited = stack.pop()
        here = Path(os.path.abspath(name))
        ignores, config = ignores_in(here, inherited), configs.of(here)
        excludes = Patterns(config.folder, config.settings.exclude)
        if any(excludes.verdict(step, True) for step in {here, *here.parents} - exempt):
            continue
        try:
            with os.scandir(name) as listing:
                entries = sorted(listing, key=lambda entry: entry.name)
        except OSError as error:
            on_error(name, error)
            continue
        folders = []
        for entry in entries:
            is_folder = entry.is_dir(follow_symlinks=False)
            if not _is_wanted(entry, is_folder):
                continue
            if any(is_ignored(p, here / entry.name, is_folder) for p in (ignores, [excludes])):
                continue
            path = entry.name if name == "." else entry.path
            if is_folder:
                folders.append((path, ignores))
            else:
                yield path
        stack += reversed(folders)


def stands_for(folder: str, name: str, config: Config, include: Sequence[str]) -> bool:
    """Say whether a folder stands for a file in it: by its type, the settings or `--include`."""
    if is_taken_from_folders(name):
        return True
    path = Path(os.path.abspath(name))
    includes: list[tuple[Path, Sequence[str]]] = [(config.folder, config.settings.include)]
    includes += [(Path(os.path.abspath(base)), include) for base in (".", folder)]
    return any(Patterns(*each, any_case=True).covers(path) for each in includes)


def is_excluded(file: Path, configs: Configs, top: Path) -> bool:
    """Say whether `exclude` keeps a walk from the top folder from reaching an absolute file."""
    for step in (file, *file.parents):
        nearest = [configs.of(file.parent)]
        if step.parent.is_relative_to(top):
            with suppress(ConfigError):
                nearest.append(configs.of(step.parent))
        excludes = (Patterns(each.folder, each.settings.exclude) for each in nearest)
        if any(patterns.verdict(step, step != file) for patterns in excludes):
            return True
    return False


def _is_wanted(entry: os.DirEntry[str], is_folder: bool) -> bool:
    if entry.name.startswith(_HIDDEN):
        return False
    return entry.name not in _DEPENDENCIES if is_folder else entry.is_file(follow_symlinks=False)
