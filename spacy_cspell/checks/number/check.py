"""The rules of the kind `number`."""

from collections.abc import Iterable

from ... import registry
from ...finding import Finding
from ...model.folder import Model
from ...text.document import Document
from ..common.pattern_rules import apply_rules
from . import digits, numbering, quantities, ranges

_RULES = (*digits.RULES, *quantities.RULES, *ranges.RULES, *numbering.RULES)


@registry.checks.register("spacy_cspell.number")
def check_number(document: Document, model: Model) -> Iterable[Finding]:
    """Find miswritten numbers. None is sure enough for `precision`, as a fix changes a value."""
    return apply_rules("number", _RULES, document, model)
