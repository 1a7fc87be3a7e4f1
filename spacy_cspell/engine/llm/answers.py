"""Reading an answer, which is untrusted data."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from ...text.printable import printable
from .lines import Line

_LONGEST_REASON = 120
_THOUGHTS = re.compile(r"\A(?!\s*\{).*?</think>", re.DOTALL)
_START = re.compile(r'\{\s*"edits"\s*:')
_FENCE = re.compile(r"\A\s*(?:```\w*\s*)?")
_EDIT = re.compile(r'\{(?:[^{}"]|"(?:[^"\\]|\\.)*+")*+\}')


class Claim(NamedTuple):
    """That a quotation from a line should read otherwise."""

    wrong: str
    right: str
    is_grammar: bool = False
    is_sure: bool = False
    reason: str = ""

    def quotes(self, line: Line) -> bool:
        """Say whether the line has the quotation."""
        return bool(self.wrong) and self.wrong in line.text


def items_of(content: str) -> list[Any] | None:
    """Return an answer's list of edits, or None if it has none that can be read."""
    # Without a schema, a model may think aloud, use a fence, or repeat the format too.
    content = _FENCE.sub("", _THOUGHTS.sub("", content))
    items, decoder = [], json.JSONDecoder(strict=False)
    for start in [match.start() for match in _START.finditer(content)] or [0]:
        try:
            said = decoder.raw_decode(content, start)[0]
            own = said if isinstance(said, list) else said["edits"]
        except (ValueError, LookupError, TypeError, RecursionError):
            return None
        if not isinstance(own, list):
            return None
        items += own
    return items if not items or any(map(_is_edit, items)) else None


def claims_by_line(items: Sequence[Any], lines: Sequence[Line]) -> dict[Line, list[Claim]]:
    """Return each line's claims. One that is malformed quotes nothing."""
    numbered, claims = dict(enumerate(lines, 1)), {line: dict[Claim, None]() for line in lines}
    for item in items:
        with suppress(ValueError, LookupError, TypeError, OverflowError):
            if not _is_edit(item) or item["wrong"] != item["right"]:
                claims[numbered[int(item["line"])]][_claim(item)] = None
    return {line: list(own) for line, own in claims.items()}


def babble(content: str, lines: Sequence[Line]) -> dict[Line, list[Claim]] | None:
    """Return the claims of an unfinished answer, if it mostly repeats itself or misquotes."""
    edits = _EDIT.findall(_THOUGHTS.sub("", content))
    items = items_of(f"[{','.join(edits)}]") or []
    claims = claims_by_line(items, lines)
    quoted = sum(claim.quotes(line) for line, own in claims.items() for claim in own)
    return claims if 2 * quoted + 1 < len(items) else None


def _is_edit(item: object) -> bool:
    return (
        isinstance(item, dict)
        and (isinstance(item.get("line"), int | float) or str(item.get("line")).isdecimal())
        and all(isinstance(item.get(key), str) for key in ("wrong", "right"))
    )


def _claim(item: dict[str, Any]) -> Claim:
    if not _is_edit(item):
        return Claim("", "")
    reason = item.get("reason")
    reason = printable(reason[:_LONGEST_REASON]).strip() if isinstance(reason, str) else ""
    is_grammar, is_sure = item.get("kind") == "grammar", item.get("sure") is True
    return Claim(item["wrong"], item["right"], is_grammar, is_sure, reason)
