"""A page's lines, with where each lies."""

import re
import unicodedata
from collections.abc import Sequence
from ctypes import c_double
from typing import NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium

# Fonts give one glyph to a character and to its radical, and writers of PDF often name the radical.
_RADICALS: dict[int, str | int] = {
    **{code: unicodedata.normalize("NFKC", chr(code)) for code in range(0x2F00, 0x2FD6)},
    **str.maketrans(
        "⺟⺠⻁⻄⻅⻆⻉⻋⻑⻒⻓⻔⻘⻙⻚⻛⻜⻝⻢⻣⻤⻥⻦⻧⻨⻩⻬⻮⻰⻳",
        "母民虎西见角贝车長镸长门青韦页风飞食马骨鬼鱼鸟卤麦黄齐齿龙龟",
    ),
}
_LINE = re.compile(r"[^\s][^\r\n]*")
_UNREADABLE = "\ufffd"
_SPACES = re.compile(r"\s+")
# In ems, from the start of one character to the start of the next.
_CELL_GAP = 3


class PdfLine(NamedTuple):
    """A line of text. `start` and `end` are the points of its first character and its last."""

    text: str
    start: complex
    end: complex
    # The size of its type, which is the width of a Chinese character.
    em: float


def read_lines(page: pypdfium2.PdfTextPage) -> list[PdfLine]:
    """Return a page's lines in the order of the file. A table's cells are lines of their own."""
    text = "".join(_character(page, index) for index in range(page.count_chars()))
    lines = []
    for match in _LINE.finditer(text):
        start, end = match.start(), match.start() + len(match[0].rstrip())
        for gap in _SPACES.finditer(text, start, end):
            before, after = gap.start() - 1, gap.end()
            if abs(_point(page, after) - _point(page, before)) > _CELL_GAP * _em(page, before):
                lines.append(_line(page, text, start, gap.start()))
                start = after
        lines.append(_line(page, text, start, end))
    return lines


def is_readable(lines: Sequence[PdfLine]) -> bool:
    """Say whether there is text, and the fonts tell which characters most of it has."""
    text = "".join(line.text for line in lines)
    return 2 * text.count(_UNREADABLE) < len(text)


def _character(page: pypdfium2.PdfTextPage, index: int) -> str:
    code = pdfium.FPDFText_GetUnicode(page, index)
    if code == 2:  # PDFium's mark for a hyphen at the end of a line.
        return "-"
    is_known = 0 < code < 0x110000 and pdfium.FPDFText_HasUnicodeMapError(page, index) != 1
    return chr(code) if is_known else _UNREADABLE


def _line(page: pypdfium2.PdfTextPage, text: str, start: int, end: int) -> PdfLine:
    # A character beyond the BMP may come as two halves.
    whole = text[start:end].encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    em = max(_em(page, start), _em(page, end - 1))
    return PdfLine(whole.translate(_RADICALS), _point(page, start), _point(page, end - 1), em)


def _point(page: pypdfium2.PdfTextPage, index: int) -> complex:
    x, y = c_double(), c_double()
    pdfium.FPDFText_GetCharOrigin(page, index, x, y)
    return complex(x.value, y.value)


def _em(page: pypdfium2.PdfTextPage, index: int) -> float:
    matrix = pdfium.FS_MATRIX()
    pdfium.FPDFText_GetMatrix(page, index, matrix)
    return abs(pdfium.FPDFText_GetFontSize(page, index) * complex(matrix.a, matrix.b)) or 1.0
