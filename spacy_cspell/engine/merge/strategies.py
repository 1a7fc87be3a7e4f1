"""The ways to choose among the statistical checks' candidates.

A strategy is given one text's candidates, surest first, and the threshold, and returns those to
report. The paper's two take each stage's own verdict, and so have no use for the threshold.
"""

from collections.abc import Callable, Iterable
from itertools import takewhile

from ... import registry
from ...finding import Finding
from .candidate import Candidate

Strategy = Callable[[Iterable[Candidate], float], Iterable[Finding]]


@registry.strategies.register("learned")
def learned(candidates: Iterable[Candidate], threshold: float) -> Iterable[Finding]:
    """Report what the ranker is sure enough of."""
    return takewhile(lambda finding: finding.confidence >= threshold, candidates)


@registry.strategies.register("intersection")
def intersection(candidates: Iterable[Candidate], threshold: float) -> Iterable[Finding]:
    """Report a wrong character where both stages find it."""
    return _by_votes(candidates, threshold, 2)


@registry.strategies.register("union")
def union(candidates: Iterable[Candidate], threshold: float) -> Iterable[Finding]:
    """Report a wrong character where either stage finds it."""
    return _by_votes(candidates, threshold, 1)


def _by_votes(candidates: Iterable[Candidate], threshold: float, needed: int) -> Iterable[Finding]:
    return (
        candidate
        for candidate in candidates
        if (
            candidate.confidence >= threshold
            if candidate.votes is None
            else candidate.votes >= needed
        )
    )
