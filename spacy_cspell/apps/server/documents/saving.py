"""`/api/save`: a file with some of its passages changed, and the rest as it was.

Nothing is kept from `/api/open`, so the client sends the file again.
"""

import base64
from itertools import islice
from typing import Any

from rapidfuzz.distance import Levenshtein

from ....errors import InputError
from ....formats.document_types import WORD
from .. import limits
from ..checkers import Checkers
from ..fields import findings_on, flag, parse_fields
from ..limits import Refusal, require_short
from ..transport.bodies import to_json
from .causes import why_not_written
from .draft import Draft
from .files import LINE_END, OpenedFile, read_file
from .layouts import parse_runs


def save_file(_: Checkers, body: bytes) -> bytes:
    """Answer `/api/save`: the file with every edit, or else a refusal."""
    others = ("passages", "text", "layout", "track_changes", "findings", "dry_run")
    fields = parse_fields(body, ("name", "file"), others)
    name, track_changes = fields["name"], flag(fields, "track_changes")
    dry_run = flag(fields, "dry_run")
    file = read_file(name, _from_base64(fields["file"]))
    draft = Draft(file, _edited(file, fields), parse_runs(fields.get("layout")))
    findings = findings_on(draft.text, fields)
    if findings and not (dry_run or (track_changes and file.type == WORD)):
        raise Refusal("`findings` can be marked only in a Word file, with `track_changes`.")
    try:
        draft.plan(findings, track_changes)
        data = b"" if dry_run and findings else draft.write(track_changes)
    except InputError as error:
        raise Refusal(f"{name}: {error}", code="not_saved") from None
    refused = [{"id": id_, **why_not_written(why)} for id_, why in sorted(draft.refused.items())]
    if dry_run:
        return to_json({"refused": refused, "left": draft.left, "unmarked": draft.unmarked})
    if refused:
        message = "{}: passage {id}: {reason}.".format(name, **refused[0])
        raise Refusal(message, code=str(refused[0]["code"]), refused=refused)
    return data


def _edited(file: OpenedFile, fields: dict[str, Any]) -> dict[int, str]:
    match fields.get("passages"), fields.get("text"):
        case list(rows), None:
            return dict(map(_passage, rows))
        case None, str(text):
            require_short(text)
            return dict(enumerate(_line_for_line(file, LINE_END.sub("\n", text))))
    raise Refusal("Give either `passages`, a list, or `text`, a string.")


def _passage(row: Any) -> tuple[int, str]:
    match row:
        case {"id": int(id_), "text": str(text)}:
            return id_, LINE_END.sub("\n", text)
    raise Refusal("Each of `passages` must have an `id` and a `text`.")


def _line_for_line(file: OpenedFile, text: str) -> list[str]:
    """Return the passages of a whole text, such as `corrected`, whose lines have not moved."""
    if len(file.spans) == 1:
        return [text]
    steps = Levenshtein.editops(file.text, text, score_hint=32)
    olds = (file.text[step.src_pos] for step in steps if step.tag != "insert")
    if "\n" in olds or text.count("\n") != file.text.count("\n"):
        raise Refusal(
            "Lines of `text` were added, removed or moved. Send `passages`.", code="lines"
        )
    lines = iter(text.split("\n"))
    return ["\n".join(islice(lines, passage.count("\n") + 1)) for passage in file.passages]


def _from_base64(source: str) -> bytes:
    try:
        data = base64.b64decode(source, validate=True)
    except ValueError:
        raise Refusal("`file` must be the file's bytes in base64.") from None
    if len(data) > limits.FILE_BYTES:
        raise Refusal(f"The file is larger than the limit of {limits.FILE_BYTES >> 20} MB.", 413)
    return data
