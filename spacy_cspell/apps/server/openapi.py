"""The OpenAPI description. Its choices and limits come from the code that enforces them."""

from typing import Any

from ...formats.file_types import FILE_TYPES
from ...kinds import ALL, KINDS
from ...settings import MODE_THRESHOLDS, rule_kinds
from ...text.languages.variety import VARIETIES
from . import limits
from .languagetool.routes import LANGUAGES, SOFTWARE

Json = dict[str, Any]

_JSON = "application/json"
_BYTES = "application/octet-stream"
_STRING: Json = {"type": "string"}
_COUNT: Json = {"type": "integer", "minimum": 0}
_TEXT: Json = {**_STRING, "maxLength": limits.TEXT_CHARACTERS}
_ERRORS = {
    "400": "The request is malformed.",
    "403": "The Host or Origin is not allowed.",
    "413": "The body or the text is over its limit.",
    "501": "The thorough check was asked for, and the server lacks its extra or BERT.",
    "503": "Too many requests are waiting.",
    "default": "Another error.",
}


def _object(required: Json, optional: Json | None = None) -> Json:
    properties = required | (optional or {})
    return {"type": "object", "properties": properties, "required": list(required)}


def _closed(required: Json, optional: Json) -> Json:
    return _object(required, optional) | {"additionalProperties": False}


def _list(items: Json, **more: Any) -> Json:
    return {"type": "array", "items": items, **more}


def _string(description: str, **more: Any) -> Json:
    return {**_STRING, "description": description, **more}


def _flag(description: str) -> Json:
    return {"type": "boolean", "description": description}


def _named(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}


_MODE = {**_STRING, "enum": list(MODE_THRESHOLDS)}
_VARIETY = {**_STRING, "enum": ["auto", *VARIETIES]}
_KINDS = _list({**_STRING, "enum": list(KINDS)})
_WORD = {**_STRING, "minLength": 1, "maxLength": limits.ALLOW_WORD_CHARACTERS}
_LIMITS = (
    "text_characters",
    "thorough_characters",
    "body_bytes",
    "file_bytes",
    "allow_words",
    "terms",
    "allow_word_characters",
)
_LAYOUT = {
    "type": ["object", "null"],
    "description": "What a file says of its prose. Pass it on unread.",
}
_OPEN_FINDINGS = _list(
    {
        "type": "object",
        "required": ["start", "end", "suggestions", "kind", "confidence", "message"],
    },
    description="Some of those that /api/check gave for `text`, in order.",
)
_SCHEMAS = {
    "CheckRequest": _closed(
        {"text": _TEXT},
        {
            "mode": _MODE,
            "variety": _VARIETY,
            "kinds": {"oneOf": [_list({**_STRING, "enum": [*KINDS, ALL]}), {"const": ALL}]},
            "ignore": _list({**_STRING, "enum": list(dict.fromkeys([*KINDS, *rule_kinds()]))}),
            "allow": _list(_WORD, maxItems=limits.ALLOW_WORDS),
            "terms": _list(_WORD, maxItems=limits.TERMS),
            "thorough": _flag(
                f"Read with BERT: at most {limits.THOROUGH_CHARACTERS:,} characters of `text`, "
                "or of its `part`. By default, as the server was started."
            ),
            "part": _list(
                _COUNT,
                minItems=2,
                maxItems=2,
                description="[start, end]: only the findings that start there are wanted.",
            ),
            "layout": _LAYOUT,
            "words": _flag("Give each finding a `word`."),
        },
    ),
    "CheckResult": _object(
        {
            "findings": _list(_named("Finding"), description="In order, never overlapping."),
            "corrected": _string("The text with each first suggestion applied."),
            "variety": _string("What the text was checked as.", enum=list(VARIETIES)),
        }
    ),
    "Finding": _object(
        {
            "start": {**_COUNT, "description": "In code points, not UTF-16 units."},
            "end": {**_COUNT, "description": "Equal to `start` for an insertion."},
            "text": _STRING,
            "suggestions": _list(_STRING, description='Best first; "" deletes. May be empty.'),
            "kind": _STRING,
            "confidence": {"type": "number", "minimum": 0, "maximum": 1},
            "message": _string("One sentence for the writer, in the text's script."),
            "sources": _list(_STRING),
            "evidence": {"type": "object", "description": "For people: its keys may change."},
        },
        {"word": {"type": ["string", "null"], "description": "What to `allow`, if it was meant."}},
    ),
    "Settings": _object(
        {
            "mode": _MODE,
            "threshold": {"type": ["number", "null"]},
            "variety": _VARIETY,
            "kinds": _KINDS,
            "thorough": _flag("Whether a request that does not say is checked thoroughly."),
            "all_kinds": _KINDS,
            "limits": _object(dict.fromkeys(_LIMITS, _COUNT)),
        }
    ),
    "Health": _object({"status": {"const": "ok"}, "version": _STRING}),
    "Prose": _object(
        {
            "text": _TEXT,
            "type": {**_STRING, "enum": list(FILE_TYPES)},
            "writable": _flag("Whether /api/save can write this type."),
            "partial": _flag("Whether some of the file could not be read."),
            "empty": _flag("Whether it has no text of its own, as a scan has none."),
            "places": _list(_STRING, description="Each line's line, cell, slide or page."),
            "layout": _LAYOUT,
        }
    ),
    "SaveRequest": _closed(
        {
            "name": _STRING,
            "file": _string("The file as it was opened.", contentEncoding="base64"),
            "text": _TEXT,
        },
        {
            "track_changes": _flag("For Word files."),
            "findings": _OPEN_FINDINGS,
            "dry_run": _flag("Only say whether it can be saved: the answer is empty."),
        },
    ),
    "Download": _object(
        {
            "file": _string("Empty after a dry run.", contentEncoding="base64"),
            "skipped": _list(_COUNT, description="The lines of `text` whose text is locked."),
            "marked": {**_COUNT, "description": "How many of `findings` the file shows."},
        }
    ),
    "ReportRequest": _closed(
        {"text": _TEXT, **dict.fromkeys(("title", "name", "summary"), _STRING)},
        {"findings": _OPEN_FINDINGS, "places": _list(_STRING, description="One for each finding.")},
    ),
    "Error": _object(
        {"error": _STRING},
        {
            "code": _string("The cause, such as `needs_bert`, where the status does not tell it."),
            "line": _COUNT,
        },
    ),
    "Match": _object(
        {
            "message": _STRING,
            "offset": {**_COUNT, "description": "In UTF-16 units, markup included."},
            "length": _COUNT,
            "replacements": _list(_object({"value": _STRING})),
            "context": _object({"text": _STRING, "offset": _COUNT, "length": _COUNT}),
            "sentence": _STRING,
            "rule": _object(
                {"id": _STRING, "issueType": _STRING, "category": _object({"id": _STRING})}
            ),
        }
    ),
}
_LANGUAGE = _string(
    "A language other than Chinese gets no matches.",
    examples=["auto", *(language["longCode"] for language in LANGUAGES)],
)
_LANGUAGETOOL_FIELDS = {
    "text": _TEXT,
    "data": _string('In place of `text`: JSON such as {"annotation": [{"text": "..."}]}.'),
    **dict.fromkeys(
        ("enabledRules", "enabledCategories", "disabledRules", "disabledCategories"),
        _string("Ids, separated by commas."),
    ),
    "enabledOnly": {"type": "boolean"},
    "level": _string("`picky` chooses the mode `detection`."),
}


