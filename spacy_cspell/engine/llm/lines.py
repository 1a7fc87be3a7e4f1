"""A document as the lines that a model is shown: its paragraphs, without their code."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from ...text.codes import HAN
from ...text.layout import Span
from ...text.prepared import BLANK
from ...text.printable import printable

_LONGEST, _OVERLAP = 300, 10
# However long a hidden stretch is, it is shown as one sign.
_SIGN = rf"(?:{BLANK}++|[^\r\n])"
_LINE = re.compile(
    rf"(?=\S)(?:{_SIGN}{{1,{_LONGEST}}}+(?![^\r\n])"
    rf"|{_SIGN}{{50,{_LONGEST}}}[。！？][”’」』）]{{0,3}}"
    rf"|{_SIGN}{{50,{_LONGEST}}}[，；,; ]"
    rf"|{_SIGN}{{{_LONGEST}}})"
)
_TWO_HAN = re.compile(f"[{HAN}][^{HAN}]*+[{HAN}]")


@dataclass(frozen=True)
class Line:
    """What a model is asked about. Its answer is remembered by these fields."""

    text: str
    variety: str
    # The glossary's terms that it has, or nearly has.
    terms: tuple[str, ...] = ()

    def halves(self) -> tuple["Line", "Line"]:
        """Return its two halves, which overlap, so that no word is only seen cut."""
        middle = len(self.text) // 2
        texts = self.text[: middle + _OVERLAP], self.text[middle - _OVERLAP :]
        return replace(self, text=texts[0]), replace(self, text=texts[1])


@dataclass(frozen=True)
class Paragraph:
    """A stretch of a document, with each hidden character blanked."""

    start: int
    blanked: str

    @property
    def end(self) -> int:
        """Where it ends in the document."""
        return self.start + len(self.blanked)

    @property
    def shown(self) -> str:
        """The text of its line."""
        return printable(re.sub(f"{BLANK}+", BLANK, self.blanked)).rstrip()

    @cached_property
    def offsets(self) -> list[int]:
        """The document's offset for each offset of `shown`."""
        return [*(self.start + sign.start() for sign in re.finditer(_SIGN, self.blanked)), self.end]


def paragraphs(text: str, hidden: Iterable[Span]) -> Iterator[Paragraph]:
    """Yield the paragraphs that have Chinese to read, a long one in parts."""
    pieces, position = [], 0
    for start, end in sorted(hidden):
        if position < end:
            start = max(start, position)
            pieces += [text[position:start], re.sub(r"[^\r\n]", BLANK, text[start:end])]
            position = end
    for line in _LINE.finditer("".join([*pieces, text[position:]])):
        if _TWO_HAN.search(line[0]):
            yield Paragraph(line.start(), line[0])
