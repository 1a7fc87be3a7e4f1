"""The settings that every way in shares: each key's values, its default, and who may give it."""

import os
import reprlib
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from enum import Flag, auto
from functools import cache
from inspect import Parameter, Signature
from typing import TYPE_CHECKING, Annotated, Any, Concatenate, Literal, ParamSpec, Self

from pydantic import BaseModel, Field, PlainValidator, StrictBool, ValidationError, WrapValidator

from . import registry
from .errors import ConfigError
from .kinds import ALL, DEFAULT_KINDS, KIND_TABLE, KINDS
from .resources import table_rows
from .text.languages.variety import VARIETIES

if TYPE_CHECKING:
    from .model.folder import Model
else:
    Model = Any  # spaCy imports this module for every pipeline, and must not wait for the model's.

MODE_THRESHOLDS = {"precision": 0.75, "balanced": 0.35, "detection": 0.12}
# The most that a finding gets if only a person should apply it.
HELD = round(MODE_THRESHOLDS["precision"] - 0.01, 4)
_OUR_CHECKS = {check for kind in KIND_TABLE.values() for check in kind.checks}
# A value in a message may be a request's, of any length or depth.
_QUOTER = reprlib.Repr()
_QUOTER.maxstring = 100


class From(Flag):
    """Where a key may come from besides an argument or a flag, which are the user's own word."""

    FILE = auto()
    PIPELINE = auto()  # A component's config, and what it has saved.
    REQUEST = auto()
    ANYWHERE = FILE | PIPELINE | REQUEST


@dataclass(frozen=True)
class Key:
    """Opens a field to more than arguments and flags. `about` describes it in the schemas."""

    sources: From
    about: str = ""
    # If not, a component takes it from `add_pipe` alone and never stores it. Its default is None.
    saved: bool = True


def require_choice(key: str, value: object, choices: Collection[str]) -> None:
    """Raise a ConfigError unless a setting has one of its allowed values."""
    try:
        _chosen(value, choices)
    except ValueError as error:
        raise ConfigError(f"`{key}` {error}") from None


def _chosen(value: object, choices: Collection[str]) -> str:
    if isinstance(value, str) and value in choices:
        return value
    problem = "cannot be" if isinstance(value, str) else "must be a string, and cannot be"
    raise ValueError(f"{problem} {_with_advice(value, choices)}")


def _with_advice(value: object, choices: Collection[str]) -> str:
    close = get_close_matches(value[:100], choices, n=1) if isinstance(value, str) else []
    hint = f" Did you mean {close[0]!r}?" if close else ""
    return f"{_QUOTER.repr(value)}: choose from {', '.join(choices)}.{hint}"


def must_be(what: str) -> WrapValidator:
    """Say what a value must be, in place of pydantic's wording."""

    def validate(value: object, handler: Callable[[object], object]) -> object:
        try:
            return handler(value)
        except ValidationError:
            raise ValueError(f"must be {what}, not {_QUOTER.repr(value)}.") from None

    return WrapValidator(validate)


def checked_by(check: Callable[[Any], Any], shape: Any) -> PlainValidator:
    """Validate with a function. The schemas show the type `shape`."""
    return PlainValidator(check, json_schema_input_type=shape)


def _one_of(*choices: str) -> PlainValidator:
    return checked_by(lambda value: _chosen(value, choices), Literal[choices])


def _names(value: object) -> tuple[Any, ...]:
    if isinstance(value, str | Mapping) or not isinstance(value, Iterable):
        raise ValueError(f"must be a list of strings such as ['typo'], not {_QUOTER.repr(value)}.")
    return tuple(value)


def _kinds(value: object) -> tuple[str, ...]:
    return tuple(_chosen(name, (*KINDS, ALL)) for name in _names([ALL] if value == ALL else value))


@cache
def rule_kinds() -> dict[str, str]:
    """Return the name of every rule that `ignore` takes, the tables' too, with its kind."""
    return {
        rule: name
        for name, kind in KIND_TABLE.items()
        for rule in (*kind.rules, *(row[1] for row in table_rows(name) if row[0] == "rule"))
        if rule != name
    }


