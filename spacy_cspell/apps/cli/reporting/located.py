"""Findings with their place in the file, and the text around them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ....finding import Finding
from ....formats.passage import Passage, TextPassage
from ....formats.places import PlacedPassage
from ....formats.report import surroundings
from ....text.encodings.charset import Replacement
from ....user.configuration.allowing import word_around
from ....user.configuration.project_settings import model_at
from ..running.neighbours import why_left
from ..running.sources import Source

# A first line and column, a last line, and the column after the end.
Extent = tuple[int, int, int, int]

_NEIGHBOURS = 3
_LETTERS = re.compile(r"\w*")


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
    # A cell, slide or page, by name.
    place: str
    # False in an Office or PDF file, where `line` counts something else.
    has_lines: bool
    # A few characters of prose on each side, within its clause: they move with it.
    neighbours: tuple[str, str]
    # Each suggestion that can be written into a text file, with the edits that write it.
    fixes: Sequence[tuple[str, Sequence[tuple[Extent, str]]]]
    # The word that the finding lies in, as written and as first suggested.
    words: tuple[str, str | None]

    @property
    def position(self) -> str:
        """Its place, as editors and terminals link it."""
        return f"{self.path}:{self.line}:{self.column}"


def locate(
    source: Source,
    passage: Passage,
    findings: Sequence[Finding],
    *,
    with_fixes: bool = False,
    with_words: bool = False,
) -> list[Located]:
    """Place a block's findings in its file."""
    prose, has_lines = passage.prose, isinstance(passage, TextPassage)
    spans = [prose.source_span(finding.start, finding.end) for finding in findings]
    plans = [_plan(source, passage, f) if with_fixes and has_lines else {} for f in findings]
    edited = [(e.start, e.end) for plan in plans for edits in plan.values() for e in edits]
    offsets = sorted({offset for span in spans + edited for offset in span})
    places = dict(zip(offsets, passage.positions(offsets), strict=True))

    def extent(start: int, end: int) -> Extent:
        return places[start].line, places[start].column, places[end].line, places[end].column

    located = []
    for finding, span, plan in zip(findings, spans, plans, strict=True):
        # Nobody can read a line of \uXXXX escapes, so the prose is shown in its place.
        if prose.is_escaped(finding.start):
            context = surroundings(prose.text, finding.start, finding.end)
        else:
            context = surroundings(prose.source, *span)
        in_file = replace(finding, start=places[span[0]].offset, end=places[span[1]].offset)
        place = passage.place(span[0]) if isinstance(passage, PlacedPassage) else ""
        fixes = [
            (suggestion, [(extent(edit.start, edit.end), edit.replacement) for edit in edits])
            for suggestion, edits in plan.items()
        ]
        neighbours = _neighbours(prose.text, finding)
        words = _words(source, finding, prose.text) if with_words else ("", None)
        located.append(
            Located(
                in_file,
                source.name,
                *extent(*span),
                *context,
                place,
                has_lines,
                neighbours,
                fixes,
                words,
            )
        )
    return located


def _plan(source: Source, passage: Passage, finding: Finding) -> dict[str, Sequence[Replacement]]:
    choices = [replace(finding, suggestions=(each,)) for each in finding.suggestions]
    choices = [choice for choice in choices if not why_left(source, passage, choice)]
    return {c.finding.suggestions[0]: c.edits for c in passage.plan(choices)[0] if c.edits}


def _words(source: Source, finding: Finding, text: str) -> tuple[str, str | None]:
    if not finding.suggestions:
        return finding.text, None
    wrong = word_around(source.settings, finding, text)
    start = text.find(wrong, max(finding.end - len(wrong), 0))
    right = (
        text[start : finding.start]
        + finding.suggestions[0]
        + text[finding.end : start + len(wrong)]
    )
    # Neighbours that make no word with it would only tell like findings apart.
    model = model_at(source.settings.model)
    is_word = model.lexicon.count(model.folding.fold(right)) > 0
    return (wrong, right) if is_word else (finding.text, finding.suggestions[0])


def _neighbours(text: str, finding: Finding) -> tuple[str, str]:
    before = text[max(finding.start - _NEIGHBOURS, 0) : finding.start]
    after = text[finding.end : finding.end + _NEIGHBOURS]
    return _LETTERS.findall(before[::-1])[0][::-1], _LETTERS.findall(after)[0]
