"""The fields of the JSON API's requests."""

from collections.abc import Collection
from typing import Any

from ...finding import Finding
from .limits import Refusal
from .transport.bodies import parse_object


def parse_fields(
    body: bytes, required: Collection[str], others: Collection[str] = ()
) -> dict[str, Any]:
    """Parse a body that has every one of `required`, and no field but those and `others`."""
    fields = parse_object(body, "The body")
    known = [*required, *others]
    for key in fields:
        if key not in known:
            raise Refusal(f"There is no field {key!r}. The fields are {', '.join(known)}.")
    for key in required:
        if not isinstance(fields.get(key), str):
            raise Refusal(f"`{key}` {'must be a string' if key in fields else 'is missing'}.")
    return fields


def strings(fields: dict[str, Any], key: str) -> list[str] | None:
    """Return a field that is a list of strings, if it was sent."""
    # A lone string must never get through: as `terms`, the checker would read it as a path.
    values = fields.get(key)
    is_list = isinstance(values, list) and all(isinstance(value, str) for value in values)
    if values is not None and not is_list:
        raise Refusal(f"`{key}` must be a list of strings.")
    return values


def flag(fields: dict[str, Any], key: str, default: bool = False) -> bool:
    """Return a field that is true or false."""
    value = fields.get(key, default)
    if not isinstance(value, bool):
        raise Refusal(f"`{key}` must be true or false.")
    return value


def findings_on(text: str, fields: dict[str, Any]) -> list[Finding]:
    """Return the field `findings`: some of those that `/api/check` gave for the text."""
    rows, findings = fields.get("findings", []), list[Finding]()
    for number, row in enumerate(rows if isinstance(rows, list) else [None], start=1):
        finding = _finding(text, row)
        if finding is None:
            raise Refusal(f"Entry {number} of `findings` is not a finding on `text`.")
        if findings and (finding.start < findings[-1].end or finding.end == findings[-1].start):
            raise Refusal("`findings` must be in order, and must not overlap.")
        findings.append(finding)
    return findings


def _finding(text: str, row: Any) -> Finding | None:
    match row:
        case {
            "start": int(start),
            "end": int(end),
            "suggestions": list(values),
            "kind": str(kind),
            "confidence": int() | float() as confidence,
            "message": str(message),
        } if 0 <= start <= end <= len(text) and 0 <= confidence <= 1:
            old = text[start:end]
            if row.get("text", old) == old and all(isinstance(value, str) for value in values):
                return Finding(start, end, old, tuple(values), kind, confidence, message, ())
    return None
