"""The files that ship with the package, and where it keeps what it makes."""

import os
from pathlib import Path

_PACKAGE = Path(__file__).parent
DEFAULT_MODEL = _PACKAGE / "default_model"
# A wheel holds the lists inside the package; a checkout holds them beside it.
_RULES = _PACKAGE / "rules" if (_PACKAGE / "rules").is_dir() else _PACKAGE.parent / "assets/rules"


def cache_folder() -> Path:
    """Return the user's cache folder, which may not exist yet."""
    from platformdirs import user_cache_path

    return Path(os.environ.get("SPACY_CSPELL_CACHE") or user_cache_path("spacy-cspell"))


def rule_rows(name: str) -> list[list[str]]:
    """Read a tab-separated list of `assets/rules/`, less its comments and blank lines."""
    lines = (_RULES / name).read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line.strip() and not line.startswith("#")]


def table_rows(kind: str) -> list[list[str]]:
    """Read a kind's table of rules, if it has one."""
    return rule_rows(f"{kind}.tsv") if (_RULES / f"{kind}.tsv").is_file() else []
