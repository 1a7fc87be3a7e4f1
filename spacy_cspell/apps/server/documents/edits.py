"""What the writer did to a file's text, and the findings still open on it, as its changes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ....finding import Finding, apply_findings
from ....text.layout import Span


class Change(NamedTuple):
    """A span of the text as it was opened, and what is to stand there."""

    start: int
    end: int
    written: str
    # The same with the open findings applied, and their numbers.
    suggested: str
    findings: tuple[int, ...]


class _Stretch(NamedTuple):
    """A span of the edited text: an open finding, or an edit that made it `growth` longer."""

    start: int
    end: int
    growth: int = 0
    findings: tuple[int, ...] = ()


def changes(
    opened: str, text: str, pairs: Iterable[tuple[Span, Span]], findings: Sequence[Finding] = ()
) -> Iterator[Change]:
    """Yield the least changes that turn `opened` into `text`, with its `findings`.

    `pairs` has the spans that stand for each other. No edit crosses from one to the next.
    """
    stretches = [edit for old, new in pairs for edit in _edits(opened, text, old, new)]
    stretches += [_Stretch(f.start, f.end, 0, (number,)) for number, f in enumerate(findings)]
    grown = 0
    for start, end, growth, numbers in _joined(stretches):
        own = (findings[number] for number in numbers)
        moved = [replace(f, start=f.start - start, end=f.end - start) for f in own]
        span, written = (start - grown, end - grown - growth), text[start:end]
        yield Change(*span, written, apply_findings(written, moved), numbers)
        grown += growth


def _edits(opened: str, text: str, old: Span, new: Span) -> Iterator[_Stretch]:
    steps = Levenshtein.opcodes(opened[slice(*old)], text[slice(*new)], score_hint=32)
    for is_equal, group in groupby(steps, key=lambda step: step.tag == "equal"):
        if is_equal:
            continue
        run = list(group)
        start, end = new[0] + run[0].dest_start, new[0] + run[-1].dest_end
        if not run[-1].src_end and 0 < old[0] < old[1] and opened[old[0] - 1] != "\n":
            # An insertion would take the formatting before it, so it goes over the first character.
            yield from (_Stretch(start, start + 1), _Stretch(start + 1, end + 1, end - start))
        else:
            yield _Stretch(start, end, end - start - (run[-1].src_end - run[0].src_start))


def _joined(stretches: list[_Stretch]) -> Iterator[_Stretch]:
    """Join the stretches that overlap, as a finding on what the writer typed does."""
    ordered = sorted(stretches, key=lambda stretch: (stretch.start, stretch.end))
    reaches = list(accumulate((stretch.end for stretch in ordered), max))
    first = 0
    for last, reach in enumerate(reaches, start=1):
        if last == len(ordered) or ordered[last].start >= reach:
            group, first = ordered[first:last], last
            findings = tuple(finding for stretch in group for finding in stretch.findings)
            yield _Stretch(group[0].start, reach, sum(s.growth for s in group), findings)
