"""LanguageTool's `/v2/check` and `/v2/languages`, for the editors and add-ons that speak them."""

import re
from collections.abc import Mapping
from typing import Any

from ....finding import Finding
from ....settings import require_choice
from ....version import __version__
from ..checkers import Checkers
from ..checks import Check
from ..limits import THOROUGH_CHARACTERS, Refusal, require_short
from ..transport.bodies import parse_form, to_json
from .annotated import AnnotatedText
from .matches import matches
from .rules import chosen_kinds

_NAMES = {
    "zh": "Chinese",
    "zh-CN": "Chinese (Simplified)",
    "zh-TW": "Chinese (Traditional, Taiwan)",
    "zh-HK": "Chinese (Traditional, Hong Kong)",
}
LANGUAGES = [{"name": name, "code": "zh", "longCode": code} for code, name in _NAMES.items()]
_LANGUAGE_TAG = re.compile("auto|[a-z]{2,3}(-[a-z0-9]{1,8}){0,8}")
_VARIETY_OF_SUBTAG = {
    **dict.fromkeys(("cn", "sg", "hans"), "zh-CN"),
    **dict.fromkeys(("hk", "mo"), "zh-HK"),
    "tw": "zh-TW",
}
_BUILD = {"buildDate": "", "apiVersion": 1, "premium": False, "status": ""}
SOFTWARE = {"name": "spacy-cspell", "version": __version__}


def check(checkers: Checkers, query: bytes, body: bytes) -> bytes | Check:
    """Answer `/v2/check`."""
    parameters = parse_form(query) | parse_form(body)
    text = _text(parameters)
    require_short(text.prose)
    language, *subtags = _subtags(parameters)
    kinds = chosen_kinds(parameters, checkers.kinds)
    scope = parameters.get("mode") or "all"
    require_choice("mode", scope, ("all", "allButTextLevelOnly", "textLevelOnly"))
    if language not in ("auto", "zh"):
        # LibreOffice sends every paragraph, in whatever language, and shows a dialog for an error.
        return _result(parameters["language"], parameters["language"], [])
    # None leaves the variety to the server's setting.
    variety = next(filter(None, map(_VARIETY_OF_SUBTAG.get, subtags)), None)

    def answer(findings: list[Finding]) -> bytes:
        detected = checkers.variety_of(text.prose, "auto")
        used = variety or checkers.defaults.variety
        speller = checkers.model if checkers.defaults.speller_ids else None
        found = list(matches(text, findings, speller))
        return _result(detected if used == "auto" else used, detected, found)

    # The add-ons ask once for each half of the rules, and would show a finding in both twice.
    if scope == "textLevelOnly":
        return answer([])
    mode = "detection" if parameters.get("level", "").lower() == "picky" else None
    # An editor cannot ask for a part, and would show nothing at all if a long text were refused.
    thorough = checkers.defaults.thorough and len(text.prose) <= THOROUGH_CHARACTERS
    checker = checkers.get(mode=mode, variety=variety, kinds=tuple(kinds), thorough=thorough)
    return Check(checker, text.prose, answer)


def _result(used: str, detected: str, found: list[dict[str, Any]]) -> bytes:
    return to_json(
        {
            "software": SOFTWARE | _BUILD,
            "warnings": {"incompleteResults": False},
            "language": {**_language(used), "detectedLanguage": _language(detected)},
            "matches": found,
        }
    )


def _language(code: str) -> dict[str, str]:
    return {"name": _NAMES.get(code, code), "code": code}


def _text(parameters: Mapping[str, str]) -> AnnotatedText:
    if ("text" in parameters) == ("data" in parameters):
        raise Refusal(
            "Send either `text` or `data`, in the query or as application/x-www-form-urlencoded."
        )
    if "data" in parameters:
        return AnnotatedText.parse(parameters["data"])
    return AnnotatedText([(parameters["text"], None)])


def _subtags(parameters: Mapping[str, str]) -> list[str]:
    language = parameters.get("language", "")
    tag = language.lower().replace("_", "-")
    if not _LANGUAGE_TAG.fullmatch(tag):
        problem = f"cannot be {language!r}" if language else "is missing"
        raise Refusal(f"`language` {problem}: choose from auto, {', '.join(_NAMES)}.")
    return tag.split("-")
