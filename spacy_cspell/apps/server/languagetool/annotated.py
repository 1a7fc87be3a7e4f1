"""LanguageTool's annotated text: prose among markup, which a correction must leave in place."""

from bisect import bisect_right
from collections.abc import Iterable
from typing import Any

from ..limits import Refusal
from ..transport.bodies import parse_object


class AnnotatedText:
    """`source` is what the client has, markup and all. `prose` is what gets checked."""

    def __init__(self, parts: Iterable[tuple[str, str | None]]) -> None:
        """Each part is (text, None), or (markup, what it reads as)."""
        sources: list[str] = []
        readings: list[str] = []
        # Each unbroken run of text: its start and end in the prose, and its start in the source.
        self._runs: list[tuple[int, int, int]] = []
        in_prose = in_source = 0
        is_open = False
        for source, reading in parts:
            if reading is None and source:
                start, _, origin = self._runs.pop() if is_open else (in_prose, 0, in_source)
                self._runs.append((start, in_prose + len(source), origin))
            if source or reading:
                is_open = reading is None
            sources.append(source)
            readings.append(source if reading is None else reading)
            in_prose += len(readings[-1])
            in_source += len(source)
        self.source = "".join(sources)
        self.prose = "".join(readings)

    @classmethod
    def parse(cls, data: str) -> "AnnotatedText":
        """Read the `data` parameter."""
        fields = parse_object(data, "`data`")
        if ("text" in fields) == ("annotation" in fields):
            raise Refusal("`data` must have either `text` or `annotation`.")
        parts = fields.get("annotation", [fields])
        if not isinstance(parts, list):
            raise Refusal("`annotation` must be a list.")
        return cls(_part(part, number) for number, part in enumerate(parts, 1))

    def locate(self, start: int, end: int) -> tuple[int, int] | None:
        """Return where a stretch of prose is in the source, unless an end of it is in markup."""
        first, last = self._character(start), self._character(end - 1)
        if start == end:
            place = first if last is None else last + 1
            return None if place is None else (place, place)
        return None if first is None or last is None else (first, last + 1)

    def is_unbroken(self, start: int, end: int) -> bool:
        """Say whether a stretch of prose is all text, with no markup inside it."""
        run = self._run(start)
        return run is not None and end <= run[1]

    def _character(self, offset: int) -> int | None:
        run = self._run(offset)
        return None if run is None else run[2] + offset - run[0]

    def _run(self, offset: int) -> tuple[int, int, int] | None:
        index = bisect_right(self._runs, offset, key=lambda run: run[0]) - 1
        return self._runs[index] if index >= 0 and offset < self._runs[index][1] else None


def _part(part: Any, number: int) -> tuple[str, str | None]:
    fields = part if isinstance(part, dict) else {}
    match [fields.get(key) for key in ("text", "markup", "interpretAs")]:
        case [str(text), None, None]:
            return text, None
        case [None, str(markup), str() | None as reading]:
            return markup, reading or ""
    raise Refusal(
        f"Part {number} of `data` must have either the string `text`, "
        "or the string `markup` and optionally `interpretAs`."
    )
