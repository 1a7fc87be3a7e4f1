"""`spacy-cspell train`: build a model folder."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ...errors import ConfigError
from ...formats.privacy import as_private_as


def _folder(description: str) -> Any:
    return typer.Option(metavar="FOLDER", help=description)


def train(
    config: Annotated[Path, typer.Option(metavar="FILE", help="Such as configs/default.cfg.")],
    errors: Annotated[Path, _folder("JSON lines with `source` and `target`.")],
    output: Annotated[Path, _folder("The model folder to write.")],
    steps: Annotated[
        list[str] | None, typer.Argument(metavar="[STEP]...", help="By default, all in order.")
    ] = None,
    corpus: Annotated[Path, _folder("Prose, in folders zh-CN, zh-TW and zh-HK.")] = Path("corpus"),
    proofread: Annotated[Path | None, _folder("Proofread books, as in the corpus.")] = None,
    genres: Annotated[Path | None, _folder("Other sorts of text, for the step `safety`.")] = None,
    lists: Annotated[Path | None, _folder("May hold ids.tsv.xz, characters' components.")] = None,
    unihan: Annotated[Path, _folder("The Unihan database.")] = Path("/usr/share/unicode"),
    tools: Annotated[Path, _folder("Where lmplz and build_binary go.")] = Path("work/tools"),
    work: Annotated[Path, _folder("For what the steps hand each other.")] = Path("work/train"),
) -> None:
    """Train a model from real errors, with a corpus or without. Needs the extra `train`."""
    from ...settings import require_choice
    from ...training.job import Job
    from ...training.steps import OWN_ERRORS_STEPS, STEPS, run_step, steps_of

    for step in steps or ():
        require_choice("step", step, STEPS | OWN_ERRORS_STEPS)
    folders = corpus, errors, lists or work, unihan, tools, work, output, proofread, genres
    job = Job(_read_config(config), *folders)
    with as_private_as(filter(None, (corpus, errors, proofread)), output):
        for step in steps or steps_of(job):
            run_step(job, step)


def _read_config(path: Path) -> "_Section":
    from configparser import Error

    from confection import Config

    try:
        return _Section(Config().from_disk(path), str(path))
    except (ValueError, Error) as error:
        raise ConfigError(f"{path} is not a valid config: {str(error).strip()}") from error


class _Section(dict[str, Any]):
    """A config that names what it lacks."""

    def __init__(self, values: dict[str, Any], place: str) -> None:
        super().__init__(
            (key, _Section(value, f"{place} [{key}]") if isinstance(value, dict) else value)
            for key, value in values.items()
        )
        self._place = place

    def __missing__(self, key: str) -> Any:
        raise ConfigError(f"{self._place} lacks `{key}`: see configs/default.cfg.")
