"""The markup inside a paragraph of reStructuredText."""

import re

from ...text.patterns import between
from ..coverage.reasons import Unread
from ..markup.anchors import anchor_of
from ..markup.marked_prose import copy_between_marks, refusing
from ..prose import PLACEHOLDER, Heading, Prose

_ROLE = r":[A-Za-z][A-Za-z0-9:+._-]{0,40}:"
_NAME = r"(?<!\w)\w(?:[.+-]?\w){0,200}(?<!_)"
_MARKUP = re.compile(
    rf"(?P<literal>{between('``', '``')}`*+)"
    # Of `text <target>`, the text is prose. Without a target, the text is the link's key.
    r"|(?P<role>:(?:ref|doc|term|download|numref|any):)?"
    r"`(?P<text>[^`<]++)(?<=\s)<[^`<>]*+>`(?(role)|__?)"
    rf"|(?P<opaque>(?:{_ROLE}|_)?`(?P<phrase>[^`]++)`(?:{_ROLE}|__?)?|\|[^\s|][^|\n]*+\|_{{0,2}}"
    rf"|\[[^\s\[\]]++\]_|(?P<name>{_NAME})__?(?!\w))"
    r"|(?P<wrap>(?<![ \t])[ \t]*+[\r\n]\s*+)|(?P<silent>\*++|\\ |\\(?=[\r\n]))|(?P<escaped>\\\S)"
)
_ESCAPE = refusing("\\`*_|", "reStructuredText")


def referenced_names(source: str) -> set[str]:
    """Return what the references of a text point to, as anchors. A title is a target by itself."""
    names = set()
    for match in _MARKUP.finditer(source):
        name = match["phrase"] or match["name"] or ""
        if match["text"]:
            name = source[match.end("text") : match.end()]
        # Sphinx can label a section as `file:Title`.
        names |= {anchor_of(name), anchor_of(name.partition(":")[2])}
    return names - {""}


def add_inline(prose: Prose, start: int, end: int, referenced: set[str]) -> None:
    """Add a paragraph, title or cell. Inline markup is such only with spaces around it."""
    follows_mark = False
    for match in _MARKUP.finditer(prose.source, start, end):
        copy_between_marks(prose, start, match.start(), _ESCAPE, (follows_mark, True))
        start, follows_mark = match.end(), True
        if text := match["text"]:
            if anchor_of(text) in referenced:
                prose.mark_heading(Heading(*match.span(), anchor_of(text), is_linked=True))
            add_inline(prose, match.start("text"), match.start("text") + len(text.rstrip()), set())
        elif match["wrap"]:
            prose.soft_break()
        elif match["escaped"]:
            prose.add_decoded(*match.span(), match.group()[1], _ESCAPE)
        elif not match["silent"]:
            prose.fill(PLACEHOLDER)
            prose.skip(*match.span(), Unread.CODE if match["literal"] else Unread.MARKUP)
    copy_between_marks(prose, start, end, _ESCAPE, (follows_mark, False))
