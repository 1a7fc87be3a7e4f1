"""A PDF file's prose, page by page."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from threading import Lock

import pypdfium2
import pypdfium2.raw as pdfium

from ...errors import InputError
from ...finding import Finding
from .. import limits
from ..coverage.counting import Coverage, count_inside, count_outside
from ..coverage.reasons import Unread
from ..passage import Correction
from ..places import Place, PlacedPassage
from ..prose import Problem, Prose
from .flow import flow
from .lines import PdfLine, is_readable, read_lines

_NEVER_FIXED = "a PDF file can be checked but not fixed. Fix the document that it was made from."
_ENCRYPTED = (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY)
# PDFium may be used by only one thread at a time.
_PDFIUM = Lock()


class PdfPassage(PlacedPassage):
    """The source has the pages' lines. A position's line is the page's number."""

    def __init__(self, data: bytes) -> None:
        super().__init__()
        pages: list[list[PdfLine]] = []
        spans: list[list[tuple[int, int]]] = []
        problems = []
        with _PDFIUM, closing(_open(data)) as document:
            for number, (lines, fault) in enumerate(_pages(document), start=1):
                self._add_place(Place(f"page {number}", number))
                if fault:
                    problems.append(Problem(self._size, f"skipped page {number}: {fault}."))
                pages.append(lines)
                spans.append([self._add_source(f"{line.text}\n") for line in lines])
        if not any(pages):
            raise InputError(
                "this PDF file has no text that can be read. If it is a scan, run OCR on it first."
            )
        self.prose = Prose(self._take_source())
        self.prose.problems += problems
        for page, index, wraps in flow(pages):
            start, end = spans[page][index]
            self.prose.copy(start, end - 1)
            if wraps:
                self.prose.soft_break()
            else:
                self.prose.end_line()

    def coverage(self) -> Coverage:
        return count_outside(self.prose, Unread.RUNNING_HEADS) + count_inside(self.prose)

    def plan(
        self, findings: Iterable[Finding], *, track_changes: bool = False
    ) -> tuple[list[Correction], list[Problem]]:
        raise InputError(_NEVER_FIXED)

    def write(self, corrections: Sequence[Correction], *, track_changes: bool = False) -> bytes:
        raise InputError(_NEVER_FIXED)


def _open(data: bytes) -> pypdfium2.PdfDocument:
    try:
        return pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if error.err_code in _ENCRYPTED:
            raise InputError("this PDF file is encrypted. Save a copy with no password.") from error
        raise InputError("this is not a PDF file, or it is damaged.") from error


def _pages(document: pypdfium2.PdfDocument) -> Iterator[tuple[list[PdfLine], str]]:
    """Yield each page's lines, or else why they cannot be read."""
    if len(document) > limits.PDF_PAGES:
        raise InputError(f"the PDF file has more pages than the limit, {limits.PDF_PAGES:,}.")
    for index in range(len(document)):
        try:
            with closing(document[index]) as page, closing(page.get_textpage()) as text:
                lines = read_lines(text)
                if is_readable(lines):
                    yield lines, ""
                elif lines:
                    yield [], "its fonts do not say which characters they draw"
                else:
                    images = page.get_objects([pdfium.FPDF_PAGEOBJ_IMAGE])
                    yield [], "it has only pictures" if next(images, None) else ""
        except pypdfium2.PdfiumError:
            yield [], "it is damaged"
