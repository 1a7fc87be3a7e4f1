"""The texts that requests want checked, and checking several requests' texts as one batch."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...checker import Checker
from ...finding import Finding
from ...text.layout import NO_LAYOUT, Layout, Span
from .documents.layouts import Marks

# A finding has rivals on both sides, so this much is checked beyond each end of a part.
_MARGIN = 64


class Check(NamedTuple):
    """A text that a request wants checked, and how its findings become the answer."""

    checker: Checker
    text: str
    answer: Callable[[list[Finding]], bytes]
    marks: Marks | None = None
    # Only the findings that start here are wanted. The rest of the text is their evidence.
    part: Span | None = None


class _Document(NamedTuple):
    start: int
    text: str
    layout: Layout
    left_alone: Sequence[Span] = ()


def answers(checker: Checker, checks: Sequence[Check]) -> list[bytes]:
    """Return the answer to each check."""
    by_check = [list(_documents(check)) for check in checks]
    documents = [document for own in by_check for document in own]
    results = iter(
        checker.check_batch(
            [document.text for document in documents],
            names=[document.left_alone for document in documents],
            layouts=[document.layout for document in documents],
        )
    )
    found = (
        [_moved(finding, document.start) for document in own for finding in next(results)]
        for own in by_check
    )
    return [
        check.answer([finding for finding in findings if _is_wanted(check, finding)])
        for check, findings in zip(checks, found, strict=True)
    ]


def _documents(check: Check) -> Iterator[_Document]:
    spans = check.marks.documents() if check.marks else [(0, len(check.text), NO_LAYOUT)]
    first, last = check.part or (0, len(check.text))
    for start, end, layout in spans:
        if start <= last and first <= end:
            sides = (0, first - _MARGIN - start), (last + _MARGIN - start, end - start)
            left_alone = [(low, high) for low, high in sides if low < high]
            ending = check.marks.ending if check.marks and end == len(check.text) else ""
            yield _Document(start, check.text[start:end] + ending, layout, left_alone)


def _moved(finding: Finding, by: int) -> Finding:
    return replace(finding, start=finding.start + by, end=finding.end + by) if by else finding


def _is_wanted(check: Check, finding: Finding) -> bool:
    first, last = check.part or (0, len(check.text))
    # An insertion at the very end belongs to the last part.
    is_in_part = first <= finding.start < last + (last == len(check.text))
    return is_in_part and (check.marks is None or check.marks.admit(finding))
