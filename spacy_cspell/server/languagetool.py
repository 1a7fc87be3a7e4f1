"""LanguageTool's `/v2/check` and `/v2/languages`, for the editors and add-ons that speak them."""

from collections.abc import Mapping
from functools import cache
from importlib.metadata import version

from ..settings import require_choice
from .annotated import AnnotatedText
from .bodies import parse_form, to_json
from .checkers import Checkers
from .languagetool_matches import matches
from .languagetool_rules import chosen_kinds
from .limits import Refusal, require_short

_NAMES = {
    "zh": "Chinese",
    "zh-CN": "Chinese (Simplified)",
    "zh-TW": "Chinese (Traditional, Taiwan)",
    "zh-HK": "Chinese (Traditional, Hong Kong)",
}
LANGUAGES = [{"name": name, "code": "zh", "longCode": code} for code, name in _NAMES.items()]
# None leaves the variety to the server's setting.
_VARIETY_OF_LANGUAGE = {code.lower(): None if code == "zh" else code for code in _NAMES}


@cache
def software() -> dict[str, str]:
    """Return this program's name and version."""
    return {"name": "spacy-cspell", "version": version("spacy-cspell")}


def check(checkers: Checkers, query: bytes, body: bytes) -> bytes:
    """Answer `/v2/check`."""
    parameters = parse_form(query) | parse_form(body)
    text = _text(parameters)
    require_short(text.prose)
    variety = _variety(parameters)
    kinds = chosen_kinds(parameters, checkers.kinds)
    scope = parameters.get("mode") or "all"
    require_choice("mode", scope, ("all", "allButTextLevelOnly", "textLevelOnly"))
    findings = []
    # The add-ons ask once for each half of the rules, and would show a finding in both twice.
    if scope != "textLevelOnly":
        mode = "detection" if parameters.get("level", "").lower() == "picky" else None
        findings = checkers.get(mode, variety, kinds).check(text.prose)
    detected = checkers.variety_of(text.prose, "auto")
    used = checkers.variety_of(text.prose, variety)
    return to_json(
        {
            "software": {**software(), "buildDate": "", "apiVersion": 1, "premium": False},
            "warnings": {"incompleteResults": False},
            "language": {**_language(used), "detectedLanguage": _language(detected)},
            "matches": list(matches(text, findings)),
        }
    )


def _language(variety: str) -> dict[str, str]:
    return {"name": _NAMES[variety], "code": variety}


def _text(parameters: Mapping[str, str]) -> AnnotatedText:
    if ("text" in parameters) == ("data" in parameters):
        raise Refusal(
            "Send either `text` or `data`, in the query or as application/x-www-form-urlencoded."
        )
    if "data" in parameters:
        return AnnotatedText.parse(parameters["data"])
    return AnnotatedText([(parameters["text"], None)])


def _variety(parameters: Mapping[str, str]) -> str | None:
    language = parameters.get("language", "")
    key = language.lower().replace("_", "-")
    if key != "auto" and key not in _VARIETY_OF_LANGUAGE:
        problem = f"cannot be {language!r}" if language else "is missing"
        raise Refusal(f"`language` {problem}: choose from auto, {', '.join(_NAMES)}.")
    return _VARIETY_OF_LANGUAGE.get(key)
