"""The user's `allow`, `terms` and `rules`, from Python values or files as people save them."""

from .rules import parse_rules, read_rules
from .words import parse_allow, parse_terms, read_allow

__all__ = ["parse_allow", "parse_rules", "parse_terms", "read_allow", "read_rules"]
