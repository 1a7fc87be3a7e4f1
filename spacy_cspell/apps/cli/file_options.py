"""The options that `check` and `fix` share."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ...user.configuration.locale_text import as_text
from .options import recipe_of

if TYPE_CHECKING:
    from .running.sources import Request

_READING = "How to read"

Paths = Annotated[
    list[str],
    typer.Argument(metavar="PATH", help="Files or folders; - is standard input."),
]
Encoding = Annotated[
    str | None,
    typer.Option(
        "--encoding",
        metavar="NAME",
        help="The files' encoding, such as gb18030 or big5. By default it is detected.",
        rich_help_panel=_READING,
    ),
]
FileType = Annotated[
    str | None,
    typer.Option(
        "--type",
        metavar="TYPE",
        help="text, markdown, mdx, html, latex, rst, po, ipynb, srt, vtt, ass, jsonl, json, csv, "
        "tsv, docx, xlsx, pptx, pdf, a language such as python, or raw for all of a file, "
        "code included. "
        "By default a file's name gives its type.",
        rich_help_panel=_READING,
    ),
]
Fields = Annotated[
    list[str] | None,
    typer.Option(
        "--field",
        metavar="NAME",
        help="The JSON, YAML or TOML key, or the CSV or Excel column, to check; * is all. "
        "Without it, fix leaves names and labels. Can be repeated.",
        rich_help_panel=_READING,
    ),
]
Include = Annotated[
    list[str] | None,
    typer.Option(
        "--include",
        metavar="PATTERN",
        help="More files for a folder to stand for, such as '*.tex'. Can be repeated.",
        rich_help_panel=_READING,
    ),
]
ForceExclude = Annotated[
    bool,
    typer.Option(
        "--force-exclude",
        help="Apply the setting `exclude` also to files that are named, as pre-commit names them.",
        rich_help_panel=_READING,
    ),
]
ConfigFile = Annotated[
    Path | None,
    typer.Option(
        "--config",
        metavar="FILE",
        help="Settings, in place of the nearest spacy-cspell.toml or pyproject.toml.",
        rich_help_panel=_READING,
    ),
]
Jobs = Annotated[
    int,
    typer.Option(
        "--jobs",
        "-j",
        min=0,
        max=256,
        metavar="N",
        help="Worker processes; 0 is one for each core. The output keeps its order.",
        rich_help_panel=_READING,
    ),
]


def read_request(options: Mapping[str, Any], *, to_fix: bool = False) -> "Request":
    """Gather the options that both commands have, from their values by parameter name."""
    flags = recipe_of(options)
    from .running.sources import Request

    return Request(
        options["paths"],
        flags,
        Path(options["config"]) if options["config"] else None,
        options["encoding"],
        options["file_type"],
        tuple(map(as_text, options["fields"] or ())),
        options["jobs"],
        to_fix,
        tuple(options["include"] or ()),
        force_exclude=options.get("force_exclude", False),
    )
