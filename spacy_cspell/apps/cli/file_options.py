"""The options that `check` and `fix` share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...user.configuration.locale_text import as_text
from .options import ProjectSettings, gathers, option_in, with_settings

if TYPE_CHECKING:
    from .running.sources import Request

_flag = option_in("How to read")
_ENCODING = "The files' encoding, such as gb18030 or big5. By default it is detected."
_TYPE = (
    "text, markdown, mdx, html, latex, rst, po, ipynb, srt, vtt, ass, jsonl, json, csv, tsv, docx, "
    "xlsx, pptx, pdf, a language such as python, or raw for all of a file, code included. "
    "By default a file's name gives its type."
)
_FIELD = (
    "The JSON, YAML or TOML key, or the CSV or Excel column, to check; * is all. "
    "Without it, fix leaves names and labels. Can be repeated."
)
_INCLUDE = "More files for a folder to stand for, such as '*.tex'. Can be repeated."
_EXCLUDE = "Apply the setting `exclude` also to files that are named, as pre-commit names them."
_CONFIG = "Settings, in place of the nearest spacy-cspell.toml or pyproject.toml."
_JOBS = "Worker processes; 0 is one for each core. The output keeps its order."

Encoding = Annotated[str | None, _flag("--encoding NAME", _ENCODING)]
ConfigFile = Annotated[Path | None, _flag("--config FILE", _CONFIG)]


@with_settings
def _request(
    paths: Annotated[
        list[str], typer.Argument(metavar="PATH", help="Files or folders; - is standard input.")
    ],
    flags: ProjectSettings,
    encoding: Encoding = None,
    file_type: Annotated[str | None, _flag("--type TYPE", _TYPE)] = None,
    fields: Annotated[list[str] | None, _flag("--field NAME", _FIELD)] = None,
    include: Annotated[list[str] | None, _flag("--include PATTERN", _INCLUDE)] = None,
    force_exclude: Annotated[bool, _flag("--force-exclude", _EXCLUDE)] = False,
    config: ConfigFile = None,
    jobs: Annotated[int, _flag("--jobs N", _JOBS, "-j", min=0, max=256)] = 1,
) -> "Request":
    from .running.sources import Request

    names, patterns = tuple(map(as_text, fields or ())), tuple(include or ())
    given = flags.reading_with(config, patterns, encoding)
    return Request(paths, given, config, encoding, file_type, names, jobs, patterns, force_exclude)


with_request = gathers("request", _request)