def _ignored(value: object) -> tuple[str, ...]:
    names, ours = _names(value), (*KINDS, *rule_kinds())
    for name in names:
        # Users' entry points are imported only for a name that is not ours.
        if not (isinstance(name, str) and (name in ours or name in _OUR_CHECKS)):
            _chosen(name, dict.fromkeys([*ours, *registry.checks.get_all()]))
    return names


PathLike = str | os.PathLike[str]
Mode = Annotated[str, _one_of(*MODE_THRESHOLDS)]
Variety = Annotated[str, _one_of("auto", *VARIETIES)]
Switch = Annotated[StrictBool, must_be("true or false")]
Text = Annotated[str, Field(strict=True), must_be("a string")]
Share = Annotated[float, Field(strict=True, ge=0, le=1), must_be("a number from 0 to 1")]
Count = Annotated[int, Field(strict=True, ge=1), must_be("a whole number from 1 up")]
_KIND = Annotated[str, _one_of(*KINDS, ALL)]
Kinds = Annotated[Iterable[str], checked_by(_kinds, list[_KIND] | Literal["all"])]
Ignored = Annotated[Iterable[str], checked_by(_ignored, list[str])]
# Whatever opens such a value checks it, and takes what it has opened in its place.
_LATER = checked_by(lambda value: value, Any)
_STORED = From.FILE | From.PIPELINE


