"""The rules of the kind `name`."""

from collections.abc import Iterator

from ... import registry
from ...finding import Finding
from ...model.folder import Model
from ...text.document import Document
from ..common.pattern_rules import apply_rules
from . import places
from .official_names import near_misses


@registry.checks.register("spacy_cspell.name")
def check_name(document: Document, model: Model) -> Iterator[Finding]:
    """Find wrong places and official names. None is sure enough for `precision`."""
    yield from apply_rules("name", places.RULES, document, model)
    yield from near_misses(document, model)
