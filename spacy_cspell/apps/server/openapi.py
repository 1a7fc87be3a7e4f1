"""The OpenAPI description. Its choices and limits come from the code that enforces them."""

from dataclasses import dataclass
from typing import Any, Literal

from pydantic import Base64Str, BaseModel, Field, TypeAdapter, create_model

from ... import finding
from ...formats.file_types import FILE_TYPES
from ...settings import From, Settings
from .api import SHOWN, CheckRequest
from .languagetool.routes import LANGUAGES, SOFTWARE
from .limits import TEXT_CHARACTERS

Json = dict[str, Any]

_REFERENCE = "#/components/schemas/{model}"
_ERRORS = {
    "400": "The request is malformed.",
    "403": "The Host or Origin is not allowed.",
    "413": "The body or the text is over its limit.",
    "501": "The thorough check was asked for, and the server lacks its extra or BERT.",
    "503": "Too many requests are waiting.",
    "default": "Another error.",
}


@dataclass(frozen=True)
class Finding(finding.Finding):
    word: str | None = None


class CheckResult(BaseModel):
    findings: list[Finding] = Field(
        description="In order, never overlapping. Offsets count code points, and are equal for an "
        'insertion. The best suggestion is first, and "" deletes. The keys of `evidence` may '
        "change. `word` is what to `allow`, if it was meant."
    )
    corrected: str = Field(description="The text with each first suggestion applied.")
    variety: str = Field(description="What the text was checked as.")
    llm_notice: str = Field("", description="Present if the LLM did badly on the probe.")


class EditedPassage(BaseModel):
    id: int
    text: str


class Passage(EditedPassage):
    place: str = Field(description="Its time, cell, slide, page, story, paragraph or line.")


class Prose(BaseModel):
    passages: list[Passage]
    text: str = Field(description="The passages, with a line end between each two.")
    type: str = Field(json_schema_extra={"enum": list(FILE_TYPES)})
    writable: bool = Field(description="Whether /api/save can write this type.")
    partial: bool = Field(description="Whether some of the file could not be read.")
    empty: bool = Field(description="Whether it has no text of its own, as a scan has none.")
    pictures: bool = Field(description="Whether it is an Office file with pictures.")
    layout: list[tuple[int, int]] = Field(description="Each run of `text`: its length and a mark.")


class _TextWithFindings(BaseModel, extra="forbid"):
    text: str = Field(max_length=TEXT_CHARACTERS)
    findings: list[Finding] = Field([], description="Some that /api/check gave for `text`.")


class SaveRequest(_TextWithFindings):
    """Give the changed `passages`, or the whole `text` with its lines where they were."""

    passages: list[EditedPassage] = []
    text: str = Field("", max_length=TEXT_CHARACTERS)
    layout: list[tuple[int, int]] = Field([], description="From /api/open, with new lengths.")
    name: str
    file: Base64Str = Field(description="The file as it was opened.")
    track_changes: bool = Field(False, description="For Word files.")
    dry_run: bool = Field(False, description="Answer with `refused`, `left` and `unmarked`.")


class ReportRequest(_TextWithFindings):
    title: str
    name: str
    summary: str
    places: list[str] = Field([], description="One for each finding.")


class Health(BaseModel):
    status: Literal["ok"]
    version: str


class Error(BaseModel):
    error: str
    code: str | None = Field(None, description="The cause, where the status does not tell it.")
    limit: str | None = None
    refused: list[Json] | None = Field(None, description="The passages that cannot be saved.")


class LanguageToolRequest(BaseModel):
    """Rules and categories are ids, separated by commas."""

    language: str = Field(examples=["auto", *(language["longCode"] for language in LANGUAGES)])
    text: str = ""
    data: str = Field("", description='In place of `text`: {"annotation": [{"text": "..."}]}.')
    enabledRules: str = ""
    enabledCategories: str = ""
    disabledRules: str = ""
    disabledCategories: str = ""
    enabledOnly: bool = False
    level: str = Field("", description="`picky` chooses the mode `detection`.")


class LanguageToolResult(BaseModel):
    matches: list[Json] = Field(description="As LanguageTool's. Offsets count UTF-16 units.")


def _as_json(shape: Any) -> Json:
    return {"application/json": {"schema": shape}}


def _named(name: str) -> Json:
    return _as_json({"$ref": _REFERENCE.format(model=name)})


def _operation(name: str, summary: str, result: Json, body: Json | None = None) -> Json:
    error = {"text/plain": {}} if name.startswith("languagetool") else _named("Error")
    errors = {status: {"description": text, "content": error} for status, text in _ERRORS.items()}
    return {
        "operationId": name,
        "summary": summary,
        **({"requestBody": {"required": True, "content": body}} if body else {}),
        "responses": {"200": {"description": "Done.", "content": result}, **errors},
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
    shown: Json = {key: (Settings.model_fields[key].rebuild_annotation(), ...) for key in SHOWN}
    settings = create_model(
        "Settings",
        **shown,
        llm=(dict[str, str] | None, ...),
        all_kinds=(list[str], ...),
        limits=(dict[str, int], ...),
    )
    for_files = Prose | SaveRequest | ReportRequest
    models: Any = CheckResult | Health | Error | LanguageToolResult | for_files | settings
    schemas = TypeAdapter(models).json_schema(ref_template=_REFERENCE)["$defs"]
    schemas["CheckRequest"] = CheckRequest.schema_for(From.REQUEST)
    as_bytes: Json = {"application/octet-stream": {}}
    form, matches = LanguageToolRequest.model_json_schema(), _named("LanguageToolResult")
    as_form = {"application/x-www-form-urlencoded": {"schema": form}}
    languages = _as_json({"type": "array", "examples": [LANGUAGES]})
    posts = {
        "check": ("Check a text", _named("CheckResult"), _named("CheckRequest")),
        "open": ("Take a file's passages out", _named("Prose"), as_bytes),
        "save": ("Put edited passages back in a file", as_bytes, _named("SaveRequest")),
        "report": ("Write the HTML report", as_bytes, _named("ReportRequest")),
    }
    summary = "Check a text as LanguageTool does"
    paths = {
        **{f"/api/{name}": {"post": _operation(name, *rest)} for name, rest in posts.items()},
        "/api/settings": {"get": _operation("settings", "Defaults, limits", _named("Settings"))},
        "/api/health": {"get": _operation("health", "Whether it is ready", _named("Health"))},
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
    paths["/api/open"]["post"] |= _in_query({"name": {"type": "string"}}, required="name")
    return {
        "openapi": "3.1.0",
        "info": {"title": SOFTWARE["name"], "version": SOFTWARE["version"]},
        "paths": paths,
        "components": {"schemas": schemas},
    }
