"""`check --format html`: one file that loads nothing, with the errors marked in red."""

from collections.abc import Sequence
from html import escape

from ..terminal import printable
from .excerpt import explanation, suggestions_in_words
from .located import Located
from .reports import Report

_HEAD = """<!DOCTYPE html>
<html lang="zh">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>spacy-cspell report</title>
<style>
:root { color-scheme: light dark; --red: #c00; --green: #060; --grey: #555; }
@media (prefers-color-scheme: dark) { :root { --red: #ff7b72; --green: #7ee787; --grey: #aaa; } }
body { font: 16px/1.7 system-ui, sans-serif; max-width: 56rem; margin: 2rem auto; padding: 0 1rem;
  display: flex; flex-direction: column; overflow-wrap: anywhere; }
h1 { font-size: 1.4rem; margin: 0; order: -2; }
#summary { order: -1; }
h2 { font-size: 1.05rem; margin: 2rem 0 .3rem; }
article { display: grid; grid-template-columns: 4.5rem 1fr; padding: .6rem 0;
  border-top: 1px solid #8884; break-inside: avoid; }
article p { grid-column: 2; margin: 0; }
.place, .why { color: var(--grey); font-size: .875rem; }
mark { color: var(--red); background: #f002; font-weight: 600; border-bottom: 2px solid; }
ins { color: var(--green); font-weight: 600; text-decoration: none; margin-right: .6em; }
.error { color: var(--red); }
</style>
</head>
<body>
<h1>spacy-cspell report</h1>"""


class HtmlReport(Report):
    """The summary is written last, and the style sheet moves it to the top."""

    def __init__(self, explain: bool) -> None:
        super().__init__(explain)
        self._name: str | None = None
        print(_HEAD)

    def add(self, located: Located) -> None:
        if located.path != self._name:
            self._name = located.path
            print(f"<h2>{_text(located.path)}</h2>")
        finding = located.finding
        marked = _text(located.marked) or "‸"
        advice = f"<ins>{_text(suggestions_in_words(finding))}</ins>" * bool(finding.suggestions)
        facts = [f"{finding.kind}, {finding.confidence:.0%}"]
        if self._explain:
            facts += [f"{key}: {value}" for key, value in explanation(finding)[1:]]
        print(
            f'<article><span class="place">{located.line}:{located.column}</span>'
            f"<p>{_text(located.before)}<mark>{marked}</mark>{_text(located.after)}</p>"
            f'<p class="why">{advice}{_text(finding.message)} ({_text("; ".join(facts))})</p>'
            "</article>"
        )

    def close(self, summary: str, errors: Sequence[str]) -> None:
        failures = "".join(f'<p class="error">{_text(error)}</p>' for error in errors)
        print(f'<div id="summary"><p>{_text(summary)}.</p>{failures}</div>\n</body>\n</html>')


def _text(text: str) -> str:
    return escape(printable(text))
