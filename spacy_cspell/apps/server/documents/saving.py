"""`/api/save`: a file with some of its passages changed, and the rest as it was.

Nothing is kept from `/api/open`, so the client sends the file again.
"""

import base64
from collections import Counter
from itertools import islice
from typing import Any

from rapidfuzz.distance import LCSseq, Levenshtein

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

# A line has moved if this much of it is in another. Less is a few words that were passed on.
_MOVED_SHARE = 0.8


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
    if dry_run and (findings or not refused):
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
    missing = file.text.count("\n") - text.count("\n")
    if missing == -1 and text.endswith("\n"):  # As an editor ends a file.
        text, missing = text[:-1], 0
    if missing or _has_moved_line(file.text, text):
        raise Refusal(
            "Lines of `text` were added, removed or moved. Send `passages`.", code="lines"
        )
    lines = iter(text.split("\n"))
    return ["\n".join(islice(lines, passage.count("\n") + 1)) for passage in file.passages]


def _has_moved_line(old: str, new: str) -> bool:
    """As many lines is not enough: joining two here and splitting one there moves all between."""
    olds, news = old.split("\n"), new.split("\n")
    old_line, new_line = (
        [number for number, line in enumerate(lines) for _ in f"{line}\n"] for lines in (olds, news)
    )
    kept = Levenshtein.editops(old, new, score_hint=32).as_matching_blocks()
    carried = Counter(
        (old_line[block.a + at], new_line[block.b + at])
        for block in kept
        for at in range(block.size)
        if old[block.a + at] != "\n"
    )
    return any(
        count >= max(2, _MOVED_SHARE * len(olds[source]))
        and news[source]
        and LCSseq.similarity(olds[source], news[source]) < count
        for (source, target), count in carried.items()
        if source != target
    )


def _from_base64(source: str) -> bytes:
    try:
        data = base64.b64decode(source, validate=True)
    except ValueError:
        raise Refusal("`file` must be the file's bytes in base64.") from None
    if len(data) > limits.FILE_BYTES:
        raise Refusal(f"The file is larger than the limit of {limits.FILE_BYTES >> 20} MB.", 413)
    return data
