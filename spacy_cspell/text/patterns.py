"""Regular expressions that compile when first used, and those for what opens and closes.

A class of Han characters takes up to a millisecond to compile, and most texts need few of them.
"""

import re
from typing import Any, cast


class _LazyPattern:
    def __init__(self, source: str, flags: int) -> None:
        self._arguments = source, flags

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        value = getattr(re.compile(*self._arguments), name)
        setattr(self, name, value)
        return value


def lazy_pattern(source: str, flags: int = 0) -> re.Pattern[str]:
    """Return what `re.compile` would, but put off the work."""
    return cast(re.Pattern[str], _LazyPattern(source, flags))


def between(opening: str, closing: str) -> str:
    """Return the pattern of all from an opening to its closing, which are patterns too."""
    return rf"(?:{opening})(?s:(?!{opening}|{closing}).)*+(?:{closing})"


def balanced(opening: str, closing: str, depth: int = 8) -> str:
    """Return the pattern of a pair of brackets and what they hold, nested up to a depth."""
    left, right = re.escape(opening), re.escape(closing)
    pattern = "(?!)"
    for _ in range(depth):
        pattern = rf"{left}(?:[^{left}{right}\\]++|\\(?s:.)|{pattern})*+{right}"
    return pattern
