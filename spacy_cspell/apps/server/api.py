"""The JSON API's checks: `/api/check` and `/api/settings`."""

from collections.abc import Collection
from typing import Any

from ...finding import Finding, apply_findings
from ...kinds import ALL, KINDS
from ...settings import MODE_THRESHOLDS, require_choice, rule_kinds
from ...text.languages.variety import VARIETIES
from ...text.layout import Span
from . import limits
from .checkers import Checkers, Choices
from .checks import Check
from .documents.layouts import parse_layout
from .fields import flag, parse_fields, strings
from .limits import Refusal, require_short
from .transport.bodies import to_json
from .words import word_to_allow

_CHOICES = ("mode", "variety", "kinds", "ignore", "allow", "terms", "thorough")


def check(checkers: Checkers, body: bytes) -> Check:
    """Answer `/api/check`."""
    fields = parse_fields(body, ("text",), (*_CHOICES, "part", "layout", "words"))
    text = fields["text"]
    require_short(text)
    mode = _choice(fields, "mode", MODE_THRESHOLDS)
    variety = _choice(fields, "variety", ("auto", *VARIETIES))
    part, thorough = _part(fields, text), flag(fields, "thorough", checkers.defaults.thorough)
    if thorough:
        _require_short_enough_for_bert(part[1] - part[0] if part else len(text))
    marks = parse_layout(fields.get("layout"), text)
    wants_words = flag(fields, "words")

    def answer(findings: list[Finding]) -> bytes:
        rows = [finding.to_dict() for finding in findings]
        if wants_words:
            for row, finding in zip(rows, findings, strict=True):
                row["word"] = word_to_allow(text, finding, checkers.model)
        corrected, used = apply_findings(text, findings), checkers.variety_of(text, variety)
        return to_json({"findings": rows, "corrected": corrected, "variety": used})

    choices = Choices(
        mode,
        variety,
        kinds=_names(fields, "kinds", (*KINDS, ALL)),
        ignore=_names(fields, "ignore", (*KINDS, *rule_kinds())) or frozenset(),
        allow=_words(fields, "allow", limits.ALLOW_WORDS),
        terms=_words(fields, "terms", limits.TERMS),
        thorough=thorough,
    )
    return Check(checkers.get(choices), text, answer, marks, part)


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
                "terms": limits.TERMS,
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


def _names(fields: dict[str, Any], key: str, known: Collection[str]) -> frozenset[str] | None:
    names = [ALL] if fields.get(key) == ALL else strings(fields, key)
    for name in names or ():
        require_choice(key, name[:100], known)
    return None if names is None else frozenset(names)


def _words(fields: dict[str, Any], key: str, limit: int) -> frozenset[str]:
    words = strings(fields, key) or []
    if len(words) > limit:
        raise Refusal(
            f"`{key}` has {len(words):,} words, and the limit is {limit:,}. "
            f"Give a longer list to the server itself, with --{key}."
        )
    if not all(word.strip() and len(word) <= limits.ALLOW_WORD_CHARACTERS for word in words):
        raise Refusal(
            f"Each word of `{key}` must have from 1 to {limits.ALLOW_WORD_CHARACTERS} characters."
        )
    return frozenset(words)
