"""HTML's tags and character references, which Markdown and subtitles use too.

The standard parser is not used because it gives no offsets, and only offsets keep a file's bytes.
"""

import html
import re

from ..prose import PLACEHOLDER, Prose
from .templates import BRACES, TEMPLATE_IN_TAG

_VALUE = "|".join(rf"{q}(?:[^{q}<{{]++|{TEMPLATE_IN_TAG}|[<{{])*+{q}" for q in "\"'")
_ATTRIBUTES = rf"(?:[^<>={{]++|{TEMPLATE_IN_TAG}|{BRACES}|\{{|=\s*+(?:{_VALUE})?+)*+"
TAG = rf"<(?P<closing>/?)(?P<name>[A-Za-z][A-Za-z0-9:._-]*+)(?!//)(?=[\s/>{{<]){_ATTRIBUTES}>"
REFERENCE = r"&(?:#[0-9]{1,7};?|#[xX][0-9A-Fa-f]{1,6};?|[A-Za-z][A-Za-z0-9]{1,31};)"
COMMENT = r"<!--(?s:.*?)(?:-->|\Z)"


def escape_text(text: str) -> str:
    """Write text between tags."""
    return html.escape(text, quote=False)


def escape_to_ascii(text: str) -> str:
    """Write text between tags, with character references for all but ASCII."""
    return escape_text(text).encode("ascii", "xmlcharrefreplace").decode()


def add_reference(prose: Prose, match: re.Match[str]) -> None:
    """Add the character that a reference stands for."""
    text = html.unescape(match.group())
    if len(text) == 1:
        prose.add_decoded(*match.span(), text, escape_to_ascii)
    else:
        prose.fill(PLACEHOLDER)
