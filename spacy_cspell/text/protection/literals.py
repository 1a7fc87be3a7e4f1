"""JSON, and the like literals of Python and JavaScript, in the middle of a text."""

import re
from collections.abc import Iterator

from ..layout import Span
from ..patterns import lazy_pattern

# JSON that was written into a string of JSON has its quotes escaped.
_STRING = (
    r""""(?:[^"\\\r\n]++|\\.)*+"|'(?:[^'\\\r\n]++|\\.)*+'|\\"(?:[^"\\\r\n]++|\\[^"\r\n])*+\\\""""
)
_START = lazy_pattern(
    rf"\{{\s*+(?:(?:{_STRING})\s*+:|\w{{1,40}}+\s*+:\s*+[\"'\[{{])|\[\s*+(?:{_STRING})\s*+[,\]]"
)
_TOKEN = lazy_pattern(
    rf"\s*+(?:(?P<string>{_STRING})(?P<colon>\s*+:)?|(?P<open>[{{\[])|(?P<close>[}}\]])"
    r"|\w++\s*+:|//[^\r\n]*+|\\n|[,…]|[A-Za-z0-9_.+-]++)"
)
_SENTENCE = re.compile("[，。；！？]")


def literal_spans(text: str) -> Iterator[tuple[Span, bool]]:
    """Yield the stretches of each literal, and whether each is a value that has a sentence.

    A literal that is damaged or cut short ends where it stops making sense.
    """
    position = 0
    while opening := _START.search(text, position):
        start = position = opening.start()
        depth = 0
        while token := _TOKEN.match(text, position):
            position = token.end()
            if token.lastgroup == "string" and _SENTENCE.search(token["string"]):
                yield (start, token.start("string") + 1), False
                yield (token.start("string") + 1, position - 1), True
                start = position - 1
            depth += (token.lastgroup == "open") - (token.lastgroup == "close")
            if not depth:
                break
        yield (start, position), False
