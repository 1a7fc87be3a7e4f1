"""Findings with their place in the file, and the text around them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...finding import Finding
from ...formats.passage import Passage
from ..running.sources import Source

_CONTEXT = 80
_LINE_END = re.compile("[\r\n]")


@dataclass(frozen=True)
class Located:
    """A finding whose offsets are the file's. `marked` is its text there, markup and all."""

    finding: Finding
    path: str
    line: int
    column: int
    end_line: int
    end_column: int
    before: str
    marked: str
    after: str


def locate(source: Source, passage: Passage, findings: Sequence[Finding]) -> list[Located]:
    """Place a block's findings in its file."""
    prose = passage.prose
    spans = [prose.source_span(finding.start, finding.end) for finding in findings]
    offsets = sorted({offset for span in spans for offset in span})
    places = dict(zip(offsets, passage.positions(offsets), strict=True))
    located = []
    for finding, span in zip(findings, spans, strict=True):
        start, end = places[span[0]], places[span[1]]
        # Nobody can read a line of \uXXXX escapes, so the prose is shown in its place.
        if prose.is_escaped(finding.start):
            context = _context(prose.text, finding.start, finding.end)
        else:
            context = _context(prose.source, *span)
        in_file = replace(finding, start=start.offset, end=end.offset)
        extent = start.line, start.column, end.line, end.column
        located.append(Located(in_file, source.name, *extent, *context))
    return located


def _context(text: str, start: int, end: int) -> tuple[str, str, str]:
    before = _LINE_END.split(text[max(start - _CONTEXT - 1, 0) : start])[-1]
    after = _LINE_END.split(text[end : end + _CONTEXT + 1])[0]
    return (
        f"…{before[-_CONTEXT:]}" if len(before) > _CONTEXT else before,
        text[start:end],
        f"{after[:_CONTEXT]}…" if len(after) > _CONTEXT else after,
    )
