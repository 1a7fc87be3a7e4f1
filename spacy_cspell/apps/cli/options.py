"""The flags that several commands share. Each defaults to None, which means "not given"."""

import os
from collections.abc import Callable
from functools import wraps
from inspect import Signature, signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from ...user.configuration.project_settings import ProjectSettings
else:
    ProjectSettings = Any  # Importing it loads numpy, which `--help` must not wait for.


def gathers(name: str, gather: Callable[..., Any]) -> Callable[[Callable[..., Any]], Any]:
    """Give a command the options of `gather`, in place of the parameter that gets its result."""
    shared = signature(gather).parameters

    def decorate(command: Callable[..., Any]) -> Any:
        @wraps(command)
        def run(**values: Any) -> Any:
            values[name] = gather(**{key: values.pop(key) for key in shared})
            return command(**values)

        parameters = [
            each.replace(kind=each.KEYWORD_ONLY)
            for own in signature(command).parameters.values()
            for each in (shared.values() if own.name == name else [own])
        ]
        run.__signature__ = Signature(parameters)  # type: ignore[attr-defined]
        run.__annotations__ = {each.name: each.annotation for each in parameters}
        return run

    return decorate


def option_in(panel: str) -> Callable[..., Any]:
    """Return a maker of the options that the help shows under a heading."""

    def option(usage: str, text: str, *aliases: str, **more: Any) -> Any:
        flag, _, metavar = usage.partition(" ")
        return typer.Option(
            flag, *aliases, metavar=metavar or None, help=text, rich_help_panel=panel, **more
        )

    return option


_flag = option_in("What to report")
ModelFolder = Annotated[
    Path | None, _flag("--model FOLDER", "A model folder, in place of the package's.")
]
_MODES = "precision (fewest false alarms), balanced, or detection (for a proofreader)."
_BERT = "Read with BERT: it finds more, and is much slower. Needs the extra `thorough`."
_LLM = "Send the text to this LLM of yours, or to none with ''. Needs the extra `llm`."
_LLM_URL = "Its server, such as http://localhost:11434/v1. By default, SPACY_CSPELL_LLM_URL."
_KINDS = "Only these kinds, such as typo,idiom, or all. Default: all but variant, style and region."
_IGNORE = "Kinds or single rules to switch off. --explain shows a finding's rule."
_ALLOW = "Words to leave alone: one a line, or a table. Can be repeated."
_TERMS = "A glossary, as lines or a table: its near misses are reported. Can be repeated."
_CONTEXT = "A file or folder of the project's texts, as evidence of how it writes. Can be repeated."
_RULES = "Your own corrections: `wrong right` lines, or a table. Can be repeated."


def settings_flags(
    mode: Annotated[str | None, _flag("--mode MODE", _MODES)] = None,
    thorough: Annotated[
        bool | None, _flag("--thorough/--no-thorough", _BERT, show_default=False)
    ] = None,
    llm: Annotated[str | None, _flag("--llm NAME", _LLM)] = None,
    llm_url: Annotated[str | None, _flag("--llm-url URL", _LLM_URL)] = None,
    threshold: Annotated[
        float | None,
        _flag("--threshold 0..1", "The least confidence to report, in place of the mode's."),
    ] = None,
    variety: Annotated[
        str | None, _flag("--variety VARIETY", "auto (the default), zh-CN, zh-TW or zh-HK.")
    ] = None,
    kinds: Annotated[list[str] | None, _flag("--kinds KIND,...", _KINDS)] = None,
    ignore: Annotated[list[str] | None, _flag("--ignore NAME,...", _IGNORE)] = None,
    allow_files: Annotated[list[Path] | None, _flag("--allow FILE", _ALLOW)] = None,
    terms_files: Annotated[list[Path] | None, _flag("--terms FILE", _TERMS)] = None,
    context: Annotated[list[Path] | None, _flag("--context PATH", _CONTEXT)] = None,
    rules_files: Annotated[list[Path] | None, _flag("--rules FILE", _RULES)] = None,
    model: ModelFolder = None,
) -> ProjectSettings:
    """Return the settings that the flags give. Each parameter is named as its field."""
    given = {key: value for key, value in locals().items() if value not in (None, [])}
    for key in given.keys() & {"kinds", "ignore"}:
        given[key] = [name.strip() for value in given[key] for name in value.split(",")]
    # numpy's libraries read these when it is first imported, below. OMP's would hold back BERT too.
    for library in ("OPENBLAS", "MKL"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    from ...user.configuration.project_settings import ProjectSettings

    return ProjectSettings.read(given)


with_settings = gathers("flags", settings_flags)
