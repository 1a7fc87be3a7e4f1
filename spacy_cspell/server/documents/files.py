"""Files dropped on the page: `/api/open` takes their prose out, and `/api/save` puts it back.

Nothing is kept between the two, so the page sends the file again with the edited prose.
"""

import base64
from collections.abc import Iterable, Iterator
from dataclasses import replace
from io import BytesIO

from ...encoding import detect
from ...errors import InputError
from ...finding import Finding
from ...formats.blocks import read_blocks
from ...formats.document_types import PDF, WORD
from ...formats.file_types import type_of
from ...formats.in_memory import write_corrections
from ...formats.passage import Passage
from ...formats.unreadable import require_readable
from ...model.folder import Model
from .. import limits
from ..checkers import Checkers
from ..fields import findings_on, flag, parse_fields
from ..limits import Refusal, require_short
from ..transport.bodies import to_json
from .causes import why_not_read, why_not_written
from .edits import LINE_END, Change, changes, first_changed_line_end
from .layouts import describe_layout
from .places import line_places


def open_file(checkers: Checkers, name: str, data: bytes) -> bytes:
    """Answer `/api/open`. Every line end becomes LF, as it would in a textarea."""
    passage, file_type = _open(name, data, checkers.model), type_of(name) or "text"
    return to_json(
        {
            "text": LINE_END.sub("\n", passage.prose.text),
            "type": file_type,
            "writable": file_type != PDF,
            "places": line_places(passage),
            "layout": describe_layout(passage.prose),
            "partial": bool(passage.prose.problems),
        }
    )


def save_file(checkers: Checkers, body: bytes) -> bytes:
    """Answer `/api/save`: the file with its prose changed to `text`, and the rest as it was."""
    fields = parse_fields(body, ("name", "file", "text"), ("track_changes", "findings", "dry_run"))
    name, text, model = fields["name"], fields["text"], checkers.model
    track_changes, dry_run = flag(fields, "track_changes"), flag(fields, "dry_run")
    require_short(text)
    findings = findings_on(text, fields)
    if findings and not (track_changes and type_of(name) == WORD):
        raise Refusal("`findings` can be marked only in a Word file, with `track_changes`.")
    data = _from_base64(fields["file"])
    passage = _open(name, data, model)
    prose, line_ends = passage.prose.text, LINE_END.findall(passage.prose.text)
    is_plain = type_of(name) in (None, "text")
    # The last line end of other prose is the format's, so it does no harm to lose it.
    if not is_plain and prose[-1:] in "\r\n" and len(LINE_END.findall(text)) < len(line_ends):
        text += "" if text.endswith(("\r", "\n")) else "\n"
    has_same_lines = len(LINE_END.findall(text)) == len(line_ends)
    if not is_plain and not has_same_lines:
        line = first_changed_line_end(prose, text)
        cause = "Lines were added or removed, which would change the file's structure."
        raise Refusal(f"{name}: line {line}: {cause}", code="lines", line=line)
    try:
        if is_plain and not (has_same_lines and prose):
            saved = _encode_like(name, data, LINE_END.split(text), [*line_ends, "\n"][0], model)
            return b"" if dry_run else saved
        writable = list(_writable(name, passage, changes(prose, text, findings)))
        if dry_run:
            return b""
        return write_corrections(name, data, writable, track_changes=track_changes, model=model)
    except InputError as error:
        raise Refusal(f"{name}: {error}", code="not_saved") from None


def _open(name: str, data: bytes, model: Model) -> Passage:
    try:
        require_readable(name)
        blocks = read_blocks(BytesIO(data), type_of(name) or "text", model=model, whole=True)
        passage = next(blocks).open()
    except InputError as error:
        raise Refusal(f"{name}: {error}", code=why_not_read(str(error))) from None
    require_short(passage.prose.text)
    return passage


def _from_base64(source: str) -> bytes:
    try:
        data = base64.b64decode(source, validate=True)
    except ValueError:
        raise Refusal("`file` must be the file's bytes in base64.") from None
    if len(data) > limits.FILE_BYTES:
        raise Refusal(f"The file is larger than the limit of {limits.FILE_BYTES >> 20} MB.", 413)
    return data


def _writable(name: str, passage: Passage, wanted: Iterable[Change]) -> Iterator[Finding]:
    """Refuse an edit that cannot be written. An open finding that cannot is only commented on."""
    for finding, line, written in wanted:
        problem = _problem(passage, finding)
        if problem and finding.message:
            finding = replace(finding, suggestions=(written,) * (written != finding.text))
            problem = _problem(passage, finding)
        if not problem:
            yield finding
        elif finding.suggestions:
            raise Refusal(f"{name}: line {line}: {problem}", 400, why_not_written(problem), line)


def _problem(passage: Passage, finding: Finding) -> str:
    if not passage.prose.is_in_source(finding.start, finding.end):
        return "the edit would change the file's markup."
    return "".join(problem.message for problem in passage.plan([finding])[1])


def _encode_like(name: str, data: bytes, lines: list[str], line_end: str, model: Model) -> bytes:
    charset, text = detect(data, model=model), line_end.join(lines)
    for character in dict.fromkeys(text):
        if not charset.can_write(character):
            line = text.count(line_end, 0, text.index(character)) + 1
            cause = f"the file's encoding, {charset.label}, cannot write “{character}”."
            raise Refusal(f"{name}: line {line}: {cause}", 400, why_not_written(cause), line)
    return charset.bom + charset.encode(text)
