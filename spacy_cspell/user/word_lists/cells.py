"""What people write around an entry: numbers, bullets, notes in brackets and alternatives."""

import re
from difflib import SequenceMatcher

from ...text.patterns import lazy_pattern

PADDING = " \t\n\f\v\x1a\xa0\u2003\u202f\u3000\u200b\ufeff"
NUMBER = lazy_pattern(r"\d+(?:[.,\xa0\u202f]\d+)*(?:E[+-]\d+)?")
# A space belongs to a phrase only beside a Latin letter or a digit, as in "NovaPad Pro".
COLUMN_SPACE = lazy_pattern(r"(?<=[^\s!-\u024f])\s+(?=[^\s!-\u024f])|\s{2,}")
FREQUENCY_AND_TAG = lazy_pattern(r"(?<=[^\x00-\u024f])\s+\d+(?:\s+[a-z]{1,4})?$")
ARROW = lazy_pattern(r"(?<![,\"])(?:-->|->|=>|[→⇒⟶➔➜]|\s=\s)")
# The commas of 1,3-丁二烯 and N,N-二甲基 separate nothing.
LOCANTS = r"(?<![A-Za-z\d])(?:(?:\d\d?|[A-Zα-ω])['′]?[,，]){1,9}(?:\d\d?|[A-Zα-ω])['′]?[-‐－](?!\d)"
# The bullet or number of an item. 1.5倍, 2.4 GHz, 一、二年生 and 1、2、3 have none.
MARKER = lazy_pattern(
    r"(?:(?:[-*+–—·√\u25a0-\u25ff\u2794-\u27be]|[a-z][.)])\s+(?:\[[ xX]\] )?"
    r"|[-*·](?=[\u4e00-\u9fff])|[•●○■□◆◇▪★☆※\uf0b7①-⒛]"
    r"|[（(\[][\d一二三四五六七八九十]{1,4}[)）\]]|\d+[.．](?![\dx])"
    r"|\d+[、)）](?!\d+\b)|[一二三四五六七八九十]+、(?![一二三四五六七八九十]))"
    r"\s*(?=[\w\"“「《*`\[~])"
)
# What a table has in a cell that is meant to be empty.
PLACEHOLDER = lazy_pattern(r"[-–—/／]*|[无無]|[暂暫][无無]|#?(?i:n/a)")
# What stands between an item and its explanation.
EXPLANATION = lazy_pattern(r"：|:(?=\s|[^ -~])|\s[-–—]+\s|(?<=\w)——(?=\w)")
DAMAGE = r"[\x00-\x08\x0e-\x1f\ufffd]"
BRACKETED = r"[（(【][^（()）【】\t]+[)）】]"

_QUOTES = lazy_pattern(r"“([^“”]+)”|「([^「」]+)」")
_MARKUP = lazy_pattern(r"\*\*(.+?)\*\*|`(.+?)`|\[([^\[\]]+)\]\([^()]*\)|~~.+?~~()|\\([^\w\s])")
# In f(x) and in 中国石油（香港）有限公司 the brackets are part of the word.
_NOTE = lazy_pattern(rf"(?<=\S)(?!(?<=[!-~])\([ -~]*\))(?:\s*{BRACKETED}){{1,3}}$")
# The slash of TCP/IP is part of the word too.
_OR = lazy_pattern(rf"(?:{BRACKETED}|(?<=[!-~])[/|](?=[!-~])|(?!\s或\s)[^\n、；;/／|])+|\s或\s")


def likeness(one: str, other: str) -> float:
    """Return how alike two texts' letters are, from 0 to 1."""
    first, second = (re.sub(r"\W", "", text[:100]).lower() for text in (one, other))
    return SequenceMatcher(None, first, second).ratio()


def is_alike(one: str, other: str) -> bool:
    """Say whether two texts are as alike as a slip and its correction."""
    return likeness(one, other) >= 0.5


def without_markup(text: str) -> str:
    """Return Markdown's text, less bold, code, links and what is struck out."""
    return _MARKUP.sub(lambda match: without_markup(match[match.lastindex or 0]), text)


def unquoted(cell: str) -> str:
    """Return a cell less its padding and a spreadsheet's quotes."""
    cell = cell.strip(PADDING)
    is_quoted = len(cell) > 1 and cell[0] == cell[-1] == '"'
    return cell[1:-1].replace('""', '"') if is_quoted else cell


def quotation(cell: str) -> str:
    """Return what a cell has within Chinese quotation marks, if that is all of it."""
    return cell[1:-1] if _QUOTES.fullmatch(cell) else ""


def split_note(cell: str) -> tuple[str, str]:
    """Return a cell's words, and the note in brackets that follows them."""
    match = _NOTE.search(cell)
    return (cell[: match.start()], match[0].strip()[1:-1].strip()) if match else (cell, "")


def alternatives(cell: str) -> list[str]:
    """Return the forms that a cell lists."""
    parts = (part.strip(PADDING) for part in _OR.findall(cell) if not re.fullmatch(r"\s或\s", part))
    return [part for part in parts if part]
