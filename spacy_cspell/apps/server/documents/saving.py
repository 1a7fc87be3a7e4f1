"""`/api/save` and `/api/download`: a file with its prose changed, and the rest as it was.

Nothing is kept from `/api/open`, so the client sends the file again with the edited prose.
"""

import base64
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple, cast

from rapidfuzz.distance import Levenshtein

from ....errors import InputError
from ....finding import Finding
from ....formats.document_types import WORD
from ....formats.file_types import type_of
from ....formats.passage import Correction, Passage
from ....text.encodings.charset import Charset, Replacement
from .. import limits
from ..checkers import Checkers
from ..fields import findings_on, flag, parse_fields
from ..limits import Refusal, require_short
from ..transport.bodies import to_json
from .causes import LOCKED, why_not_written
from .cues import without_blank_lines
from .edits import LINE_END, Change, changes
from .files import open_passage
from .line_ends import first_misplaced_line, with_line_ends_of

if TYPE_CHECKING:  # It needs lxml, without which the server still checks text.
    from ....formats.word.passage import WordPassage


class _Saved(NamedTuple):
    data: bytes
    # Why each edit of locked text was left out.
    skipped: Sequence[Refusal] = ()
    # How many open findings became a tracked change or a comment.
    marked: int = 0


def save_file(checkers: Checkers, body: bytes) -> bytes:
    """Answer `/api/save`: the file with every edit, or else a refusal."""
    saved = _save(checkers, body)
    if saved.skipped:
        raise saved.skipped[0]
    return saved.data


def download_file(checkers: Checkers, body: bytes) -> bytes:
    """Answer `/api/download`, which leaves locked text as it was and says where."""
    saved = _save(checkers, body)
    return to_json(
        {
            "file": base64.b64encode(saved.data).decode(),
            "skipped": list(dict.fromkeys(refusal.line for refusal in saved.skipped)),
            "marked": saved.marked,
        }
    )


def _save(checkers: Checkers, body: bytes) -> _Saved:
    fields = parse_fields(body, ("name", "file", "text"), ("track_changes", "findings", "dry_run"))
    name, text = fields["name"], fields["text"]
    track_changes, dry_run = flag(fields, "track_changes"), flag(fields, "dry_run")
    file_type = type_of(name) or "text"
    require_short(text)
    findings = findings_on(text, fields)
    if findings and not (track_changes and file_type == WORD):
        raise Refusal("`findings` can be marked only in a Word file, with `track_changes`.")
    data = _from_base64(fields["file"])
    passage, charset = open_passage(name, data)
    prose = passage.prose.text
    try:
        if file_type == "text" and charset:
            _require_writable(name, charset, prose, text)
            return _Saved(b"" if dry_run else _plain_text(data, charset, prose, text))
        wanted = changes(prose, _line_for_line(name, prose, text), findings)
        corrections, skipped, marked = _planned(name, passage, wanted, track_changes)
        if dry_run:
            return _Saved(b"", skipped, marked)
        if file_type in ("srt", "vtt"):
            corrections = list(without_blank_lines(passage.prose.source, corrections))
        return _Saved(passage.write(corrections, track_changes=track_changes), skipped, marked)
    except InputError as error:
        raise Refusal(f"{name}: {error}", code="not_saved") from None


def _from_base64(source: str) -> bytes:
    try:
        data = base64.b64decode(source, validate=True)
    except ValueError:
        raise Refusal("`file` must be the file's bytes in base64.") from None
    if len(data) > limits.FILE_BYTES:
        raise Refusal(f"The file is larger than the limit of {limits.FILE_BYTES >> 20} MB.", 413)
    return data


def _require_writable(name: str, charset: Charset, source: str, text: str) -> None:
    known = {*source}
    for character in dict.fromkeys(text):
        if character not in known and not charset.can_write(character):
            line = len(LINE_END.findall(text, 0, text.index(character))) + 1
            cause = f"the file's encoding, {charset.label}, cannot write “{character}”."
            raise Refusal(f"{name}: line {line}: {cause}", 400, why_not_written(cause), line)


def _plain_text(data: bytes, charset: Charset, source: str, text: str) -> bytes:
    text = with_line_ends_of(source, text)
    edits = (
        Replacement(step.src_start, step.src_end, text[step.dest_start : step.dest_end])
        for step in Levenshtein.opcodes(source, text, score_hint=32)
        if step.tag != "equal"
    )
    return charset.bom + charset.patch(data[len(charset.bom) :], source, edits)


def _line_for_line(name: str, prose: str, text: str) -> str:
    """Return the text, each of whose lines stands for that line of the prose, or refuse it."""
    # The last line end is the format's, so it does no harm to lose it.
    is_short = len(LINE_END.findall(text)) < len(LINE_END.findall(prose))
    if is_short and prose.endswith(("\r", "\n")) and not text.endswith(("\r", "\n")):
        text += "\n"
    if line := first_misplaced_line(prose, text):
        cause = "Lines were added or removed, which would change the file's structure."
        raise Refusal(f"{name}: line {line}: {cause}", code="lines", line=line)
    return text


def _planned(
    name: str, passage: Passage, wanted: Iterable[Change], track_changes: bool
) -> tuple[list[Correction], list[Refusal], int]:
    """Refuse an edit that cannot be written. An open finding that cannot is only commented on."""
    corrections, skipped, marked = [], [], 0
    for finding, line, written, open_findings in wanted:
        as_written = replace(finding, suggestions=(written,) * (written != finding.text))
        planned, problem = _plan(passage, finding, track_changes)
        if problem and finding != as_written:
            finding = as_written
            planned, problem = _plan(passage, finding, track_changes)
        corrections += planned
        if problem and finding.suggestions:
            refusal = Refusal(
                f"{name}: line {line}: {problem}", 400, why_not_written(problem), line
            )
            if refusal.code != LOCKED:
                raise refusal
            skipped.append(refusal)
        elif open_findings and planned:
            is_shown = finding != as_written or cast("WordPassage", passage).takes_comment(finding)
            marked += open_findings * is_shown
    return corrections, skipped, marked


def _plan(passage: Passage, finding: Finding, track_changes: bool) -> tuple[list[Correction], str]:
    if not passage.prose.is_in_source(finding.start, finding.end):
        return [], "the edit would change the file's markup."
    corrections, problems = passage.plan([finding], track_changes=track_changes)
    return corrections, "".join(problem.message for problem in problems)
