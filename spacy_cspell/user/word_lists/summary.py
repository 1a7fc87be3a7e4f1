"""What was loaded from a list, so that its owner can see that it was read as meant."""

from ...settings import PathLike
from .rules import rule_columns, rules_of
from .tables import read_tables
from .words import word_columns, words_of

_NOUNS = {"allow": "allowed word", "terms": "term", "rules": "rule"}
_SHOWN = 3


def describe_entries(key: str, entries: list[str] | dict[str, str]) -> str:
    """Give the number of a list's entries, and the first few."""
    if isinstance(entries, dict):
        shown = [f"“{wrong}” → “{right}”" for wrong, right in entries.items()]
    else:
        shown = [f"“{word}”" for word in dict.fromkeys(entries)]
    total = f"{len(shown):,} {_NOUNS[key]}{'' if len(shown) == 1 else 's'}"
    first = ", ".join(shown[:_SHOWN] + ["…"] * (len(shown) > _SHOWN))
    return f"{total}: {first}." if shown else f"{total}."


def describe_file(key: str, path: PathLike) -> str:
    """Describe a file's entries, and say which columns they are from."""
    tables = read_tables(key, path)
    entries = rules_of(tables) if key == "rules" else words_of(key, tables)
    read: list[str] = []
    unread: list[str] = []
    for table in tables:
        names = [" ".join(name.split()) for name in table.heading.cells]
        if key == "rules":
            groups: list[tuple[int, ...]] = [*rule_columns(table)]
        else:
            groups = [(at,) for at in word_columns(key, table)]
        read += (" → ".join(names[at] for at in group) for group in groups)
        unread += (n for at, n in enumerate(names) if n and all(at not in g for g in groups))
    sentences = [describe_entries(key, entries)]
    for label, columns in (("Columns read", read), ("Not read", unread)):
        sentences += [f"{label}: {', '.join(dict.fromkeys(columns))}."] * bool(columns)
    return " ".join(sentences)
