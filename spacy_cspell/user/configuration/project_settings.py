"""The settings of a settings file, or of a command's flags, which name their word lists' files."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, ValidationInfo, model_validator

from ...model.folder import Model, load_model
from ...settings import MODE_THRESHOLDS, From, Ignored, Key, Mode, Settings, checked_by, must_be
from ..word_lists import parse_allow, parse_rules, parse_terms
from ..word_lists.summary import describe_entries, describe_file
from .context_files import ContextFiles
from .locale_text import as_file_name

_LISTS = ("allow", "terms", "rules")


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _located(path: Path, info: ValidationInfo) -> Path:
    """A settings file's paths start at its folder."""
    folder = (info.context or {}).get("folder")
    return folder / os.path.expanduser(as_file_name(str(path))) if folder else path


_ONE_OR_MORE = BeforeValidator(_listed, json_schema_input_type=list[str] | str)
_Path = Annotated[Path, AfterValidator(_located)]
_Paths = Annotated[tuple[_Path, ...], _ONE_OR_MORE, must_be("a list of paths")]
_Patterns = Annotated[tuple[str, ...], _ONE_OR_MORE, must_be("a list of strings")]
_Words = tuple[str, ...]


class ProjectSettings(Settings, frozen=True, title="spacy-cspell.toml"):
    """The settings of spacy-cspell. Paths and patterns are relative to the settings file."""

    # As tuples, they can key a cache of checkers, and go to a worker with each block.
    ignore: Annotated[Ignored, BeforeValidator(_listed)] = ()
    allow: Annotated[_Words, checked_by(lambda v: tuple(parse_allow(v)), list[str] | str)] = ()
    terms: Annotated[_Words, checked_by(lambda v: tuple(parse_terms(v)), list[str] | str)] = ()
    rules: Annotated[
        tuple[tuple[str, str], ...],
        checked_by(lambda v: tuple(parse_rules(v).items()), dict[str, str] | list[list[str]] | str),
    ] = ()
    context: _Paths = ()
    model: Annotated[_Path | None, must_be("a folder's path")] = None

    allow_files: Annotated[_Paths, Key(From.FILE, "More files of words to leave alone.")] = ()
    terms_files: Annotated[_Paths, Key(From.FILE, "More glossaries.")] = ()
    rules_files: Annotated[_Paths, Key(From.FILE, "More files of rules.")] = ()
    fix_mode: Annotated[Mode | None, Key(From.FILE, "The mode of `fix`.")] = None
    include: Annotated[_Patterns, Key(From.FILE, "Patterns of more files to take.")] = ()
    exclude: Annotated[_Patterns, Key(From.FILE, "Patterns of what to skip in folders.")] = ()
    reading: ContextFiles = ContextFiles()

    @model_validator(mode="before")
    @classmethod
    def _strings_are_files(cls, values: dict[str, Any]) -> dict[str, Any]:
        for key in _LISTS:
            files = _listed(values.get(f"{key}_files", []))
            if isinstance(values.get(key), str) and isinstance(files, list):
                values[f"{key}_files"] = [values.pop(key), *files]
        return values

    @property
    def word_list_files(self) -> tuple[Path, ...]:
        """The files of allowed words, terms and rules."""
        return (*self.allow_files, *self.terms_files, *self.rules_files)

    @property
    def context_files(self) -> ContextFiles:
        """The context, with how to read it."""
        paths = ContextFiles.parse(self.context).paths
        return replace(self.reading, paths=paths, word_lists=self.word_list_files)

    def reading_with(
        self, config_file: Path | None, include: tuple[str, ...] = (), encoding: str | None = None
    ) -> dict[str, Any]:
        """Return the flags that were given, with the others that bear on reading the context."""
        return {**self.given, "reading": ContextFiles((), config_file, include, encoding)}

    def under(self, given: Mapping[str, Any]) -> Self:
        """The flags' allow-lists come first, since the first takes new words."""
        allow_files = (*given.get("allow_files", ()), *self.allow_files)
        return super().under(given).model_copy(update={"allow_files": allow_files})

    def to_fix(self) -> Self:
        """Return the settings of `fix`, which a proofreader's `mode` must not make bolder."""
        if self.fix_mode:
            return self.under({"mode": self.fix_mode})
        threshold = max(self.threshold or 0, MODE_THRESHOLDS["precision"])
        return self.under({"mode": "precision", "threshold": threshold})

    def describe_lists(self) -> Iterator[str]:
        """Say what each word list holds. A pipe cannot be read a second time."""
        for key in _LISTS:
            if entries := getattr(self, key):
                entries = dict(entries) if key == "rules" else list(entries)
                yield f"The settings: {describe_entries(key, entries)}"
            files = (path for path in getattr(self, f"{key}_files") if path.expanduser().is_file())
            yield from (f"{path}: {describe_file(key, path)}" for path in files)

    def keywords(self, **opened: Any) -> dict[str, Any]:
        """Return the arguments of `Checker` that are given, with the word lists as they now are."""
        rules = dict(self.rules)
        for path in self.rules_files:
            rules |= parse_rules(path)
        allow = self.allow + tuple(word for path in self.allow_files for word in parse_allow(path))
        terms = self.terms + tuple(term for path in self.terms_files for term in parse_terms(path))
        context = self.context and self.context_files
        read = {"allow": allow, "terms": terms, "rules": rules, "context": context}
        return self.arguments | {key: value for key, value in read.items() if value} | opened


@cache
def model_at(folder: Path | None) -> Model:
    """Return a model, opened once: opening a custom one reads all its files to check them."""
    return load_model(folder)
