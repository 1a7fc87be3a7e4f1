"""HTML: the text between the tags."""

import html
import re

from ..base import TextFormat
from ..coverage.reasons import Unread
from ..prose import PLACEHOLDER, Escape, Prose
from .elements import RAW_TEXT, Elements
from .switches import read_comment
from .tags import COMMENT, REFERENCE, TAG, add_reference, escape_text, escape_to_ascii
from .templates import TEMPLATE, TEMPLATE_COMMENT

_MARKUP = re.compile(
    rf"(?=[<&{{$#@\s])(?:(?P<comment>{COMMENT}|{TEMPLATE_COMMENT})"
    rf"|(?P<tag>{TAG})|(?P<reference>{REFERENCE})"
    r"|(?P<silent><!\[CDATA\[(?s:.*?)(?:\]\]>|\Z)|<(?:!|\?xml)[^>]*+>?)"
    r"|(?P<php><\?(?:php|=)(?s:.*?)(?:\?>|\Z))"
    rf"|(?P<template>{TEMPLATE})"
    # Links or labels that have a line each are a menu, not a wrapped sentence.
    r"|(?P<menu>(?:(?<=</a>)|(?<=</span>))[ \t]*+[\r\n]\s*+(?=<(?:a|span)\b))"
    r"|(?P<wrap>(?<![ \t])[ \t]*+[\r\n][ \t\r\n]*+))"
)
_RAW_TEXT_ENDS = {name: re.compile(rf"</{name}(?=[\s/>])|\Z", re.IGNORECASE) for name in RAW_TEXT}


class WebPage(TextFormat):
    """Code, scripts, styles, templates, comments, attributes and ruby readings are skipped."""

    def spell_in_ascii(self, char: str) -> str:
        return escape_to_ascii(char)

    def unescape(self, text: str) -> str:
        return re.sub(REFERENCE, lambda reference: html.unescape(reference[0]), text)

    def extract(self, prose: Prose, offset: int) -> None:
        # A page that is all ASCII may declare any encoding, so it must stay ASCII.
        escape = escape_to_ascii if prose.source.isascii() else escape_text
        elements = Elements(prose)
        add_html(prose, elements, 0, len(prose.source), escape)
        elements.close(0, len(prose.source))


def add_html(
    prose: Prose, elements: Elements, start: int, end: int, escape: Escape = escape_text
) -> None:
    """Add the prose of a stretch of HTML."""
    while match := _MARKUP.search(prose.source, start, end):
        if not elements.is_skipping:
            prose.copy(start, match.start(), escape)
        start = match.end()
        if match["tag"]:
            elements.pass_tag(match)
            start = start if match.start() in elements.mentions else _past_raw_text(match, end)
        elif match["comment"]:
            read_comment(prose, *match.span())
            prose.skip(*match.span(), Unread.COMMENTS)
        elif elements.is_skipping or match["silent"]:
            continue
        elif match["reference"]:
            add_reference(prose, match)
        elif match["wrap"]:
            prose.soft_break()
        elif match["menu"]:
            prose.end_line()
        else:
            prose.fill(PLACEHOLDER)
            prose.skip(*match.span(), Unread.CODE)
    if not elements.is_skipping:
        prose.copy(start, end, escape)


def _past_raw_text(tag: re.Match[str], end: int) -> int:
    """Return the end of a tag, or of the script or style that it opens, where `<` is no tag."""
    ending = _RAW_TEXT_ENDS.get(tag["name"].lower())
    opens = not (tag["closing"] or tag.group().endswith("/>"))
    found = ending.search(tag.string, tag.end(), end) if ending and opens else None
    return found.start() if found else tag.end()
