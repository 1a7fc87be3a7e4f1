"""Windows' shells leave wildcards to the program. Typer would expand those of patterns too."""

import os
from collections.abc import Sequence
from glob import glob
from itertools import pairwise

_PATTERN_OPTIONS = ("--include", "--field", "--allow-origin")


def expanded(arguments: Sequence[str]) -> list[str]:
    """Return a command's arguments as a Unix shell would give them, with its patterns quoted."""
    result = []
    for before, argument in pairwise(["", *arguments]):
        option, equals, value = argument.partition("=")
        if before in _PATTERN_OPTIONS:
            result.append(_unquoted(argument))
        elif equals and option in _PATTERN_OPTIONS:
            result.append(f"{option}={_unquoted(value)}")
        else:
            path = os.path.expandvars(os.path.expanduser(argument))
            result += (
                [path] if os.path.exists(path) else sorted(glob(path, recursive=True)) or [path]
            )
    return result


def _unquoted(pattern: str) -> str:
    """cmd.exe passes single quotes on."""
    return pattern[1:-1] if len(pattern) > 1 and pattern[0] == pattern[-1] == "'" else pattern
