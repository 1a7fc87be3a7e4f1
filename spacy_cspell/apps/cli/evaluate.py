"""`spacy-cspell evaluate`: score a system on a set of errors."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ...errors import ConfigError, InputError
from .options import option_in, with_settings
from .terminal import tell

if TYPE_CHECKING:
    from ...baselines import System
    from ...evaluation.sets.example import Example
    from ...finding import Finding
    from ...user.configuration.project_settings import ProjectSettings

_set = option_in("The set")
_results = option_in("Bake-off result files")


@with_settings
def evaluate(
    flags: "ProjectSettings",
    path: Annotated[
        Path,
        typer.Argument(
            metavar="SET", help="JSON lines, TSV, or a bake-off's input or SGML file; .xz too."
        ),
    ],
    system: Annotated[
        str | None,
        typer.Option(
            "--system",
            metavar="NAME",
            help="cspell (the default), wu2010-pm, wu2010-dm, chang1995, lin2002, huang2007, "
            "neighbourship, yu2013, zhao2017, or pycorrector if it is installed.",
        ),
    ] = None,
    output_format: Annotated[
        str, typer.Option("--format", metavar="FORMAT", help="text, or json for one flat object.")
    ] = "text",
    top_k: Annotated[
        int | None,
        typer.Option("--top-k", metavar="K", help="Take K characters from each confusion set."),
    ] = None,
    truth: Annotated[Path | None, _set("--truth FILE", "SET is a bake-off's input.")] = None,
    clean: Annotated[bool, _set("--clean", "SET is plain text with no errors.")] = False,
    equal_length: Annotated[
        bool, _set("--equal-length", "Only the rows whose two sides are of equal length.")
    ] = False,
    result: Annotated[
        Path | None,
        _results("--result FILE", "Score this file and run no system. SET is then the truth file."),
    ] = None,
    write_result: Annotated[
        Path | None, _results("--write-result FILE", "Also write the system's answers there.")
    ] = None,
) -> None:
    """Score the checker, or one of the papers' systems, on a set of errors."""
    from ...evaluation.scoring.report import format_scores
    from ...evaluation.scoring.scores import score, score_marks
    from ...evaluation.sets.bakeoff import read_truth_and_result
    from ...settings import require_choice

    require_choice("--format", output_format, ("text", "json"))
    settings = _given(**flags.keywords())
    model = settings.pop("model", None)  # The papers' systems take that too.
    if result is not None:
        of_set = _given(truth=truth, clean=clean, equal_length=equal_length)
        of_run = _given(system=system, top_k=top_k, model=model, write_result=write_result)
        _refuse(settings | of_set | of_run, "with --result, which runs no system")
        pairs = read_truth_and_result(path, result)
        scores = score_marks(pairs, corrections=all(all(gold.values()) for gold, _ in pairs))
        erroneous = [bool(gold) for gold, _ in pairs]
    else:
        if write_result and write_result.resolve() in {p.resolve() for p in (path, truth) if p}:
            raise ConfigError(f"--write-result would overwrite {write_result}. Name another file.")
        examples = _read(path, truth, clean, equal_length)
        checker = _load(system or "cspell", model, top_k, settings)
        findings = _check(checker, [example.source for example in examples])
        if llm := getattr(checker, "llm", None):
            from ...engine.llm import usage

            tell(f"{usage.summary([llm.reader.address])} On our probe, {llm.reader.score()}.")
        scores = score(examples, findings)
        erroneous = [bool(example.positions) for example in examples]
        if write_result is not None:
            from ...evaluation.sets.bakeoff import format_result
            from ...formats.atomic import writing

            answers = (e.answer(found) for e, found in zip(examples, findings, strict=True))
            corrections = all(example.target is not None for example in examples)
            text = format_result(examples, answers, corrections=corrections)
            with writing(write_result, [path, truth or path]) as file:
                file.write(text.encode(errors="replace"))
    if output_format == "json":
        print(json.dumps(scores))
    else:
        print(format_scores(scores, len(erroneous), sum(erroneous)))


def _read(path: Path, truth: Path | None, clean: bool, equal_length: bool) -> "list[Example]":
    from ...evaluation.sets.readers import read_clean_text, read_examples

    if clean:
        _refuse(_given(truth=truth), "with --clean, whose text has no errors")
        return read_clean_text(path)
    examples = [e for e in read_examples(path, truth) if e.equal_length or not equal_length]
    if not examples:
        raise InputError(f"No row of {path} has sides of equal length. Leave out --equal-length.")
    return examples


def _load(name: str, model: Path | None, top_k: int | None, settings: dict[str, Any]) -> "System":
    if name == "cspell":
        from ...checker import Checker

        return Checker(model=model, top_k=top_k, **settings)
    from ...baselines import load_system

    system = load_system(name, model, top_k)
    _refuse(settings, f"with --system {name}, which runs as it was published")
    return system


def _check(system: "System", texts: list[str]) -> "list[list[Finding]]":
    from ...progress import listening
    from .running.progress import ProgressBar

    with ProgressBar(sum(map(len, texts))) as bar, listening(bar.advance):
        return list(system.check_many(texts))


def _given(**values: Any) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None and value is not False}


def _refuse(given: dict[str, Any], reason: str) -> None:
    if given:
        flags = ", ".join(f"--{key.replace('_', '-')}" for key in given)
        raise ConfigError(f"{flags} cannot be used {reason}.")
