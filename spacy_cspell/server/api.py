"""The JSON API's checks: `/api/check` and `/api/settings`."""

from collections.abc import Collection
from typing import Any

from ..finding import Finding, apply_findings
from ..kinds import ALL, KINDS
from ..settings import MODE_THRESHOLDS, require_choice
from ..text.languages.variety import VARIETIES
from ..text.layout import Span
from . import limits
from .checkers import Checkers
from .checks import Check
from .documents.layouts import parse_layout
from .fields import flag, parse_fields, strings
from .limits import Refusal, require_short
from .transport.bodies import to_json

_CHECK_OPTIONS = ("mode", "variety", "kinds", "allow", "thorough", "part", "layout")


def check(checkers: Checkers, body: bytes) -> Check:
    """Answer `/api/check`."""
    fields = parse_fields(body, ("text",), _CHECK_OPTIONS)
    text = fields["text"]
    require_short(text)
    mode = _choice(fields, "mode", MODE_THRESHOLDS)
    variety = _choice(fields, "variety", ("auto", *VARIETIES))
    part, thorough = _part(fields, text), flag(fields, "thorough", checkers.defaults.thorough)
    if thorough:
        _require_short_enough_for_bert(part[1] - part[0] if part else len(text))
    marks = parse_layout(fields.get("layout"), text)

    def answer(findings: list[Finding]) -> bytes:
        return to_json(
            {
                "findings": [finding.to_dict() for finding in findings],
                "corrected": apply_findings(text, findings),
                "variety": checkers.variety_of(text, variety),
            }
        )

    checker = checkers.get(mode, variety, _kinds(fields), _allow(fields), thorough)
    return Check(checker, text, answer, marks, part)


def settings(checkers: Checkers) -> bytes:
    """Answer `/api/settings`. The server's word lists and paths are nobody else's business."""
    defaults = checkers.defaults
    return to_json(
        {
            "mode": defaults.mode,
            "threshold": defaults.threshold,
            "variety": defaults.variety,
            "kinds": [kind for kind in KINDS if kind in checkers.kinds],
            "thorough": defaults.thorough,
            "all_kinds": KINDS,
            "limits": {
                "text_characters": limits.TEXT_CHARACTERS,
                "thorough_characters": limits.THOROUGH_CHARACTERS,
                "body_bytes": limits.BODY_BYTES,
                "file_bytes": limits.FILE_BYTES,
                "allow_words": limits.ALLOW_WORDS,
                "allow_word_characters": limits.ALLOW_WORD_CHARACTERS,
            },
        }
    )


def _choice(fields: dict[str, Any], key: str, choices: Collection[str]) -> str | None:
    value: str | None = fields.get(key)
    if value is not None:
        if not isinstance(value, str):
            raise Refusal(f"`{key}` must be a string: choose from {', '.join(choices)}.")
        require_choice(key, value[:100], choices)
    return value


def _part(fields: dict[str, Any], text: str) -> Span | None:
    match fields.get("part"):
        case None:
            return None
        case [int(start), int(end)] if 0 <= start <= end <= len(text):
            return start, end
    raise Refusal(f"`part` must be [start, end], two offsets from 0 to {len(text):,} in order.")


def _require_short_enough_for_bert(length: int) -> None:
    if length > limits.THOROUGH_CHARACTERS:
        raise Refusal(
            f"The thorough check would read {length:,} characters, and its limit is "
            f"{limits.THOROUGH_CHARACTERS:,}. Ask for one `part` at a time, set `thorough` to "
            "false, or use `spacy-cspell check --thorough`.",
            413,
            "text_too_long",
        )


def _kinds(fields: dict[str, Any]) -> list[str] | None:
    kinds = [ALL] if fields.get("kinds") == ALL else strings(fields, "kinds")
    for kind in kinds or ():
        require_choice("kinds", kind[:100], (*KINDS, ALL))
    return kinds


def _allow(fields: dict[str, Any]) -> list[str]:
    words = strings(fields, "allow") or []
    if len(words) > limits.ALLOW_WORDS:
        raise Refusal(
            f"`allow` has {len(words):,} words, and the limit is {limits.ALLOW_WORDS:,}. "
            "Give a longer list to the server itself, with --allow."
        )
    if not all(word.strip() and len(word) <= limits.ALLOW_WORD_CHARACTERS for word in words):
        raise Refusal(
            f"Each word of `allow` must have from 1 to {limits.ALLOW_WORD_CHARACTERS} characters."
        )
    return words
