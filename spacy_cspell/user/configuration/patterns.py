"""Patterns as `.gitignore` has them, matched as git matches them: a name at a time, in bytes."""

import os
import re
import string
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from .locale_text import as_file_name

_CLASSES = {
    **{"alnum": "0-9A-Za-z", "alpha": "A-Za-z", "blank": r" \t", "cntrl": r"\0-\x1f\x7f"},
    **{"digit": "0-9", "graph": "!-~", "lower": "a-z", "print": " -~", "upper": "A-Z"},
    **{"punct": re.escape(string.punctuation), "space": r" \t\n\r", "xdigit": "0-9A-Fa-f"},
}
_PIECE = re.compile(
    r"(?P<stars>\*++)|(?P<slash>\\?/)|\[(?P<negated>[!^]?+)(?P<set>\]?+(?:\[:[^\]]*:\]|\\.|[^\]\\])*+)\]"
    r"|\\(?P<escaped>.)|.",
    re.DOTALL,
)
_MEMBER = re.compile(r"\[:([^\]]*):\]|\\?(.)(?:-\\?(.))?", re.DOTALL)
_TRIMMED = re.compile(r"(?:\\.|[^ ]| ++(?!\Z))*+", re.DOTALL)
_STARS_AFTER_PLAIN = re.compile(r"([^*?\[\\]*[^*?\[\\/])(?:\*{2,}(/|\\/|\Z))+(.*)", re.DOTALL)
_ANY_FOLDERS = None


class _Pattern(NamedTuple):
    names: Sequence[re.Pattern[str] | None]
    is_negated: bool
    is_for_folders: bool


class Patterns:
    """Some patterns, and the folder that they are relative to."""

    def __init__(self, folder: Path, lines: Iterable[str], *, any_case: bool = False) -> None:
        self._folder, self.any_case = folder, any_case
        self._patterns = [pattern for line in lines for pattern in _parse(line, any_case)]

    def verdict(self, path: Path, is_folder: bool) -> bool | None:
        """Say whether the last pattern that matches the path itself takes it in, if any does."""
        if not self._patterns or not path.is_relative_to(self._folder):
            return None
        names = [_as_bytes(name) for name in path.relative_to(self._folder).parts]
        for pattern in reversed(self._patterns if names else ()):
            if (is_folder or not pattern.is_for_folders) and _matches(pattern.names, names):
                return not pattern.is_negated
        return None

    def covers(self, file: Path) -> bool:
        """Say whether a file matches, or else the nearest folder above it that a pattern names."""
        verdicts = (self.verdict(path, path != file) for path in (file, *file.parents))
        return next((verdict for verdict in verdicts if verdict is not None), False)


def _as_bytes(text: str) -> str:
    return os.fsencode(as_file_name(text)).decode("latin-1")


@cache
def _parse(line: str, any_case: bool) -> list[_Pattern]:
    """Return none for a comment, or for a pattern that git cannot read, which matches nothing."""
    trimmed = _TRIMMED.match(_as_bytes(line))
    whole = trimmed.group() if trimmed else ""
    text = whole.removeprefix("!").removesuffix("/")
    if not text or whole.startswith("#"):
        return []
    try:
        ways = [_names(spelling, any_case) for spelling in _spellings(text)]
    except (KeyError, re.error):
        return []
    return [_Pattern(names, whole.startswith("!"), whole.endswith("/")) for names in ways]


def _spellings(text: str) -> list[str]:
    """Git takes a pattern's plain start off first, so in `d**/a` the stars are a leading `**`."""
    match = _STARS_AFTER_PLAIN.fullmatch(text) if "/" in text else None
    if not match:
        return [text]
    start, (slash, rest) = "/" + match[1].removeprefix("/"), match.group(2, 3)
    if not slash:
        return [f"{start}*", f"{start}*/**"]
    return [f"{start}*/**/{rest}", *[start + rest] * (slash == "/")]


def _names(text: str, any_case: bool) -> list[re.Pattern[str] | None]:
    pieces: list[list[re.Match[str]]] = [[]]
    for piece in _PIECE.finditer(text.removeprefix("/")):
        if piece["slash"]:
            pieces.append([])
        else:
            pieces[-1].append(piece)
    names = [_name_pattern(name, any_case) for name in pieces]
    # A last `**` stands for what is inside a folder, and not for the folder.
    if names[-1] is _ANY_FOLDERS:
        names.append(re.compile(".*", re.DOTALL))
    if "/" not in text:
        names.insert(0, _ANY_FOLDERS)
    return names


def _name_pattern(pieces: list[re.Match[str]], any_case: bool) -> re.Pattern[str] | None:
    if len(pieces) == 1 and pieces[0].group().startswith("**"):
        return _ANY_FOLDERS
    runs = [""]
    for piece in pieces:
        if piece["stars"]:
            runs.append("")
        elif piece["set"] is not None:
            members = "".join(_member(*member) for member in _MEMBER.findall(piece["set"]))
            runs[-1] += f"[{'^' * bool(piece['negated'])}{members}]"
        elif piece.group() in ("[", "\\"):
            raise re.error("unfinished")
        else:
            runs[-1] += "." if piece.group() == "?" else re.escape(piece.group()[-1])
    # Each star but the last takes as little as it can and keeps to that, which bounds the time.
    inner = "".join(f"(?>.*?{run})" for run in runs[1:-1])
    last = f".*{runs[-1]}" if runs[1:] else ""
    return re.compile(runs[0] + inner + last, re.DOTALL | (re.IGNORECASE if any_case else 0))


def _member(name: str, low: str, high: str) -> str:
    if not low:
        return _CLASSES[name]
    return re.escape(low) + (f"-{re.escape(high)}" if high > low else "")


def _matches(patterns: Sequence[re.Pattern[str] | None], names: list[str]) -> bool:
    if patterns[-1] and not patterns[-1].fullmatch(names[-1]):
        return False
    reached = {0}
    for pattern in patterns:
        if pattern is _ANY_FOLDERS:
            reached = set(range(min(reached, default=len(names)), len(names)))
        else:
            reached = {n + 1 for n in reached if n < len(names) and pattern.fullmatch(names[n])}
    return len(names) in reached
