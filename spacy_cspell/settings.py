"""The settings that every way in shares, and what is wrong with a bad one."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache

from . import registry
from .errors import ConfigError
from .kinds import ALL, DEFAULT_KINDS, KIND_TABLE, KINDS
from .resources import table_rows
from .text.languages.variety import VARIETIES

MODE_THRESHOLDS = {"precision": 0.75, "balanced": 0.35, "detection": 0.12}
# The most that a finding gets if only a person should apply it.
HELD = round(MODE_THRESHOLDS["precision"] - 0.01, 4)


@dataclass(frozen=True)
class Settings:
    """Checked settings. `threshold` is the mode's unless the user gave one.

    `kinds` are those that are on, so it has neither `all` nor an ignored kind.
    """

    threshold: float
    variety: str
    kinds: frozenset[str]
    top_k: int | None
    ignore: frozenset[str] = frozenset()

    @classmethod
    def parse(
        cls,
        mode: str,
        threshold: float | None,
        variety: str,
        kinds: Iterable[str] | None,
        top_k: int | None,
        thorough: bool = False,
        ignore: Iterable[str] | None = None,
    ) -> "Settings":
        """Check the user's values, raising a ConfigError that says what is allowed."""
        require_choice("mode", mode, MODE_THRESHOLDS)
        require_choice("variety", variety, ("auto", *VARIETIES))
        if threshold is None:
            threshold = MODE_THRESHOLDS[mode]
        is_number = isinstance(threshold, int | float) and not isinstance(threshold, bool)
        if not is_number or not 0 <= threshold <= 1:
            raise ConfigError(f"`threshold` must be a number from 0 to 1, not {threshold!r}.")
        if top_k is not None and (type(top_k) is not int or top_k < 1):
            raise ConfigError(f"`top_k` must be a whole number from 1 up, not {top_k!r}.")
        if not isinstance(thorough, bool):
            raise ConfigError(f"`thorough` must be true or false, not {thorough!r}.")
        ignored = _ignored(ignore)
        return cls(float(threshold), variety, _chosen(kinds) - ignored, top_k, ignored)


@cache
def rule_kinds() -> dict[str, str]:
    """Return the name of every rule that `ignore` takes, the tables' too, with its kind."""
    return {
        rule: name
        for name, kind in KIND_TABLE.items()
        for rule in (*kind.rules, *(row[1] for row in table_rows(name) if row[0] == "rule"))
        if rule != name
    }


def _chosen(kinds: Iterable[str] | None) -> frozenset[str]:
    if kinds is None:
        return DEFAULT_KINDS
    names = [ALL] if kinds == ALL else _listed("kinds", kinds)
    for name in names:
        require_choice("kinds", name, (*KINDS, ALL))
    return frozenset(KINDS if ALL in names else names)


def _ignored(ignore: Iterable[str] | None) -> frozenset[str]:
    names = [] if ignore is None else _listed("ignore", ignore)
    for name in names:
        ours = (*KINDS, *rule_kinds())
        # Users' entry points are imported only for a name that is not ours.
        if name not in (*ours, *(check for kind in KIND_TABLE.values() for check in kind.checks)):
            require_choice("ignore", name, dict.fromkeys([*ours, *registry.checks.get_all()]))
    return frozenset(names)


def _listed(key: str, names: object) -> list[str]:
    if isinstance(names, str) or not isinstance(names, Iterable):
        raise ConfigError(f"`{key}` must be a list such as ['typo', 'idiom'], not {names!r}.")
    return list(names)


def require_choice(key: str, value: object, choices: Collection[str]) -> None:
    """Raise a ConfigError unless a setting has one of its allowed values."""
    if isinstance(value, str) and value in choices:
        return
    close = get_close_matches(str(value), list(choices), n=1)
    hint = f" Did you mean {close[0]!r}?" if close else ""
    raise ConfigError(f"`{key}` cannot be {value!r}: choose from {', '.join(choices)}.{hint}")
