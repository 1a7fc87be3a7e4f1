"""The ways to choose among the statistical checks' candidates.

A strategy is given one text's candidates, surest first, and the threshold, and returns those to
report. The paper's two take each stage's own verdict, and so have no use for the threshold.
"""

from collections.abc import Callable, Iterable
from itertools import takewhile

from .. import registry
from ..finding import Finding

Strategy = Callable[[Iterable[Finding], float], Iterable[Finding]]


@registry.strategies.register("learned")
def learned(candidates: Iterable[Finding], threshold: float) -> Iterable[Finding]:
    """Report what the ranker is sure enough of."""
    return takewhile(lambda finding: finding.confidence >= threshold, candidates)


@registry.strategies.register("intersection")
def intersection(candidates: Iterable[Finding], threshold: float) -> Iterable[Finding]:
    """Report a wrong character where both stages find it."""
    return _by_votes(candidates, threshold, 2)


@registry.strategies.register("union")
def union(candidates: Iterable[Finding], threshold: float) -> Iterable[Finding]:
    """Report a wrong character where either stage finds it."""
    return _by_votes(candidates, threshold, 1)


def _by_votes(candidates: Iterable[Finding], threshold: float, needed: int) -> Iterable[Finding]:
    for finding in candidates:
        if "error_cost" not in finding.evidence:  # Not a kind that the paper's stages look for.
            if finding.confidence >= threshold:
                yield finding
            continue
        gain, cost = (float(finding.evidence[key]) for key in ("language_model_gain", "error_cost"))
        by_channel = "channel" in finding.sources and gain > cost
        if by_channel + ("templates" in finding.sources) >= needed:
            yield finding
