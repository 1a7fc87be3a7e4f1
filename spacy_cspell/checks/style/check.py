"""The rules of the kind `style`."""

from collections.abc import Iterable

from ... import registry
from ...finding import Finding
from ...model.folder import Model
from ...text.document import Document
from ..common.pattern_rules import apply_rules
from . import lines, marks, numbers

_RULES = (*marks.RULES, *numbers.RULES, *lines.RULES)


@registry.checks.register("spacy_cspell.style")
def check_style(document: Document, model: Model) -> Iterable[Finding]:
    """Find what the standard of the text's script would write otherwise."""
    # Neither the mainland's standards nor Taiwan's handbook apply in Hong Kong.
    rules = (lines.script_drift,) if document.variety == "zh-HK" else _RULES
    return apply_rules("style", rules, document, model)
