"""The setting `context` as it is given: paths, and how to read them."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from ..errors import ConfigError


@dataclass(frozen=True)
class ContextFiles:
    """Files and folders that are evidence, with the flags of a command that bear on reading."""

    paths: tuple[Path, ...] = ()
    config_file: Path | None = None
    include: tuple[str, ...] = ()
    encoding: str | None = None
    # Those in use, which are no evidence even if they lie in one of the folders.
    word_lists: tuple[Path, ...] = ()

    @classmethod
    def parse(cls, value: object) -> "ContextFiles":
        """Check a `context` setting: a path, or a list of them."""
        if isinstance(value, ContextFiles):
            return value
        if value is None or isinstance(value, str | os.PathLike):
            value = [] if value is None else [value]
        if isinstance(value, Mapping | bytes) or not isinstance(value, Iterable):
            raise ConfigError(
                f"`context` must be a path or a list of paths, not a {type(value).__name__}."
            )
        paths = list(value)
        for number, path in enumerate(paths, start=1):
            if not isinstance(path, str | os.PathLike) or not os.fspath(path):
                raise ConfigError(f"Entry {number} of `context` must be a path, not {path!r}.")
        return cls(tuple(Path(os.path.expanduser(path)) for path in paths))
