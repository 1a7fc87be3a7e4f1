"""Pairing brackets, title marks and quotes."""

import re
from collections.abc import Iterator

CLOSER_OF = dict(zip("（([［{｛【〔〖《〈“‘「『", "）)]］}｝】〕〗》〉”’」』", strict=True))
OPENER_OF = {closer: opener for opener, closer in CLOSER_OF.items()}
QUOTES = "“”‘’「」『』"

# The places of an opening and a closing mark; None where one is lacking.
Pair = tuple[int | None, int | None]

_MARK = re.compile(f'[{re.escape("".join([*CLOSER_OF, *OPENER_OF]))}"＂]')
_SHORT_YEAR = re.compile(r"’\d\d(?![\d年])")
_NARROW = str.maketrans("（）［］｛｝", "()[]{}")
_FAMILY = {
    mark: OPENER_OF.get(mark, mark).translate(_NARROW) for mark in [*CLOSER_OF, *OPENER_OF]
} | dict.fromkeys('"＂', "“")
_CITING = QUOTES + '"＂《》〈〉'
_DEEPEST = 8
_LONGEST_ASIDE = 600


def pair_marks(text: str) -> Iterator[Pair]:
    """Yield every pair of marks that match but for their width, and every mark left over."""
    stack: list[int] = []
    for match in _MARK.finditer(text):
        mark, position = match[0], match.start()
        if mark == "’" and _is_apostrophe(text, position):
            continue
        depth = len(stack) - 1
        while depth >= 0 and _FAMILY[text[stack[depth]]] != _FAMILY[mark]:
            depth -= 1
        if mark in CLOSER_OF or (depth < 0 and mark not in OPENER_OF):
            if depth >= 0 and mark in QUOTES and _starts_line(text, position):
                # A quotation that runs over paragraphs opens each of them, and closes once.
                del stack[depth]
            stack.append(position)
            if len(stack) > _DEEPEST:
                yield stack.pop(0), None
        elif depth < 0 or _is_out_of_reach(text, stack[depth], position):
            yield None, position
        else:
            yield stack.pop(depth), position
    yield from ((position, None) for position in stack)


def quoted_mask(text: str) -> bytearray:
    """Return 1 for each character within quotes or title marks.

    A mark with no partner reaches to the edge of its line.
    """
    mask = bytearray(len(text))
    for start, end in pair_marks(text):
        place = start if start is not None else end or 0
        if text[place] not in _CITING:
            continue
        if start is None:
            start = max(low := max(0, place - _LONGEST_ASIDE), text.rfind("\n", low, place))
        if end is None:
            high = min(len(text), place + _LONGEST_ASIDE)
            end = high if (line_end := text.find("\n", place, high)) < 0 else line_end
        mask[start:end] = b"\1" * (end - start)
    return mask


def _is_apostrophe(text: str, position: int) -> bool:
    after = text[position + 1 : position + 2]
    if after.isascii() and after.isalpha():
        return text[position - 1 : position].isascii()
    return bool(_SHORT_YEAR.match(text, position))


def _starts_line(text: str, position: int) -> bool:
    return text[max(0, position - 8) : position].rstrip(" \t\u3000>").endswith(("\n", "\r"))


def _is_out_of_reach(text: str, start: int, end: int) -> bool:
    return end - start > _LONGEST_ASIDE and text[end] not in QUOTES
