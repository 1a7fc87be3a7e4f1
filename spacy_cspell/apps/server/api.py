"""The JSON API's checks: `/api/check` and `/api/settings`."""

from typing import Annotated, Any

from pydantic import Field, StrictInt, StrictStr

from ...finding import Finding, apply_findings
from ...kinds import KINDS
from ...settings import From, Key, Settings, Switch, checked_by, must_be
from . import limits
from .checkers import Checkers
from .checks import Check
from .documents.layouts import parse_layout
from .limits import Refusal, require_short
from .transport.bodies import parse_object, to_json
from .words import word_to_allow

SHOWN = ("mode", "threshold", "variety", "kinds", "thorough")
LIMITS = {
    "text_characters": limits.TEXT_CHARACTERS,
    "thorough_characters": limits.THOROUGH_CHARACTERS,
    "body_bytes": limits.BODY_BYTES,
    "file_bytes": limits.FILE_BYTES,
    "allow_words": limits.ALLOW_WORDS,
    "terms": limits.TERMS,
    "allow_word_characters": limits.ALLOW_WORD_CHARACTERS,
}


def _words(flag: str, limit: int) -> Any:
    longest = limits.ALLOW_WORD_CHARACTERS

    def validate(words: object) -> tuple[str, ...]:
        # A lone string must never get through: the checker would read it as a path.
        if not isinstance(words, list) or not all(isinstance(word, str) for word in words):
            raise ValueError("must be a list of strings.")
        if len(words) > limit:
            raise ValueError(
                f"has {len(words):,} words, and the limit is {limit:,}. "
                f"Give a longer list to the server itself, with {flag}."
            )
        if not all(word.strip() and len(word) <= longest for word in words):
            raise ValueError(f"must have words of from 1 to {longest} characters.")
        return tuple(words)

    word = Annotated[str, Field(min_length=1, max_length=longest)]
    return checked_by(validate, Annotated[list[word], Field(max_length=limit)])


class CheckRequest(Settings, frozen=True):
    """A text to check. A setting that is left out is the server's, and lists add to its own."""

    allow: Annotated[tuple[str, ...], _words("--allow", limits.ALLOW_WORDS)] = ()
    terms: Annotated[tuple[str, ...], _words("--terms", limits.TERMS)] = ()
    text: Annotated[
        StrictStr,
        must_be("a string"),
        Key(From.REQUEST, f"At most {limits.TEXT_CHARACTERS:,} characters."),
    ]
    part: Annotated[
        tuple[StrictInt, StrictInt] | None,
        must_be("[start, end]"),
        Key(From.REQUEST, "[start, end]: only the findings that start there are wanted."),
    ] = None
    layout: Annotated[Any, Key(From.REQUEST, "From /api/open, with the runs' new lengths.")] = None
    words: Annotated[Switch, Key(From.REQUEST, "Give each finding a `word`.")] = False
    use_llm: Annotated[
        Switch | None,
        Key(From.REQUEST, "Whether to ask the LLM. By default, if there is one."),
    ] = None


def check(checkers: Checkers, body: bytes) -> Check:
    """Answer `/api/check`."""
    fields, known = parse_object(body, "The body"), CheckRequest.keys_from(From.REQUEST)
    given = {key: value for key, value in fields.items() if value is not None or key not in known}
    request = CheckRequest.read(given, From.REQUEST)
    text, chosen = request.text, request.arguments
    require_short(text)
    start, end = request.part or (0, len(text))
    if not 0 <= start <= end <= len(text):
        raise Refusal(f"`part` must be [start, end], two offsets from 0 to {len(text):,} in order.")
    use_llm = bool(checkers.llm) if request.use_llm is None else request.use_llm
    if use_llm or chosen.get("thorough", checkers.defaults.thorough):
        _require_short_enough_for_slow_readers(end - start)
    marks = parse_layout(request.layout, text)

    def answer(findings: list[Finding]) -> bytes:
        rows = [finding.to_dict() for finding in findings]
        if request.words:
            for row, finding in zip(rows, findings, strict=True):
                row["word"] = word_to_allow(text, finding, checkers.model)
        corrected = apply_findings(text, findings)
        used = checkers.variety_of(text, chosen.get("variety"))
        distrust = checker.llm and checker.llm.reader.distrust
        notice = {"llm_notice": distrust} if distrust else {}
        return to_json({"findings": rows, "corrected": corrected, "variety": used, **notice})

    checker = checkers.get(use_llm, **chosen)
    return Check(checker, text, answer, marks, request.part)


def settings(checkers: Checkers) -> bytes:
    """Answer `/api/settings`. The server's word lists and paths are nobody else's business."""
    shown = {key: getattr(checkers.defaults, key) for key in SHOWN}
    kinds = [kind for kind in KINDS if kind in checkers.kinds]
    llm = checkers.llm and {"model": checkers.llm.model, "host": checkers.llm.host}
    return to_json({**shown, "llm": llm, "kinds": kinds, "all_kinds": KINDS, "limits": LIMITS})


def _require_short_enough_for_slow_readers(length: int) -> None:
    if length > limits.THOROUGH_CHARACTERS:
        raise Refusal(
            f"The thorough check or the LLM would read {length:,} characters, and their limit is "
            f"{limits.THOROUGH_CHARACTERS:,}. Ask for one `part` at a time, set `thorough` and "
            "`use_llm` to false, or use `spacy-cspell check`.",
            413,
            "text_too_long",
        )