def _content(media_type: str, schema: Json) -> Json:
    return {"content": {media_type: {"schema": schema}}}


def _operation(name: str, summary: str, result: Json, body: Json | None = None) -> Json:
    is_languagetool = name.startswith("languagetool")
    error = _content("text/plain", _STRING) if is_languagetool else _content(_JSON, _named("Error"))
    errors = {status: {"description": text, **error} for status, text in _ERRORS.items()}
    return {
        "operationId": name,
        "summary": summary,
        **({"requestBody": {"required": True, **body}} if body else {}),
        "responses": {"200": {"description": "Done.", **result}, **errors},
    }


def _in_query(fields: Json, required: str) -> Json:
    return {
        "parameters": [
            {"name": name, "in": "query", "required": name == required, "schema": schema}
            for name, schema in fields.items()
        ]
    }


def description() -> Json:
    """Return the document served at `/openapi.json`."""
    as_json = {name: _content(_JSON, _named(name)) for name in _SCHEMAS}
    as_bytes = _content(_BYTES, {})
    matches = _content(_JSON, _object({"matches": _list(_named("Match"))}))
    form = _object({"language": _LANGUAGE}, _LANGUAGETOOL_FIELDS)
    as_form = _content("application/x-www-form-urlencoded", form)
    languages = _content(_JSON, _list(_object(dict.fromkeys(LANGUAGES[0], _STRING))))
    check = _operation("check", "Check a text", as_json["CheckResult"], as_json["CheckRequest"])
    open_file = _operation("open", "Take a file's prose out", as_json["Prose"], as_bytes)
    save = _operation("save", "Put edited prose back in a file", as_bytes, as_json["SaveRequest"])
    download = _operation(
        "download", "Save all but edits of locked text", as_json["Download"], as_json["SaveRequest"]
    )
    report = _operation("report", "Write the HTML report", as_bytes, as_json["ReportRequest"])
    summary = "Check a text as LanguageTool does"
    paths = {
        "/api/check": {"post": check},
        "/api/open": {"post": open_file | _in_query({"name": _STRING}, required="name")},
        "/api/save": {"post": save},
        "/api/download": {"post": download},
        "/api/report": {"post": report},
        "/api/settings": {"get": _operation("settings", "Defaults, limits", as_json["Settings"])},
        "/api/health": {"get": _operation("health", "Whether it is ready", as_json["Health"])},
        "/v2/check": {
            "get": _operation("languagetoolCheckGet", summary, matches)
            | _in_query(form["properties"], required="language"),
            "post": _operation("languagetoolCheckPost", summary, matches, as_form),
        },
        "/v2/languages": {
            method: _operation(f"languagetoolLanguages{method.title()}", "Varieties", languages)
            for method in ("get", "post")
        },
    }
    return {
        "openapi": "3.1.0",
        "info": {"title": SOFTWARE["name"], "version": SOFTWARE["version"]},
        "paths": paths,
        "components": {"schemas": _SCHEMAS},
    }
