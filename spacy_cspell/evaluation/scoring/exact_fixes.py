"""Scores of whole rows, after their findings are applied."""

from collections.abc import Iterable, Sequence

from ...finding import Finding, apply_findings
from ..sets.example import Example
from ..sets.marks import marks_between
from .ratios import ratio


def exact_fixes(
    examples: Sequence[Example], found: Iterable[Sequence[Finding]]
) -> dict[str, float]:
    """Return the shares of faulty rows that become their targets, and the rows that move at all.

    A row is made better or worse if it then has fewer or more wrong places.
    """
    faulty, resized, changes = [], [], []
    for example, findings in zip(examples, found, strict=True):
        source, target = example.source, example.target or ""
        fixed = apply_findings(source, findings)
        if source != target:
            faulty.append(fixed == target)
        if not example.equal_length:
            resized.append(fixed == target)
        if fixed != source:
            changes.append(len(marks_between(fixed, target)) - len(marks_between(source, target)))
    return {
        "fixed_exactly": ratio(sum(faulty), len(faulty)),
        "length_fixed_exactly": ratio(sum(resized), len(resized)),
        "rows_made_better": sum(change < 0 for change in changes),
        "rows_made_worse": sum(change > 0 for change in changes),
    }
