"""The files that ship with the package, and where it keeps what it makes."""

import os
from pathlib import Path

_PACKAGE = Path(__file__).parent
DEFAULT_MODEL = _PACKAGE / "default_model"


def cache_folder() -> Path:
    """Return the user's cache folder, which may not exist yet."""
    from platformdirs import user_cache_path

    return Path(os.environ.get("SPACY_CSPELL_CACHE") or user_cache_path("spacy-cspell"))


def private_cache(name: str) -> Path:
    """Make a cache folder that only this user can enter. On Windows, the user's profile is such."""
    folder = cache_folder() / name
    folder.mkdir(0o700, parents=True, exist_ok=True)
    if hasattr(os, "geteuid"):
        status = folder.stat()
        if status.st_uid != os.geteuid():
            raise PermissionError(folder)
        if status.st_mode & 0o077:
            folder.chmod(0o700)
    return folder


def asset(name: str) -> Path:
    """Return a file or folder of `assets/`, which a wheel holds inside the package."""
    return _PACKAGE / name if (_PACKAGE / name).exists() else _PACKAGE.parent / "assets" / name


def rule_rows(name: str) -> list[list[str]]:
    """Read a tab-separated list of `assets/rules/`, less its comments and blank lines."""
    lines = (asset("rules") / name).read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line.strip() and not line.startswith("#")]


def table_rows(kind: str) -> list[list[str]]:
    """Read a kind's table of rules, if it has one."""
    return rule_rows(f"{kind}.tsv") if (asset("rules") / f"{kind}.tsv").is_file() else []
