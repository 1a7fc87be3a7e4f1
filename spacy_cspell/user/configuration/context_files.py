"""The settings `context` and `context_texts` as they are given."""

import os
from dataclasses import dataclass
from pathlib import Path

from ...errors import ConfigError
from ..word_lists.tables import entries_of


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
        given = [value] if isinstance(value, str | os.PathLike) else value
        paths = entries_of("context", given, "a path or a list of paths")
        for number, path in enumerate(paths, start=1):
            if not isinstance(path, str | os.PathLike) or not os.fspath(path):
                raise ConfigError(f"Entry {number} of `context` must be a path, not {path!r}.")
        return cls(tuple(Path(os.path.expanduser(path)) for path in paths))


def parse_context_texts(value: object) -> list[str]:
    """Return the strings of a `context_texts` setting."""
    advice = " Files and folders go in `context`."
    texts = entries_of("context_texts", value, "a list of strings", advice)
    for number, text in enumerate(texts, start=1):
        if not isinstance(text, str):
            raise ConfigError(
                f"Entry {number} of `context_texts` must be a str, not {type(text).__name__}."
            )
    return texts
