"""A file with the writer's edits: which of them it can take, and writing those."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING, cast

from ....errors import InputError
from ....finding import Finding
from ....formats.blocks import TextBlock
from ....formats.document_types import WORD
from ....formats.passage import Correction
from ....formats.prose import Unwritable
from ....text.encodings.charset import Replacement
from ..limits import Refusal, require_short
from .edits import Change, changes
from .files import OpenedFile
from .layouts import Runs, spans_of

if TYPE_CHECKING:  # It needs lxml, without which the server still checks text.
    from ....formats.word.passage import WordPassage

_ANY_LINES = ("text", "srt", "vtt", "ass")
_LINE = re.compile(r"[^\r\n]*(?:\r{0,2}\n|\r|$)")  # Some files have had their CRs doubled.


class Draft:
    """A file, with the new text of the `edited` passages."""

    def __init__(self, file: OpenedFile, edited: Mapping[int, str], layout: Runs | None) -> None:
        self._file, self._passages = file, file.passages
        if not all(0 <= id_ < len(self._passages) for id_ in edited):
            raise Refusal(f"The ids of this file's passages are 0 to {len(self._passages) - 1}.")
        self._edited = {id_: text for id_, text in edited.items() if text != self._passages[id_]}
        texts = [self._edited.get(id_, text) for id_, text in enumerate(self._passages)]
        self.text = "\n".join(texts)
        require_short(self.text)
        spans = list(spans_of([(length, 0) for text in texts for length in (len(text), 1)]))[::2]
        self._pairs = list(zip(file.spans, spans, strict=True))
        if layout is not None:
            runs = list(zip(spans_of(file.runs), spans_of(layout), strict=False))
            ends = {(old[1], new[1]) for old, new in runs} | {(0, 0)}
            limits = {(old[n], new[n]) for old, new in self._pairs for n in (0, 1)}
            size = sum(length for length, _ in layout)
            if (len(layout), size) != (len(file.runs), len(self.text)) or not limits <= ends:
                raise Refusal("`layout` must be from /api/open, with lengths that fit `passages`.")
            self._pairs = [pair for pair in runs if file.passage_at(pair[0][0]) in self._edited]
        self._corrections: dict[int, list[Correction]] = {}
        self._rebroken: set[int] = set()
        # Why each passage cannot be saved.
        self.refused: dict[int, str] = {}
        # The findings that `fix` would leave, and those that a tracked file would not show.
        self.left: list[int] = []
        self.unmarked: list[int] = []

    def plan(self, findings: Sequence[Finding], track_changes: bool) -> None:
        """Find the edits. An open finding that cannot be written is only commented on."""
        file = self._file
        for change in changes(file.text, self.text, self._pairs, findings):
            id_ = file.passage_at(change.start)
            message = "".join(findings[number].message for number in change.findings)
            whole = self._finding(change.start, change.end, change.suggested, message)
            try:
                planned = self._planned(change, change.suggested, message, track_changes)
                if change.findings and file.content.why_left(whole):
                    self.left += change.findings
            except Unwritable:
                self.left += change.findings
                try:
                    planned = self._planned(change, change.written, message, track_changes)
                except Unwritable as reason:
                    planned = []
                    if change.written != file.text[change.start : change.end]:
                        self.refused.setdefault(id_, str(reason))
            if change.findings and not any(map(self._shows, planned)):
                self.unmarked += change.findings
            self._corrections.setdefault(id_, []).extend(planned)

    def write(self, track_changes: bool) -> bytes:
        """Return the file, which is of use only if nothing is `refused` afterwards."""
        file = self._file
        corrections = [c for id_ in self._corrections for c in self._finished(id_)]
        data = file.content.write(corrections, track_changes=track_changes)
        # In markup, a line end can end a heading, a comment or a table's row. So read it again.
        if self._rebroken and isinstance(file.block, TextBlock) and file.type not in _ANY_LINES:
            block = replace(file.block, data=data[len(file.block.charset.bom) :])
            for id_ in self._misread(block):
                self.refused.setdefault(id_, "its markup takes no such line end")
        return data

    def _misread(self, block: TextBlock) -> set[int]:
        """Return the passages whose new lines make the file read as something else."""
        found = Counter[tuple[str, ...]]()
        with suppress(InputError):
            found.update(filter(any, map(_lines, OpenedFile(block, self._file.type).passages)))
        wanted = [_lines(self._edited.get(id_, text)) for id_, text in enumerate(self._passages)]
        missing = Counter(filter(any, wanted)) - found
        lost = {id_ for id_, lines in enumerate(wanted) if lines in missing}
        # What is typed in a passage may itself read differently, as a web address does.
        spreads = bool(lost - self._edited.keys()) or found.total() > sum(map(any, wanted))
        return (lost & self._rebroken) or (self._rebroken if spreads else set())

    def _planned(self, change: Change, new: str, message: str, tracks: bool) -> list[Correction]:
        content, planned = self._file.content, list[Correction]()
        for start, end, text in _steps(self._file.text, change.start, change.end, new):
            finding = self._finding(start, end, text, "" if planned else message)
            is_break = "\n" in (text, self._file.text[start:end])
            if not finding.suggestions and not (finding.message and start < end):
                continue
            is_join = is_break and start < end
            if self._file.type == "text" and not self._file.text:  # It has no text to go beside.
                planned.append(Correction(finding, [Replacement(0, 0, text)]))
                continue
            if not is_join and not content.prose.is_in_source(finding.start, finding.end):
                raise Unwritable("it would change the file's markup")
            if is_break:
                edit = content.rebreak(finding.start, finding.end, track_changes=tracks)
                planned.append(Correction(finding, [edit]))
                self._rebroken |= {self._file.passage_at(start)} & self._edited.keys()
                continue
            corrections, problems = content.plan([finding], track_changes=tracks)
            if problems:
                raise Unwritable(problems[0].message.rpartition("”: ")[2].rstrip("."))
            planned += corrections
        return planned

    def _finding(self, start: int, end: int, new: str, message: str) -> Finding:
        file = self._file
        suggestions = (new,) * (new != file.text[start:end])
        start, end = file.in_prose(start), file.in_prose(end)
        return Finding(start, end, file.prose.text[start:end], suggestions, "", 1, message, ())

    def _shows(self, correction: Correction) -> bool:
        word = cast("WordPassage", self._file.content)
        is_word = self._file.type == WORD
        return bool(correction.edits) or (is_word and word.takes_comment(correction.finding))

    def _finished(self, id_: int) -> list[Correction]:
        """Return a passage's corrections, with what its format needs for its new lines."""
        file, own = self._file, self._corrections[id_]
        source, edits = file.prose.source, [edit for each in own for edit in each.edits]
        # Of a doubled character, the other may be deleted, so that its emphasis is not left empty.
        if any(edit.end > following.start for edit, following in pairwise(edits)):
            self.refused.setdefault(id_, "it would leave its emphasis or link empty")
            return []
        if edits and file.type in ("srt", "vtt"):
            return [Correction(own[0].finding, [_without_blank_lines(source, edits)])]
        if edits and file.type in ("csv", "tsv") and "\n" in self._edited.get(id_, ""):
            start, end = file.prose.source_span(*map(file.in_prose, file.spans[id_]))
            if not source.endswith('"', 0, start):
                edits = [Replacement(start, start, '"'), *edits, Replacement(end, end, '"')]
                return [Correction(own[0].finding, edits)]
        return own


def _steps(text: str, start: int, end: int, new: str) -> Iterator[tuple[int, int, str]]:
    """Cut a change into those within a line, and those that add or remove one line end."""
    olds, news = text[start:end].split("\n"), new.split("\n")
    for number, old in enumerate(olds):
        if number >= len(news):
            yield start - 1, start, ""
        yield start, start + len(old), "".join(news[number : number + 1])
        start += len(old) + 1
    for line in news[len(olds) :]:
        yield from ((end, end, "\n"), (end, end, line))


def _lines(text: str) -> tuple[str, ...]:
    return tuple(line.strip() for line in text.split("\n"))


def _without_blank_lines(source: str, edits: list[Replacement]) -> Replacement:
    """Return a cue's edits as one. A blank line would end the cue."""
    first = position = max(source.rfind(sign, 0, edits[0].start) for sign in "\r\n") + 1
    last, text = next(_LINE.finditer(source, edits[-1].end)).end(), ""
    for start, end, replacement in edits:
        text, position = text + source[position:start] + replacement, end
    lines = _LINE.findall(text + source[position:last])
    return Replacement(first, last, "".join(filter(str.strip, lines)))
