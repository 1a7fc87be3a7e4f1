"""HTML's tags and character references, which Markdown and subtitles use too.

The standard parser is not used because it gives no offsets, and only offsets keep a file's bytes.
"""

import html
import re
from functools import cache

from .prose import PLACEHOLDER, Escape, Prose

_ATTRIBUTES = r"""(?:[^<>=]++|=\s*+(?:"[^"]*+"|'[^']*+')?+)*+"""
TAG = rf"<(?P<closing>/?)(?P<name>[A-Za-z][A-Za-z0-9:._-]*+)(?=[\s/>]){_ATTRIBUTES}>"
REFERENCE = r"&(?:#[0-9]{1,7};?|#[xX][0-9A-Fa-f]{1,6};?|[A-Za-z][A-Za-z0-9]{1,31};)"
COMMENT = r"<!--(?s:.*?)(?:-->|\Z)"
TEMPLATE = r"\{\{[^{}]*+\}\}|\{%[^{}]*?%\}"

_RAW_TEXT = frozenset({"script", "style", "textarea", "xmp"})
_CODE = frozenset({"code", "kbd", "samp", "var", "tt", "math", "svg"})
_RUBY = frozenset({"rt", "rp"})
_EMPTY = frozenset({"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta"})
_INLINE = frozenset(
    "a abbr b bdi bdo big cite data del dfn em font i ins mark nobr q rb ruby s small span "  # noqa: SIM905
    "strike strong sub sup time u wbr".split()
)
_NO_SPELLCHECK = re.compile(r"""\sspellcheck\s*=\s*["']?false""", re.IGNORECASE)
_RUBY_END = re.compile(r"</?(?:rt|rp|rb|ruby)\b|\Z", re.IGNORECASE)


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


def pass_tag(prose: Prose, tag: re.Match[str], end: int) -> int:
    """Return where prose resumes after a tag: past its whole element, if that is not prose."""
    name = tag["name"].lower()
    opens = not (tag["closing"] or name in _EMPTY or tag.group().endswith("/>"))
    is_skipped = name in _RAW_TEXT or name == "pre" or name in _CODE
    if name in _RUBY:
        ruby_end = _RUBY_END.search(prose.source, tag.end(), end)
        return ruby_end.start() if opens and ruby_end else tag.end()
    # Editors set spellcheck="false" on a whole page; on anything less it is the writer's wish.
    if name not in ("html", "body") and _NO_SPELLCHECK.search(tag.group()):
        is_skipped = True
    if name in _CODE or name == "img" or (is_skipped and name in _INLINE):
        prose.fill(PLACEHOLDER)
    elif name not in _INLINE:
        prose.end_line()
    return _element_end(prose.source, name, tag.end(), end) if opens and is_skipped else tag.end()


def _element_end(source: str, name: str, start: int, end: int) -> int:
    depth = 1
    for tag in _tags_named(name).finditer(source, start, end):
        depth += -1 if tag[1] else name not in _RAW_TEXT
        if not depth:
            return tag.end()
    return end


@cache
def _tags_named(name: str) -> re.Pattern[str]:
    return re.compile(rf"<(/?){re.escape(name)}(?=[\s/>])[^<>]*+>", re.IGNORECASE)


_MARKUP = re.compile(
    rf"(?P<tag>{TAG})|(?P<reference>{REFERENCE})|(?P<template>{TEMPLATE})|{COMMENT}"
    r"|<!\[CDATA\[(?s:.*?)(?:\]\]>|\Z)|<\?(?:php|=)(?s:.*?)(?:\?>|\Z)|<[!?][^>]*+>?"
)


def add_html(prose: Prose, start: int, end: int, escape: Escape = escape_text) -> None:
    """Add the prose of a stretch of HTML."""
    while match := _MARKUP.search(prose.source, start, end):
        prose.copy(start, match.start(), escape)
        start = match.end()
        if match["tag"]:
            start = pass_tag(prose, match, end)
        elif match["reference"]:
            add_reference(prose, match)
        elif match["template"]:
            prose.fill(PLACEHOLDER)
    prose.copy(start, end, escape)
