"""What git ignores, read from the files that git reads."""

import os
import subprocess
from contextlib import suppress
from pathlib import Path

from .patterns import Patterns


def ignores_in(folder: Path, inherited: list[Patterns]) -> list[Patterns]:
    """Return the patterns in force in a folder, weakest first, given those of the one above."""
    # Git follows no link to a .gitignore, though it does to its other files.
    files = [] if os.path.islink(folder / ".gitignore") else [folder / ".gitignore"]
    any_case = inherited[-1].any_case if inherited else False
    # A repository inside another is not bound by the outer one's patterns.
    if os.path.exists(folder / ".git"):
        inherited = []
        settings = Path(os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config"))
        users = _ask_git(folder, "config", "--path", "core.excludesFile") or settings / "git/ignore"
        files = [folder / users, _git_folder(folder) / "info/exclude", *files]
        any_case = _ask_git(folder, "config", "--bool", "core.ignoreCase") == "true"
    found = (Patterns(folder, _lines(file), any_case=any_case) for file in files)
    return inherited + list(found)


def is_ignored(ignores: list[Patterns], path: Path, is_folder: bool) -> bool:
    """Say whether a path is ignored, if its folder is not. The deepest folder has the last word."""
    verdicts = (patterns.verdict(path, is_folder) for patterns in reversed(ignores))
    return next((verdict for verdict in verdicts if verdict is not None), False)


def ignores_above(folder: Path) -> list[Patterns] | None:
    """Return what a folder inherits, or None if it is ignored itself.

    Patterns count from the repository's top, or with no repository from the working folder.
    """
    way = [folder, *folder.parents]
    top = next((step for step in way if os.path.exists(step / ".git")), Path.cwd())
    ignores: list[Patterns] = []
    for step in reversed(way):
        if step != top and step.is_relative_to(top):
            ignores = ignores_in(step.parent, ignores)
            if is_ignored(ignores, step, True):
                return None
    return ignores


def _git_folder(top: Path) -> Path:
    """In a worktree or a submodule, `.git` is a file that points elsewhere."""
    if os.path.isdir(top / ".git"):
        return top / ".git"
    return top / _ask_git(top, "rev-parse", "--git-common-dir")


def _ask_git(folder: Path, *arguments: str) -> str:
    try:
        answer = subprocess.run(
            ["git", "-C", folder, *arguments], capture_output=True, stdin=subprocess.DEVNULL
        )
    except OSError:
        return ""
    return os.fsdecode(answer.stdout).rstrip("\r\n")


def _lines(file: Path) -> list[str]:
    with suppress(OSError):
        if os.path.isfile(file):
            text = os.fsdecode(file.read_bytes().removeprefix(b"\xef\xbb\xbf"))
            return [line.removesuffix("\r") for line in text.split("\n")]
    return []
