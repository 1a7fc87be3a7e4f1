"""Reading an answer, which is untrusted data."""

import json
import re
from collections.abc import Sequence
from typing import NamedTuple

from ...text.printable import printable
from .lines import Line

_LONGEST_REASON = 120
_START = re.compile(r'\{\s*"edits"\s*:')
_EDIT = re.compile(r'\{(?:[^{}"]|"(?:[^"\\]|\\.)*+")*+\}')


class Claim(NamedTuple):
    """That a quotation from a line should read otherwise."""

    wrong: str
    right: str
    is_grammar: bool
    is_sure: bool
    reason: str


def claims_by_line(content: str, lines: Sequence[Line]) -> list[list[Claim]] | None:
    """Return each line's claims, less those that do not quote it, or None if there is no list."""
    # Without a schema, a model may think aloud first, or put its answer in a fence.
    content = content.rpartition("</think>")[2]
    start = _START.search(content)
    try:
        decoder = json.JSONDecoder(strict=False)
        edits = decoder.raw_decode(content, start.start() if start else 0)[0]["edits"]
        items = [(int(edit["line"]), _claim(edit)) for edit in edits]
    except (ValueError, LookupError, TypeError, OverflowError, RecursionError):
        return None
    if not isinstance(edits, list):
        return None
    claims: list[list[Claim]] = [[] for _ in lines]
    for number, claim in dict.fromkeys(items):
        is_quoted = 0 < number <= len(lines) and claim.wrong in lines[number - 1].text
        if is_quoted and claim.wrong not in ("", claim.right):
            claims[number - 1].append(claim)
    return claims


def babble(content: str, lines: Sequence[Line]) -> list[list[Claim]] | None:
    """Return the claims of an unfinished answer, if it mostly repeats itself or misquotes."""
    edits = _EDIT.findall(content.rpartition("</think>")[2])
    claims = claims_by_line(f'{{"edits": [{",".join(edits)}]}}', lines)
    return claims if claims and 2 * sum(map(len, claims)) + 1 < len(edits) else None


def _claim(edit: dict[str, object]) -> Claim:
    wrong, right, reason = edit["wrong"], edit["right"], edit.get("reason")
    if not (isinstance(wrong, str) and isinstance(right, str)):
        raise TypeError
    reason = printable(reason[:_LONGEST_REASON]).strip() if isinstance(reason, str) else ""
    return Claim(wrong, right, edit.get("kind") == "grammar", edit.get("sure") is True, reason)
