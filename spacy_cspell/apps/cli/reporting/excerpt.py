"""A finding as a terminal shows it: its place and message, its line, and carets under it."""

import os
import shutil
from typing import TextIO

from rich.cells import cell_len

from ....finding import Finding
from ..terminal import printable
from .located import Located

_BOLD, _DIM, _RED, _GREEN = "1", "2", "1;31", "32"
_INDENT = "    "
_PIPE_WIDTH = 160
_ROOM_FOR_SUGGESTIONS = 12
# Terminals disagree on the width of "…", and the carets must line up.
_CUT = "..."


def suggestions_in_words(finding: Finding) -> str:
    """Return the suggestions on one line."""
    return ", ".join(suggestion or "(delete)" for suggestion in finding.suggestions)


def explanation(finding: Finding) -> list[tuple[str, str]]:
    """Return the names and values of what a finding rests on."""
    evidence = [(name, _in_words(name, value)) for name, value in finding.evidence.items()]
    confidence = f"{finding.confidence:.2f}"
    return [("confidence", confidence), ("sources", ", ".join(finding.sources)), *evidence]


def _in_words(name: str, value: float | str) -> str:
    if not isinstance(value, float):
        return str(value)
    if name != "bert_gain":
        return f"{value:.4g}"
    ratio = float(f"{10 ** abs(value):.2g}")
    times = "over a million" if ratio > 1e6 else f"{ratio:,.7g}"
    likelier = "the suggestion" if value >= 0 else "the text as written"
    return f"{value:.4g} (BERT finds {likelier} {times} times as likely)"


class Excerpts:
    """Lays findings out for one stream, in colour if it is a terminal."""

    def __init__(self, stream: TextIO, *, explain: bool = False) -> None:
        self._explain = explain
        self._colour = _shows_colour(stream)
        width = shutil.get_terminal_size().columns if stream.isatty() else _PIPE_WIDTH
        self._width = max(width - len(_INDENT) - 1, 30)

    def show(self, located: Located) -> str:
        """Return the lines of one finding."""
        finding = located.finding
        place = self._paint(printable(f"{located.position}:"), _BOLD)
        before, marked, after = self._fit(located)
        carets = self._paint("^" * max(cell_len(marked), 1), _RED)
        advice = self._paint(printable(suggestions_in_words(finding)), _GREEN)
        where = f" ({located.place})" if located.place else ""
        lines = [
            f"{place} {printable(f'{finding.kind}: {finding.message}{where}')}",
            f"{_INDENT}{before}{self._paint(marked, _RED)}{after}",
            f"{_INDENT}{' ' * cell_len(before)}{carets} {advice}".rstrip(),
        ]
        if self._explain:
            facts = (printable(f"{name}: {value}") for name, value in explanation(finding))
            lines += [_INDENT + self._paint(fact, _DIM) for fact in facts]
        return "\n".join(lines)

    def _fit(self, located: Located) -> tuple[str, str, str]:
        """Cut the line to the width, keeping the error in view."""
        before, after = printable(located.before).lstrip(), printable(located.after).rstrip()
        marked = _start_of(printable(located.marked), self._width // 2)
        room = self._width - cell_len(marked)
        spare = room - max(cell_len(after), _ROOM_FOR_SUGGESTIONS)
        before = _start_of(before[::-1], max(room // 2, spare))[::-1]
        return before, marked, _start_of(after, room - cell_len(before))

    def _paint(self, text: str, style: str) -> str:
        return f"\x1b[{style}m{text}\x1b[0m" if self._colour and text else text


def _shows_colour(stream: TextIO) -> bool:
    if not stream.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    from rich.console import Console

    # Windows' classic console would print the codes.
    return not Console(file=stream).legacy_windows


def _start_of(text: str, width: int) -> str:
    if cell_len(text) <= width:
        return text
    text = text[:width]
    while excess := max(cell_len(text) + len(_CUT) - width, 0):
        text = text[: -((excess + 1) // 2)]
    return text + _CUT
