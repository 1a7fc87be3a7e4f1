"""Line ends that only wrap a sentence, told from those of headings, lists and verse."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..codes import HAN
from ..layout import Layout, Span
from ..patterns import lazy_pattern

# The marks of quoted mail are part of the margin.
_LINE = re.compile(r"((?:[^\S\r\n]|>)*+)([^\r\n]*+)(?:\r\n?|\n|\Z)")
_HAN = lazy_pattern(f"[{HAN}]")
_ENDS_SENTENCE = re.compile(r"[。！？!?…：:；;.][\s”’」』）)]*\Z")
_PAUSE = re.compile(r"[，。！？；、,](?=.*\w)")
_WORD_REST = lazy_pattern(f"[{HAN}]? ?[，。！？；）”」]")
_ITEM = re.compile(
    r"[-–—－*+•·●○■□◆◇▪※#|①-⑳]|[(（]?(?:\d{1,3}|[一二三四五六七八九十]{1,3}|[A-Za-z])[、.．)）](?!\d)"
    r"|第[\d一二三四五六七八九十百]+[章节節条條]\s"
)
_LABEL = re.compile(r"\w{1,8}[：:]")
_COLUMNS = re.compile(r"\t|\S {3,}\S")

# Widths are in columns, two to a Han character.
_NARROWEST, _WIDE, _WIDER_THAN_HEADINGS, _WIDEST = 16, 30, 50, 200
_RAGGED = 4  # A wrapped line may end this far from the margin, and a tenth of its width more.
_NEIGHBOURS = 2


class _Line(NamedTuple):
    text: str
    start: int
    indent: int
    quote_depth: int
    # The last character of its line end, as a layout lists it.
    line_end: int
    width: int


def wraps(text: str, layout: Layout) -> list[Span]:
    """Return the span of each wrap: a line end, with the spaces on either side of it."""
    if "\n" not in text and "\r" not in text:
        return []
    lines = [_line(match) for match in _LINE.finditer(text)]
    found = []
    for first, last in _open_runs(lines, layout):
        run = lines[first : last + 1]
        if _is_verse(run):
            continue
        is_sentence = bool(_ENDS_SENTENCE.search(run[-1].text[-8:]))
        is_prose = is_sentence or any("。" in line.text for line in run)
        for index in range(first, last):
            line, following = lines[index : index + 2]
            if line.line_end in layout.soft_breaks:
                is_cut = bool(_WORD_REST.match(following.text))
                is_wrap = is_sentence or is_cut or line.width >= _WIDE
            else:
                is_wrap = is_prose and _looks_wrapped(lines, index, first, last)
            # Between Latin words a line end is as good as the space that it stands for.
            if is_wrap and not (line.text[-1] + following.text[0]).isascii():
                found.append((line.start + len(line.text), following.start))
    return found


def _line(match: re.Match[str]) -> _Line:
    text = match[2].rstrip()
    width = _width(match[1]) + _width(text)
    return _Line(
        text, match.start(2), _width(match[1]), match[1].count(">"), match.end() - 1, width
    )


def _width(text: str) -> int:
    return 2 * len(text) - len(text.encode("ascii", "ignore"))


def _open_runs(lines: Sequence[_Line], layout: Layout) -> Iterator[Span]:
    """Yield the first and last of each run of lines that nothing plainly keeps apart."""
    first = 0
    for index, line in enumerate(lines):
        if index + 1 == len(lines) or _are_apart(line, lines[index + 1], layout):
            if first < index:
                yield first, index
            first = index + 1


def _are_apart(line: _Line, following: _Line, layout: Layout) -> bool:
    if not line.text or not following.text or line.line_end in layout.hard_breaks:
        return True
    # An indent opens a paragraph, unless it hangs under an item of a list.
    is_indented = following.indent > line.indent and not _ITEM.match(line.text)
    return bool(
        _ENDS_SENTENCE.search(line.text[-8:])
        or line.quote_depth != following.quote_depth
        or (is_indented and line.line_end not in layout.soft_breaks)
        or _ITEM.match(following.text)
        or (_LABEL.match(line.text) and _LABEL.match(following.text))
        or not (_HAN.search(line.text) and _HAN.search(following.text) or following.width <= 4)
        or _COLUMNS.search(line.text)
        # A paragraph often starts with the words of its heading.
        or any(line.text.endswith(following.text[:length]) for length in range(2, 9))
    )


def _is_verse(run: Sequence[_Line]) -> bool:
    """Say whether lines are all of one metre, or many and short with no pause inside."""
    if any(line.width > _WIDE + _RAGGED for line in run):
        return False
    metres = {tuple(map(len, re.findall(r"\w+", line.text))) for line in run}
    return len(metres) == 1 or (len(run) > 2 and not any(_PAUSE.search(line.text) for line in run))


def _looks_wrapped(lines: Sequence[_Line], index: int, first: int, last: int) -> bool:
    """Say whether a line of plain text reaches the margin that the lines around it keep to."""
    line, following = lines[index : index + 2]
    if not _NARROWEST <= line.width <= _WIDEST:
        return False
    slack = _RAGGED + line.width // 10
    near = lines[max(index - _NEIGHBOURS, first) : min(index + _NEIGHBOURS, last) + 1]
    # A Latin word moves to the next line whole.
    moved = len(re.split("[^!-~]", following.text, maxsplit=1)[0])
    if line.width + moved + slack < max(other.width for other in near):
        return bool(_WORD_REST.match(following.text)) and line.width >= _WIDE
    beside = lines[max(index - 1, first) : min(index + 2, last)]
    has_equal = sum(abs(other.width - line.width) <= _RAGGED for other in beside) > 1
    if has_equal or _WORD_REST.match(following.text):
        return True
    return line.width >= (_WIDE if _PAUSE.search(line.text) else _WIDER_THAN_HEADINGS)
