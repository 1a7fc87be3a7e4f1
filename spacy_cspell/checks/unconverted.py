"""著 for 着 and 乾 for 干, which converters leave in Simplified text since it has both."""

import re
from collections.abc import Iterator

from ..finding import Finding
from ..model.folder import Model
from ..text.accepted_spellings import only_respells
from ..text.document import Document
from .common import surroundings

_SIMPLIFIED = {"著": "着", "乾": "干"}
_EITHER = re.compile(f"[{''.join(_SIMPLIFIED)}]")
_REACH = 3
# By the language model's gain, in log10.
_CONFIDENCE_OF_GAIN = ((3.5, 0.9), (1.5, 0.6), (0.5, 0.2))


def unconverted(document: Document, model: Model) -> Iterator[Finding]:
    """Find the places where folding, were the text Traditional, and the language model agree."""
    text = document.folded
    for match in _EITHER.finditer(text):
        position, written, right = match.start(), match[0], _SIMPLIFIED[match[0]]
        before = text[max(position - _REACH, 0) : position]
        after = text[position + 1 : position + 1 + _REACH]
        old, new = before + written + after, before + right + after
        if model.folding.fold(old, True)[len(before)] == written:
            continue
        if only_respells(old, new, document.variety) or surroundings.is_cited(document, position):
            continue
        gain = model.log_probability(new) - model.log_probability(old)
        if confidence := next((value for least, value in _CONFIDENCE_OF_GAIN if gain >= least), 0):
            yield document.finding(
                position,
                position + 1,
                [right],
                kind="script",
                confidence=confidence,
                message=f"这里的“{written}”是繁体的用法，简体应写作“{right}”。",
            )
