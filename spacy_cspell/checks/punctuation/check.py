"""The rules of the kind `punctuation`."""

from collections.abc import Iterable

from ... import registry
from ...finding import Finding
from ...model.folder import Model
from ...text.document import Document
from ..common.pattern_rules import apply_rules
from . import look_alikes, quotes, stops, width

_RULES = (*stops.RULES, *width.RULES, *quotes.RULES, *look_alikes.RULES)


@registry.checks.register("spacy_cspell.punctuation")
def check_punctuation(document: Document, model: Model) -> Iterable[Finding]:
    """Find the marks that no house style allows."""
    return apply_rules("punctuation", _RULES, document, model)
