"""`spacy-cspell check`: report the errors in files."""

import os
import re
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from ...errors import ConfigError
from .file_options import with_request
from .terminal import count, tell

if TYPE_CHECKING:
    from .reporting.located import Located
    from .reporting.reports import Report
    from .running.sources import Request, Source


@with_request
def check(
    request: "Request",
    report_format: Annotated[
        Literal["text", "json", "github", "html", "sarif"],
        typer.Option("--format", help="json gives one finding a line."),
    ] = "text",
    explain: Annotated[
        bool,
        typer.Option(
            "--explain", help="Show each finding's evidence, and what was read of files and lists."
        ),
    ] = False,
    statistics: Annotated[
        bool,
        typer.Option("--statistics", help="Show each distinct finding once, commonest first."),
    ] = False,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write the report there, in UTF-8."),
    ] = None,
    baseline: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Report only the findings that are not in this file."),
    ] = None,
    write_baseline: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write all findings there, for --baseline, and succeed."),
    ] = None,
) -> None:
    """Report the errors in files. Exit code 0 is clean, 1 is findings, 2 is an error."""
    if baseline and write_baseline:
        raise ConfigError("Choose one of --baseline and --write-baseline.")
    if statistics and report_format not in ("text", "json"):
        raise ConfigError("--statistics needs --format text or json.")
    request = replace(request, baseline=baseline or write_baseline)
    from .reporting.baseline import KnownFindings
    from .reporting.ledger import Ledger
    from .reporting.located import locate
    from .reporting.output import report_stream, without_report
    from .running.run import CommandRun

    known = KnownFindings.read(baseline) if baseline else None
    written = KnownFindings.to_write(write_baseline) if write_baseline else None
    run = CommandRun(request, explain=explain)
    if explain:
        in_use = dict.fromkeys(source.settings for source in run.sources)
        for line in dict.fromkeys(line for each in in_use for line in each.describe_lists()):
            tell(line)
    if output := None if output == Path("-") else output:
        run.sources = without_report(output, request, run.sources)
    origins = [source.origin for source in run.sources]
    with report_stream(output, origins) as stream:
        report = _report_type(report_format, statistics)(stream, explain)

        def show(located: "Located") -> None:
            run.make_way()
            report.add(located)

        ledger = Ledger(show, known, written)
        work = partial(locate, with_fixes=report.shows_fixes, with_words=report.shows_words)
        run.each_file(work, ledger.take)
        summary = f"Checked {count(run.files_done, 'file')}: {ledger.settle()}"
        if written and (run.errors or not run.sources):
            tell(
                f"{write_baseline} was not written: it would lack the files that were not checked."
            )
        elif written:
            written.write(origins)
            summary += f", written to {write_baseline}"
        report.close(summary, run.errors)
        stream.flush()
    ledger.tell_what_changed()
    if report_format == "text" or output or not run.sources:
        _mention_context(request.paths, run.sources)
        run.summarize(summary)
    raise typer.Exit(2 if run.errors else 1 if ledger.new else 0)


def _mention_context(paths: list[str], sources: list["Source"]) -> None:
    folders = [path for path in paths if os.path.isdir(path)]
    if folders and sources and not any(source.settings.context for source in sources):
        folder = folders[0] if re.fullmatch(r"[\w./]+", folders[0]) else f'"{folders[0]}"'
        tell(f"To learn the project's own names and terms from its text, add --context {folder}")


def _report_type(report_format: str, statistics: bool) -> type["Report"]:
    from .reporting.reports import GithubReport, HtmlReport, JsonReport, TextReport
    from .reporting.sarif import SarifReport
    from .reporting.statistics import JsonStatistics, Statistics

    reports: dict[str, type[Report]] = {
        "text": Statistics if statistics else TextReport,
        "json": JsonStatistics if statistics else JsonReport,
        "github": GithubReport,
        "html": HtmlReport,
        "sarif": SarifReport,
    }
    return reports[report_format]
