"""The options that several commands share. Each defaults to None, which means "not given"."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from ...user.configuration.recipe import Recipe

_CHECKER = "What to report"

Mode = Annotated[
    str | None,
    typer.Option(
        "--mode",
        metavar="MODE",
        help="precision (fewest false alarms), balanced, or detection (for a proofreader).",
        rich_help_panel=_CHECKER,
    ),
]
Thorough = Annotated[
    bool | None,
    typer.Option(
        "--thorough/--no-thorough",
        help="Read with BERT: it finds more, and is much slower. Needs the extra `thorough`.",
        show_default=False,
        rich_help_panel=_CHECKER,
    ),
]
Threshold = Annotated[
    float | None,
    typer.Option(
        "--threshold",
        metavar="0..1",
        help="The least confidence to report, in place of the mode's.",
        rich_help_panel=_CHECKER,
    ),
]
Variety = Annotated[
    str | None,
    typer.Option(
        "--variety",
        metavar="VARIETY",
        help="auto (the default), zh-CN, zh-TW or zh-HK.",
        rich_help_panel=_CHECKER,
    ),
]
Kinds = Annotated[
    list[str] | None,
    typer.Option(
        "--kinds",
        metavar="KIND,...",
        help="Only these kinds, such as typo,idiom, or all. "
        "By default, all but variant, style and region.",
        rich_help_panel=_CHECKER,
    ),
]
Ignore = Annotated[
    list[str] | None,
    typer.Option(
        "--ignore",
        metavar="NAME,...",
        help="Kinds or single rules to switch off. --explain shows a finding's rule.",
        rich_help_panel=_CHECKER,
    ),
]
Allow = Annotated[
    list[Path] | None,
    typer.Option(
        "--allow",
        metavar="FILE",
        help="Words to leave alone: one a line, or a table. Can be repeated.",
        rich_help_panel=_CHECKER,
    ),
]
Terms = Annotated[
    list[Path] | None,
    typer.Option(
        "--terms",
        metavar="FILE",
        help="A glossary, as lines or a table: its near misses are reported. Can be repeated.",
        rich_help_panel=_CHECKER,
    ),
]
ContextPaths = Annotated[
    list[Path] | None,
    typer.Option(
        "--context",
        metavar="PATH",
        help="A file or folder of the project's texts, as evidence of how it writes. "
        "Can be repeated.",
        rich_help_panel=_CHECKER,
    ),
]
Rules = Annotated[
    list[Path] | None,
    typer.Option(
        "--rules",
        metavar="FILE",
        help="Your own corrections: `wrong right` lines, or a table. Can be repeated.",
        rich_help_panel=_CHECKER,
    ),
]
ModelFolder = Annotated[
    Path | None,
    typer.Option(
        "--model",
        metavar="FOLDER",
        help="A model folder, in place of the package's.",
        rich_help_panel=_CHECKER,
    ),
]


def recipe_of(flags: Mapping[str, Any]) -> "Recipe":
    """Return the checker's settings among a command's values by parameter name."""
    # numpy's libraries read these when it is first imported, below. OMP's would hold back BERT too.
    for library in ("OPENBLAS", "MKL"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    from ...user.configuration.context_files import ContextFiles
    from ...user.configuration.recipe import Recipe

    context = ContextFiles(
        ContextFiles.parse(flags.get("context_paths")).paths,
        Path(flags["config"]) if flags.get("config") else None,
        tuple(flags.get("include") or ()),
        flags.get("encoding"),
    )
    return Recipe(
        mode=flags["mode"],
        threshold=flags["threshold"],
        variety=flags["variety"],
        kinds=_names(flags["kinds"]) or None,
        model=Path(flags["model"]) if flags["model"] else None,
        allow_files=tuple(map(Path, flags["allow"] or ())),
        rules_files=tuple(map(Path, flags["rules"] or ())),
        thorough=flags["thorough"],
        ignore=_names(flags.get("ignore")),
        terms_files=tuple(map(Path, flags.get("terms") or ())),
        context=context,
    )


def _names(values: Iterable[str] | None) -> tuple[str, ...]:
    """Return the names of `--kinds a,b --kinds c`."""
    return tuple(name.strip() for value in values or () for name in value.split(","))
