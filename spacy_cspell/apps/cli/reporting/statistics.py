"""`check --statistics`: each distinct finding once, with its count, commonest first."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TextIO

from rich.cells import cell_len

from ..terminal import count, printable
from .located import Located
from .reports import Report, json_line, json_place

_WIDEST_CHANGE = 40


@dataclass
class _Repeats:
    first: Located
    count: int = 0
    paths: set[str] = field(default_factory=set)


class Statistics(Report):
    """Findings are the same if they make the same change to the same word."""

    shows_words = True

    def __init__(self, stream: TextIO, explain: bool) -> None:
        super().__init__(stream, explain)
        self._tallies: dict[tuple[str, str], _Repeats] = {}

    def add(self, located: Located) -> None:
        key = located.finding.kind, _change(located)
        tally = self._tallies.setdefault(key, _Repeats(located))
        tally.count += 1
        tally.paths.add(located.path)

    def close(self, summary: str, errors: Sequence[str]) -> None:
        if self._tallies:
            self._write(sorted(self._tallies.values(), key=lambda tally: -tally.count))

    def _write(self, tallies: list[_Repeats]) -> None:
        changes = [printable(_change(tally.first)) for tally in tallies]
        count_width = len(str(tallies[0].count))
        kind_width = max(len(tally.first.finding.kind) for tally in tallies)
        change_width = min(max(map(cell_len, changes)), _WIDEST_CHANGE)
        for tally, change in zip(tallies, changes, strict=True):
            others = len(tally.paths) - 1
            cells = (
                f"{tally.count:{count_width}}",
                f"{tally.first.finding.kind:{kind_width}}",
                change + " " * (change_width - cell_len(change)),
                tally.first.position + (f", and {count(others, 'more file')}" if others else ""),
            )
            sources = f"  ({', '.join(tally.first.finding.sources)})" if self._explain else ""
            self._print(printable("  ".join(cells) + sources))


class JsonStatistics(Statistics):
    """One distinct finding a line, with the place of the first."""

    def _write(self, tallies: list[_Repeats]) -> None:
        for tally in tallies:
            text, suggestion = tally.first.words
            row = {
                "count": tally.count,
                "kind": tally.first.finding.kind,
                "text": text,
                "suggestion": suggestion,
                "message": tally.first.finding.message,
                "sources": tally.first.finding.sources,
                "files": len(tally.paths),
            }
            self._print(json_line(row | json_place(tally.first)))


def _change(located: Located) -> str:
    wrong, right = located.words
    if right is None:
        return f"{wrong}: {located.finding.message}"
    return f"{wrong} → {right or '(delete)'}"
