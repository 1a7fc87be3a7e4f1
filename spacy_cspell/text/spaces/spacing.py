"""The spaces that OCR and PDF extraction put between characters, told from those that are meant."""

import re

from ..codes import HAN
from ..layout import Span
from ..lines import line_spans
from ..patterns import lazy_pattern

_WIDE = f"{HAN}，。、；：？！“”‘’「」『』（）《》"
_BLANK = "[ \xa0\u2002\u2003\u2009\u3000]"
_SPACE = lazy_pattern(f"{_BLANK}(?<=[{_WIDE}].){_BLANK}?(?=[{_WIDE}])")
_HAN_RUN = lazy_pattern(f"[{HAN}]+")
_PUNCTUATION = re.compile("[，。；？！]")
_FUNCTION_WORD = re.compile("[的了是在我你他她们們这這不有很就都也和请請]")
_LEAST_SPACES = 3
_LONGEST_MEAN_PIECE = 3.5  # A writer who puts spaces for commas leaves longer pieces.
_SHORTEST_UNPUNCTUATED = 6


def stray_spaces(text: str) -> list[Span]:
    """Return the spaces between characters, in the lines that are spaced out throughout."""
    if not _SPACE.search(text):
        return []
    found = []
    for start, end in line_spans(text):
        spaces = [match.span() for match in _SPACE.finditer(text, start, end)]
        if len(spaces) >= _LEAST_SPACES and _is_spaced_out(text[start:end], len(spaces)):
            found += spaces
    return found


def _is_spaced_out(line: str, spaces: int) -> bool:
    pieces = [len(piece) for piece in _HAN_RUN.findall(line)]
    if _PUNCTUATION.search(line):
        return sum(pieces) <= _LONGEST_MEAN_PIECE * (spaces + 1)
    # Without punctuation it may be a row of words, or of characters to learn.
    is_by_character = 2 * pieces.count(1) > len(pieces) >= _SHORTEST_UNPUNCTUATED
    return is_by_character and bool(_FUNCTION_WORD.search(line))
