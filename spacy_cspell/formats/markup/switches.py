"""The comments that switch the checker off: `spacy-cspell: ignore`, `disable` and `enable`.

A format hands each comment that it passes to `read_comment`, so one that is only shown in code
has no effect.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..prose import Prose
from .marked_prose import MarkedProse

SWITCH = r"spacy-cspell[ \t]*+[:：][ \t]*+(?P<word>ignore|disable|enable)(?!-?[A-Za-z])"
_SWITCH = re.compile(SWITCH, re.IGNORECASE)
_LONGEST_LINE = 20_000
_LINE_END = r"(?:\r\n?+|\n)"
_REST_OF_LINE = re.compile(rf"[^\r\n]{{0,{_LONGEST_LINE}}}+")
_NEXT_LINE = re.compile(r"\s*+[^\r\n]*+")
_NEXT_BLOCK = re.compile(rf"\s*+[^\r\n]*+(?:{_LINE_END}[ \t]*+[^\r\n]++){{0,500}}+")
_ONLY_MARKS = re.compile(r"\W*+(?:(?:NOTE|REM|Comment:[^\r\n]*,)\W*+)?", re.IGNORECASE)


class Comment(NamedTuple):
    """How a format writes a comment."""

    opening: str
    closing: str = ""
    # Whether it must go on a line of its own, above the paragraph, entry or cue that it is about.
    goes_above: bool = False

    def saying(self, word: str) -> str:
        """Return the comment that says `ignore`, `disable` or `enable`."""
        return f"{self.opening}spacy-cspell: {word}{self.closing}"


def read_comment(prose: Prose, start: int, end: int, *, covers_block: bool = False) -> None:
    """Obey a comment of the source.

    An `ignore` that has a line to itself covers the next line too, or with `covers_block` all up
    to the next blank one.
    """
    if not isinstance(prose, MarkedProse):
        return
    source = prose.source
    for switch in _SWITCH.finditer(source, start, end):
        word = switch["word"].lower()
        reach = max(switch.start() - _LONGEST_LINE, 0)
        line_start = max(reach, *(source.rfind(sign, reach, switch.start()) + 1 for sign in "\r\n"))
        line_end = _end_of(_REST_OF_LINE, source, switch.end())
        if word != "ignore":
            prose.switch(*switch.span(), word)
            continue
        sides = (line_start, switch.start()), (min(end, line_end), line_end)
        if all(_ONLY_MARKS.fullmatch(source, *side) for side in sides):
            following = _NEXT_BLOCK if covers_block else _NEXT_LINE
            line_end = _end_of(following, source, max(end, line_end))
        prose.switch(line_start, line_end, word)


def spans_off(prose: Prose) -> Iterator[tuple[int, int]]:
    """Yield the spans of the source that comments have switched off."""
    off_since = None
    for start, end, word in sorted(prose.switches):
        if word == "ignore":
            yield start, end
        elif word == "disable" and off_since is None:
            off_since = start
        elif word == "enable" and off_since is not None:
            yield off_since, start
            off_since = None
    if off_since is not None:
        yield off_since, len(prose.source)


def _end_of(pattern: re.Pattern[str], source: str, start: int) -> int:
    match = pattern.match(source, start)
    return match.end() if match else start
