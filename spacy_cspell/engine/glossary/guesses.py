"""From guesses at what a stretch of text should be to findings that never overlap."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...finding import Finding
from ...settings import HELD
from ...text.document import Document
from ...text.layout import Span
from ...text.trimming import trimmed
from ..merge.overlaps import Claims

_MOST_SUGGESTIONS = 3
_LEAST_ALTERNATIVE = -3.5
# In the fit sets, a wrong character at a term's end leads a missing one by twice these log odds.
_LEAST_LEAD = 2.0


class Guess(NamedTuple):
    """A whole near miss, and the term as this text would spell it."""

    start: int
    end: int
    new: str
    log_odds: float
    message: str
    evidence: Mapping[str, float]
    # The text may be another name or term, so only a person should replace it.
    may_be_meant: bool


def settled(
    document: Document, guesses: Sequence[Guess], closed: Sequence[Span], source: str
) -> list[Finding]:
    """Return the best guess at each place. Terms that fit one stretch share its confidence.

    A finding spans the whole term, or only what changes if the rest overlaps a closed span.
    """
    if not guesses:
        return []
    shut, taken = Claims(len(document.text), closed), Claims(len(document.text))
    by_span: dict[Span, dict[str, Guess]] = defaultdict(dict)
    guesses = list(_sparing_neighbours(document, guesses))
    for guess in sorted(guesses, key=lambda guess: (-guess.log_odds, *guess[:3])):
        if shut.is_free(*_change(document, guess)[:2]):
            by_span[guess[:2]].setdefault(guess.new, guess)
    findings = []
    for span, rivals in by_span.items():
        if not taken.is_free(*span):
            continue
        taken.claim(*span)
        best, *others = rivals.values()
        odds = [math.exp(guess.log_odds) for guess in rivals.values()]
        start, end = span
        if shut.is_free(start, end):
            likely = [guess.new for guess in others if guess.log_odds > _LEAST_ALTERNATIVE]
            suggestions = [best.new, *likely][:_MOST_SUGGESTIONS]
        else:
            start, end, change = _change(document, best)
            suggestions = [change]
        findings.append(
            document.finding(
                start,
                end,
                suggestions,
                kind="term",
                confidence=min(odds[0] / (1 + sum(odds)), HELD if best.may_be_meant else 1),
                message=best.message,
                source=source,
                evidence=best.evidence,
            )
        )
    return findings


def _sparing_neighbours(document: Document, guesses: Sequence[Guess]) -> Iterator[Guess]:
    """Where a term's end may be missing or wrong, add it and lose nothing: 操作系同时 keeps 同.

    The guess still spans the neighbour, so that no other check replaces it.
    """
    adding = {guess[:3]: guess for guess in guesses if _adds_at_an_end(document, guess)}
    replaced = set()
    for guess in guesses:
        start, end, term = guess[:3]
        rival = adding.get((start, end - 1, term)) or adding.get((start + 1, end, term))
        if rival and guess.log_odds - rival.log_odds < _LEAST_LEAD:
            replaced.add(rival[:3])
            new = document.text[start : rival.start] + term + document.text[rival.end : end]
            log_odds = max(guess.log_odds, rival.log_odds)
            yield rival._replace(start=start, end=end, new=new, log_odds=log_odds)
        elif guess[:3] not in adding:
            yield guess
    yield from (guess for key, guess in adding.items() if key not in replaced)


def _adds_at_an_end(document: Document, guess: Guess) -> bool:
    old = document.text[guess.start : guess.end]
    return not old.isascii() and old in guess.new


def _change(document: Document, guess: Guess) -> tuple[int, int, str]:
    head, tail, (_, new) = trimmed(document.text[guess.start : guess.end], guess.new)
    return guess.start + head, guess.end - tail, new