class Settings(BaseModel, frozen=True, defer_build=True):
    """The arguments of `Checker`. A subclass may narrow a field's type, but not its `Key`."""

    mode: Annotated[Mode, Key(From.ANYWHERE, "How sure a finding must be.")] = "balanced"
    threshold: Annotated[Share | None, Key(_STORED, "In place of the mode's.")] = None
    variety: Annotated[Variety, Key(From.ANYWHERE, "What the text is checked as.")] = "auto"
    kinds: Annotated[Kinds | None, Key(From.ANYWHERE, "The kinds to report.")] = None
    ignore: Annotated[Ignored | None, Key(From.ANYWHERE, "Kinds or rules to switch off.")] = None
    allow: Annotated[
        Iterable[str] | PathLike | None, _LATER, Key(From.ANYWHERE, "Words to leave alone.")
    ] = None
    terms: Annotated[
        Iterable[str] | PathLike | None, _LATER, Key(From.ANYWHERE, "A glossary's terms.")
    ] = None
    rules: Annotated[
        Mapping[str, str] | Iterable[Iterable[str]] | PathLike | None,
        _LATER,
        Key(_STORED, "Wrong words, each with its right form."),
    ] = None
    context: Annotated[
        Iterable[PathLike] | PathLike | None, _LATER, Key(_STORED, "The project's other texts.")
    ] = None
    context_texts: Annotated[Iterable[str] | None, _LATER, Key(From.PIPELINE)] = None
    model: Annotated[PathLike | Model | None, _LATER, Key(_STORED, "A model folder.")] = None
    strategy: Annotated[str, _LATER, Key(From.PIPELINE)] = "learned"
    top_k: Annotated[Count | None, Key(From.PIPELINE)] = None
    thorough: Annotated[Switch, Key(From.ANYWHERE, "Whether to read with BERT.")] = False
    llm: Annotated[Text | None, Key(_STORED, "The LLM to ask, at the user's own address.")] = None
    # Files, saved pipelines and requests can come from strangers, so none says where text goes.
    llm_url: Annotated[Text | None, Key(From.PIPELINE, saved=False)] = None

    @classmethod
    def keys_from(cls, source: From) -> dict[str, Key]:
        """Return the fields that a source may give."""
        return {
            name: key
            for name, field in cls.model_fields.items()
            for key in Settings.model_fields.get(name, field).metadata
            if isinstance(key, Key) and source in key.sources
        }

    @classmethod
    def unsaved_keys(cls) -> list[str]:
        """Return the fields that a component takes, but that no saved pipeline may hold."""
        return [name for name, key in cls.keys_from(From.PIPELINE).items() if not key.saved]

    @classmethod
    def read(cls, values: Mapping[str, Any], source: From | None = None, **context: Any) -> Self:
        """Check a source's values, or else arguments. A ConfigError says what is allowed."""
        fields = cls.keys_from(source) if source else cls.model_fields
        names = {_spelt(name, source): name for name in fields}
        for key in values:
            if key not in names:
                noun = "field" if source is From.REQUEST else "setting"
                message = f"There is no {noun} {_with_advice(key, names)}"
                raise ConfigError(message) if source else TypeError(message)
        try:
            return cls.model_validate({names[k]: v for k, v in values.items()}, context=context)
        except ValidationError as error:
            first = error.errors()[0]
        key, cause = _spelt(str(first["loc"][0]), source), first.get("ctx", {}).get("error")
        problem = "is missing." if first["type"] == "missing" else f"is wrong. {first['msg']}."
        raise (
            cause if isinstance(cause, ConfigError) else ConfigError(f"`{key}` {cause or problem}")
        )

    @classmethod
    def schema_for(cls, source: From) -> dict[str, Any]:
        """Return the JSON Schema of what a source may give."""
        whole, properties = cls.model_json_schema(), {}
        for name, key in cls.keys_from(source).items():
            shape = whole["properties"][name]
            del shape["title"]
            # What a request leaves out is as the server was started.
            if source is From.REQUEST or shape.get("default") is None:
                shape.pop("default", None)
            properties[_spelt(name, source)] = {"description": key.about, **shape}
        whole.pop("$defs", None)  # Of fields that the source may not give.
        return {**whole, "additionalProperties": False, "properties": properties}

    @property
    def given(self) -> dict[str, Any]:
        """The fields that were given."""
        return {name: value for name, value in self if name in self.model_fields_set}

    @property
    def arguments(self) -> dict[str, Any]:
        """Those of them that `Checker` takes."""
        return {name: value for name, value in self.given.items() if name in Settings.model_fields}

    @property
    def least_confidence(self) -> float:
        """The threshold, or else the mode's."""
        return MODE_THRESHOLDS[self.mode] if self.threshold is None else self.threshold

    @property
    def ignored(self) -> frozenset[str]:
        """The kinds, rules and checks that are switched off."""
        return frozenset(self.ignore or ())

    @property
    def kinds_on(self) -> frozenset[str]:
        """The kinds to report, so neither `all` nor an ignored kind."""
        kinds = DEFAULT_KINDS if self.kinds is None else frozenset(self.kinds)
        return frozenset(KINDS if ALL in kinds else kinds) - self.ignored

    def under(self, given: Mapping[str, Any]) -> Self:
        """Return these settings as flags or a request override them. Lists add up, but `kinds`."""
        changes: dict[str, Any] = {"threshold": None} if "mode" in given else {}
        if self.ignore:
            changes["ignore"] = tuple(n for n in self.ignore if n not in given.get("kinds", ()))
        for name, value in given.items():
            adds = isinstance(value, tuple) and name != "kinds"
            old = changes.get(name, getattr(self, name))
            changes[name] = (*(old or ()), *value) if adds else value
        return self.model_copy(update=changes)


def _spelt(name: str, source: From | None) -> str:
    return name.replace("_", "-") if source is From.FILE else name


_Fields = ParamSpec("_Fields")


def takes_fields_of(
    model: Callable[_Fields, Settings],
) -> Callable[[Any], Callable[Concatenate[Any, _Fields], None]]:
    """Show a method's `**arguments` as a model's fields, to type checkers, editors and `help`."""

    def decorate(method: Any) -> Any:
        keywords = (
            Parameter(
                name, Parameter.KEYWORD_ONLY, default=f.get_default(), annotation=f.annotation
            )
            for name, f in model.model_fields.items()  # type: ignore[attr-defined]
        )
        method.__signature__ = Signature([Parameter("self", Parameter.POSITIONAL_ONLY), *keywords])
        return method

    return decorate
