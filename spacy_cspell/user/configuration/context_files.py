"""The settings `context` and `context_texts` as they are given."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from ...errors import ConfigError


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


def parse_context_texts(value: object) -> list[str]:
    """Return the strings of a `context_texts` setting."""
    if value is None:
        return []
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
        raise ConfigError(
            f"`context_texts` must be a list of strings, not a {type(value).__name__}. "
            "Files and folders go in `context`."
        )
    texts = list(value)
    for number, text in enumerate(texts, start=1):
        if not isinstance(text, str):
            raise ConfigError(
                f"Entry {number} of `context_texts` must be a str, not {type(text).__name__}."
            )
    return texts
