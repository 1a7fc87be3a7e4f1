"""Patterns as `.gitignore` has them. pathspec turns each into a regular expression."""

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

from .locale_text import as_text

# pathspec knows none of these, and takes `a/**/` for the folder itself.
_RESPELT = {"[:alnum:]": "0-9A-Za-z", "[:alpha:]": "A-Za-z", "[:digit:]": "0-9", "[:lower:]": "a-z"}
_RESPELT |= {"[:upper:]": "A-Z", "[:xdigit:]": "0-9A-Fa-f", "[:space:]": " ", "/**/": "/**/*/"}
_UNKNOWN = re.compile(r"\[:[a-z]+:\]|/\*\*/$")


class Patterns:
    """Some patterns, and the folder that they are relative to."""

    def __init__(self, folder: Path, lines: Iterable[str], *, any_case: bool = False) -> None:
        self._folder, self.any_case = folder, any_case
        self._patterns = list(filter(None, (_parse(line, any_case) for line in lines)))

    def verdict(self, path: Path, is_folder: bool) -> bool | None:
        """Say whether the last pattern that matches the path itself takes it in, if any does."""
        if not self._patterns or self._folder not in path.parents:
            return None
        name = as_text(path.relative_to(self._folder).as_posix())
        for regex, takes_in in reversed(self._patterns):
            for match in regex.finditer(name + "/" * is_folder):
                # pathspec also matches the folders above, with their slash in a group. If that
                # counted, `!docs/` would bring back all that is ignored in it.
                if bool(match.lastgroup) == (match.end() > len(name)):
                    return takes_in
        return None

    def covers(self, file: Path) -> bool:
        """Say whether a file matches, or else the nearest folder above it that a pattern names."""
        verdicts = (self.verdict(path, path != file) for path in (file, *file.parents))
        return next((verdict for verdict in verdicts if verdict is not None), False)


@cache
def _parse(line: str, any_case: bool) -> tuple[re.Pattern[str], bool] | None:
    """Return None for a comment, or for a pattern that cannot be read, which matches nothing."""
    from pathspec.patterns.gitignore.spec import GitIgnoreSpecPattern

    with suppress(KeyError, ValueError, re.error):
        text = _UNKNOWN.sub(lambda match: _RESPELT[match.group()], as_text(line))
        regex, takes_in = GitIgnoreSpecPattern.pattern_to_regex(text)
        if regex:
            return re.compile(regex, re.IGNORECASE if any_case else 0), bool(takes_in)
    return None
