"""Which lines of a PDF file end only because they reach the margin."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from .lines import PdfLine

_PAGE_NUMBER = re.compile(r"[-–—\s/第共页頁，,]*+(?:\d++[-–—\s/第共页頁，,]*+)++")
_DIGITS = re.compile(r"\d+")
_LATIN_WORD = re.compile(r"[!-~]*")
# In ems. A line can stop short, since no line may start with a comma.
_SHORTFALL = 2.5
_WIDEST_LEADING = 3.2
_DEEPEST_INDENT = 4.5
# A paragraph's lines have about the same type and spacing.
_LARGER_TYPE = 1.12
_LARGER_LEADING = 1.35
_NEIGHBOURS = 2


def flow(pages: Sequence[Sequence[PdfLine]]) -> Iterator[tuple[int, int, bool]]:
    """Yield each line of the body: its page, its index there, and whether it runs on."""
    body = list(_body(pages))
    for (page, index), following in zip(body, [*body[1:], None], strict=False):
        if following is None:
            yield page, index, False
        else:
            after = pages[following[0]][following[1]]
            yield page, index, _runs_on(pages[page], index, after, following[0] != page)


def _body(pages: Sequence[Sequence[PdfLine]]) -> Iterator[tuple[int, int]]:
    """Leave out page numbers, and running heads but for their first, which cut sentences in two."""
    heads: Counter[tuple[str, int]] = Counter()
    for page, lines in enumerate(pages):
        for index, line in enumerate(lines):
            if min(index, len(lines) - 1 - index) < _NEIGHBOURS:
                if _PAGE_NUMBER.fullmatch(line.text):
                    continue
                if len(lines) > _NEIGHBOURS and not set("。，！？").intersection(line.text):
                    head = _DIGITS.sub("", line.text), round(line.start.imag)
                    heads[head] += 1
                    if heads[head] > 1:
                        continue
            yield page, index


def _runs_on(lines: Sequence[PdfLine], index: int, following: PdfLine, turns_page: bool) -> bool:
    line = lines[index]
    if line.start == line.end or not 1 / _LARGER_TYPE < following.em / line.em < _LARGER_TYPE:
        return False
    unit = (line.end - line.start) / abs(line.end - line.start) * line.em

    def seen(point: complex) -> complex:
        """Measure in ems along the line and down from it, whichever way the text is turned."""
        return ((point - line.start) / unit).conjugate()

    near = lines[max(index - _NEIGHBOURS, 0) : index + _NEIGHBOURS + 1]
    column = [other for other in near if abs(seen(other.start).real) <= _DEEPEST_INDENT]
    # A Latin word moves to the next line whole.
    moved = len(_LATIN_WORD.findall(following.text)[0]) / 2
    if seen(line.end).real + _SHORTFALL + moved < max(seen(other.end).real for other in column):
        return False
    start = seen(following.start)
    if turns_page:
        return True
    if start.real > seen(line.end).real:
        # The top of the next column, and not the next cell of a row.
        return start.imag < -_WIDEST_LEADING
    drops = (seen(b.start).imag - seen(a.start).imag for a, b in zip(near, near[1:], strict=False))
    leading = min((drop for drop in drops if drop >= 1), default=_WIDEST_LEADING)
    is_below = 0.5 < start.imag <= min(_WIDEST_LEADING, leading * _LARGER_LEADING)
    return is_below and abs(start.real) <= _DEEPEST_INDENT
