"""What `check` prints, as text, JSON lines, GitHub's annotations or HTML."""

import json
import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TextIO

from ....formats import report
from ..terminal import printable, tell
from .excerpt import Excerpts, explanation, suggestions_in_words
from .located import Located

# JSON allows these raw, but line readers split on them and terminals obey them.
_RAW_IN_JSON = re.compile("[\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_GITHUB_ANNOTATIONS = 10  # The warnings that it shows for one step.
_GITHUB_DATA = str.maketrans({"%": "%25"})
_GITHUB_PROPERTY = str.maketrans({"%": "%25", ":": "%3A", ",": "%2C"})
TITLE = "spacy-cspell report"


def json_line(data: object) -> str:
    """Return JSON that stays on one line, with Chinese as it is."""
    line = json.dumps(data, ensure_ascii=False)
    return _RAW_IN_JSON.sub(lambda match: f"\\u{ord(match.group()):04x}", line)


def json_place(located: Located) -> dict[str, object]:
    """Return the keys that say where a finding is."""
    place = {"path": located.path, "line": located.line, "column": located.column}
    return place | {"place": located.place} if located.place else place


class Report(ABC):
    """Findings are written as they come, so that a report needs no memory."""

    # What `locate` must work out for this report.
    shows_fixes = shows_words = False

    def __init__(self, stream: TextIO, explain: bool) -> None:
        self._stream, self._explain = stream, explain

    @abstractmethod
    def add(self, located: Located) -> None:
        """Write one finding of a file."""

    def close(self, summary: str, errors: Sequence[str]) -> None:  # noqa: B027
        """Write what comes after the last finding."""

    def _print(self, line: str) -> None:
        print(line, file=self._stream)


class TextReport(Report):
    """For people."""

    def __init__(self, stream: TextIO, explain: bool) -> None:
        super().__init__(stream, explain)
        self._excerpts = Excerpts(stream, explain=explain)

    def add(self, located: Located) -> None:
        self._print(self._excerpts.show(located))


class JsonReport(Report):
    """One finding a line."""

    def add(self, located: Located) -> None:
        self._print(json_line(json_place(located) | located.finding.to_dict()))


class GithubReport(Report):
    """Workflow commands, which GitHub Actions shows on the lines of a pull request."""

    _added = 0

    def add(self, located: Located) -> None:
        self._added += 1
        finding = located.finding
        properties = {"file": located.path, "line": located.line, "endLine": located.end_line}
        # GitHub takes columns only within one line, and counts the last one in.
        if located.line == located.end_line:
            last = max(located.end_column - 1, located.column)
            properties |= {"col": located.column, "endColumn": last}
        properties["title"] = f"spacy-cspell ({finding.kind})"
        # The step's log shows only the message.
        where = f" ({located.place})" if located.place else ""
        lines = [f"{located.position}: {finding.message}{where}"]
        if finding.suggestions:
            lines.append(f"{finding.text} → {suggestions_in_words(finding)}")
        if self._explain:
            lines += [f"{key}: {value}" for key, value in explanation(finding)]
        head = ",".join(
            f"{key}={printable(str(value)).translate(_GITHUB_PROPERTY)}"
            for key, value in properties.items()
        )
        body = "%0A".join(printable(line).translate(_GITHUB_DATA) for line in lines)
        self._print(f"::warning {head}::{body}")

    def close(self, summary: str, errors: Sequence[str]) -> None:
        if self._added > _GITHUB_ANNOTATIONS:
            tell(f"GitHub marks {_GITHUB_ANNOTATIONS} findings. This log has all {self._added:,}.")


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
