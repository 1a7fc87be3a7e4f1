"""Our kinds as LanguageTool's rules and categories, and the parameters that switch them."""

from collections.abc import Mapping
from typing import Any

from ....kinds import KIND_TABLE, KINDS
from ..limits import Refusal

# LTeX and VS Code's linter offer "add to dictionary" for a rule whose id ends in this.
_SPELLER = "_SPELLER_RULE"
# Each category's name, and the issue type by which editors choose an underline's colour.
_CATEGORIES = {
    "TYPOS": ("Possible typo", "misspelling"),
    "GRAMMAR": ("Grammar", "grammar"),
    "PUNCTUATION": ("Punctuation", "typographical"),
    "SEMANTICS": ("Semantics", "inconsistency"),
    "COLLOQUIALISMS": ("Colloquialisms", "register"),
    "STYLE": ("Style", "style"),
}


def is_spelling(kind: str) -> bool:
    """Say whether a kind is about how a word is written, so that a dictionary can overrule it."""
    return rule_of(kind)["category"]["id"] == "TYPOS"


def rule_of(kind: str, as_speller: bool = False) -> dict[str, Any]:
    """Return the `rule` object of a match. A user's own check may report a kind of its own."""
    row = KIND_TABLE.get(kind)
    category, description = (row.category, row.title.english) if row else ("TYPOS", kind)
    name, issue_type = _CATEGORIES[category]
    return {
        "id": f"CSPELL_{kind.upper()}{_SPELLER if as_speller else ''}",
        "description": description,
        "issueType": issue_type,
        "category": {"id": category, "name": name},
    }


def chosen_kinds(parameters: Mapping[str, str], defaults: frozenset[str]) -> frozenset[str]:
    """Return the kinds that a request asks for. Ids that are not ours are passed over."""
    enabled_rules, enabled_categories, disabled_rules, disabled_categories = (
        {name.strip().removesuffix(_SPELLER) for name in parameters.get(key, "").split(",")} - {""}
        for key in ("enabledRules", "enabledCategories", "disabledRules", "disabledCategories")
    )
    if parameters.get("enabledOnly", "").lower() in ("true", "yes"):
        if not enabled_rules and not enabled_categories:
            raise Refusal("`enabledOnly` needs `enabledRules` or `enabledCategories`.")
        defaults = frozenset()

    def is_chosen(kind: str) -> bool:
        rule = rule_of(kind)
        # What is said of a rule beats what is said of its category.
        if rule["id"] in enabled_rules or rule["id"] in disabled_rules:
            return rule["id"] not in disabled_rules
        category = rule["category"]["id"]
        is_enabled = kind in defaults or category in enabled_categories
        return is_enabled and category not in disabled_categories

    return frozenset(filter(is_chosen, KINDS))
