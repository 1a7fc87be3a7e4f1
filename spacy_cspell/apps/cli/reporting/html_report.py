"""`check --format html`."""

from collections.abc import Sequence
from typing import TextIO

from ....formats import report
from .excerpt import explanation, suggestions_in_words
from .located import Located
from .reports import Report

TITLE = "spacy-cspell report"


class HtmlReport(Report):
    """For people who read it in a browser, or on paper."""

    def __init__(self, stream: TextIO, explain: bool) -> None:
        super().__init__(stream, explain)
        self._name: str | None = None
        self._print(report.opening(TITLE))

    def add(self, located: Located) -> None:
        if located.path != self._name:
            self._name = located.path
            self._print(report.heading(located.path))
        finding = located.finding
        facts = [f"{finding.kind}, {finding.confidence:.0%}"]
        if self._explain:
            facts += [f"{key}: {value}" for key, value in explanation(finding)[1:]]
        place = located.place or f"{located.line}:{located.column}"
        context = located.before, located.marked, located.after
        reason = f"{finding.message} ({'; '.join(facts)})"
        self._print(report.entry(place, context, suggestions_in_words(finding), reason))

    def close(self, summary: str, errors: Sequence[str]) -> None:
        self._print(report.ending(f"{summary}.", errors))
