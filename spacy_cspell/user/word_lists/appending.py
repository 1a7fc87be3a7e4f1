"""The line that adds a word to an allow-list, in the list's own layout."""

import re

from ...errors import ConfigError, InputError
from .tables import Table, quoted, tables_in
from .words import word_columns, words_of


def addition(text: str, word: str, suffix: str) -> str:
    """Return what to put after a list's text, so that it has this word too and is else the same."""
    if suffix.lower() in (".csv", ".tsv") and word.startswith(("=", "+", "-", "@")):
        raise InputError("a spreadsheet would take the word for a formula.")
    line_end = match[0] if (match := re.search(r"\r\n?|\n", text)) else "\n"
    start = line_end * (bool(text) and not text.endswith(("\n", "\r")))
    try:
        tables = tables_in(text, "line", suffix)
        wanted = {*words_of("allow", tables), word}
        last = max(tables, key=lambda t: t.rows[-1].number if t.rows else t.heading.number)
        # A new section serves below a Markdown table that has ended, or a list of wrong forms.
        ways = [[_line(last, word)], ["", "## Allowed", "", f"- {word}"]]
        has_ended = last.delimiter == "|" and "|" not in "".join(text.splitlines()[-1:])
        for lines in ways[has_ended:]:
            added = start + line_end.join(lines) + line_end
            if set(words_of("allow", tables_in(text + added, "line", suffix))) == wanted:
                return added
    except ConfigError as error:
        raise InputError(str(error)) from error
    raise InputError("the list would not read it back as that one word.")


def _line(table: Table, word: str) -> str:
    if columns := word_columns("allow", table):
        cells = [""] * len(table.heading.cells)
        cells[columns[0]] = word if table.delimiter in "| " else quoted(word)
        if table.heading.line.startswith("|"):
            return f"| {' | '.join(cells)} |"
        return table.delimiter.join(cells).strip(" ")
    marker = table.rows[-1].marker if table.rows else ""
    return re.sub(r"\d+", lambda number: str(int(number[0]) + 1), marker) + word
