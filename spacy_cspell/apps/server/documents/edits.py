"""What the writer did to a file's prose, and the findings still open on it, as its corrections."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ....finding import Finding, apply_findings

LINE_END = re.compile(r"\r\n|\r|\n")


class Change(NamedTuple):
    """A correction of the file's prose, and its line, counted from 1."""

    finding: Finding
    line: int
    # What the writer has in its place, with no open finding applied.
    written: str
    open_findings: int


class _Stretch(NamedTuple):
    """A span of an edited line: an open finding, or an edit that made the line `growth` longer."""

    start: int
    end: int
    growth: int = 0
    findings: tuple[Finding, ...] = ()


def changes(prose: str, text: str, findings: Sequence[Finding] = ()) -> Iterator[Change]:
    """Yield the least changes that turn `prose` into `text` with its `findings` applied.

    The two have as many lines, and are compared line by line so that no change crosses a line end.
    """
    new_starts = line_starts(text)
    on_line: list[list[_Stretch]] = [[] for _ in new_starts]
    for finding in (part for whole in findings for part in _by_line(whole)):
        index = bisect_right(new_starts, finding.start) - 1
        start, end = finding.start - new_starts[index], finding.end - new_starts[index]
        on_line[index].append(_Stretch(start, end, 0, (finding,)))
    lines = zip(line_starts(prose), LINE_END.split(prose), LINE_END.split(text), strict=True)
    for index, (offset, before, after) in enumerate(lines):
        for stretch in _joined([*_edits(before, after), *on_line[index]]):
            start, end = offset + stretch.start, offset + stretch.end - stretch.growth
            offset -= stretch.growth
            written, origin = after[stretch.start : stretch.end], new_starts[index] + stretch.start
            own = [replace(f, start=f.start - origin, end=f.end - origin) for f in stretch.findings]
            old, new = prose[start:end], apply_findings(written, own)
            message = "".join(finding.message for finding in own)
            finding = Finding(start, end, old, (new,) * (new != old), "custom", 1.0, message, ())
            yield Change(finding, index + 1, written, sum(bool(f.message) for f in own))


def line_starts(text: str) -> list[int]:
    """Return the offset of each line, the empty one after a last line end too."""
    return [0, *(match.end() for match in LINE_END.finditer(text))]


def _edits(before: str, after: str) -> Iterator[_Stretch]:
    steps = Levenshtein.opcodes(before, after, score_hint=32)
    for is_equal, group in groupby(steps, key=lambda step: step.tag == "equal"):
        if not is_equal:
            run = list(group)
            start, end = run[0].dest_start, run[-1].dest_end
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


def _by_line(finding: Finding) -> Iterator[Finding]:
    """Cut a finding that lies across a wrap. Its first part keeps the message."""
    olds = LINE_END.split(finding.text)
    if len(olds) == 1:
        yield finding
        return
    news = LINE_END.split(finding.suggestions[0]) if finding.suggestions else []
    for index, (offset, old) in enumerate(zip(line_starts(finding.text), olds, strict=True)):
        start, new = finding.start + offset, (news[index],) if len(news) == len(olds) else ()
        message = "" if index else finding.message
        yield replace(
            finding, start=start, end=start + len(old), text=old, suggestions=new, message=message
        )
