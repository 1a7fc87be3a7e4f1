"""The check of official names."""

from collections.abc import Iterator

from ... import registry
from ...finding import Finding
from ...model.folder import Model
from ...text.document import Document
from .official_names import near_misses


@registry.checks.register("spacy_cspell.name")
def check_name(document: Document, model: Model) -> Iterator[Finding]:
    """Find wrong official names. None is sure enough for `precision`."""
    yield from near_misses(document, model)
