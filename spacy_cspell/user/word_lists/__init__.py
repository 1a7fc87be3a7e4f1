"""The user's `allow`, `terms` and `rules`, from Python values or files as people save them."""

from .rules import parse_rules
from .words import parse_allow, parse_terms

__all__ = ["parse_allow", "parse_rules", "parse_terms"]
