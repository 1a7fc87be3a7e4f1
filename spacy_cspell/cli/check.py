"""`spacy-cspell check`: report the errors in files."""

from collections.abc import Iterator
from dataclasses import replace
from enum import StrEnum
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import ConfigError
from .file_options import (
    ConfigFile,
    Encoding,
    Fields,
    FileType,
    ForceExclude,
    Include,
    Jobs,
    Paths,
    read_request,
)
from .options import (
    Allow,
    ContextPaths,
    Ignore,
    Kinds,
    Mode,
    ModelFolder,
    Rules,
    Terms,
    Thorough,
    Threshold,
    Variety,
)
from .terminal import count, tell

if TYPE_CHECKING:
    from .reporting.located import Located
    from .reporting.reports import Report
    from .running.sources import Source


class ReportFormat(StrEnum):
    text = "text"
    json = "json"
    github = "github"
    html = "html"
    sarif = "sarif"


def check(
    context: typer.Context,
    paths: Paths,
    report_format: Annotated[
        ReportFormat, typer.Option("--format", help="json gives one finding a line.")
    ] = ReportFormat.text,
    explain: Annotated[
        bool, typer.Option("--explain", help="Show the evidence for each finding.")
    ] = False,
    baseline: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Report only the findings that are not in this file."),
    ] = None,
    write_baseline: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write all findings there, for --baseline, and succeed."),
    ] = None,
    mode: Mode = None,
    thorough: Thorough = None,
    threshold: Threshold = None,
    variety: Variety = None,
    kinds: Kinds = None,
    ignore: Ignore = None,
    allow: Allow = None,
    terms: Terms = None,
    context_paths: ContextPaths = None,
    rules: Rules = None,
    model: ModelFolder = None,
    encoding: Encoding = None,
    file_type: FileType = None,
    fields: Fields = None,
    include: Include = None,
    force_exclude: ForceExclude = False,
    config: ConfigFile = None,
    jobs: Jobs = 1,
) -> None:
    """Report the errors in files. Exit code 0 is clean, 1 is findings, 2 is an error."""
    if baseline and write_baseline:
        raise ConfigError("Choose one of --baseline and --write-baseline.")
    request = replace(read_request(context.params), baseline=baseline or write_baseline)
    from .reporting.baseline import Baseline
    from .reporting.located import locate
    from .running.run import Run

    known = Baseline.read(baseline) if baseline else None
    written = Baseline.to_write(write_baseline) if write_baseline else None
    run = Run(request)
    report = _report(report_format, explain)
    findings = new = 0
    checked: list[str] = []

    def take(source: "Source", blocks: Iterator[list["Located"]]) -> None:
        nonlocal findings, new
        for located in chain.from_iterable(blocks):
            findings += 1
            if written:
                written.add(located)
            elif not (known and known.take(located)):
                new += 1
                run.make_way()
                report.add(located)
        checked.append(source.name)

    run.each_file(partial(locate, with_fixes=report.shows_fixes), take)
    summary = f"Checked {count(run.files_done, 'file')}: "
    if known:
        summary += f"{count(new, 'new finding')}, and {findings - new:,} in the baseline"
    else:
        summary += count(findings, "finding")
    if written and (run.errors or not run.sources):
        tell(f"{write_baseline} was not written: it would lack the files that were not checked.")
    elif written:
        written.write()
        summary += f", written to {write_baseline}"
    report.close(summary, run.errors)
    if known and (gone := known.left_in(checked)):
        tell(f"No longer found: {gone:,} of the baseline's findings. --write-baseline drops them.")
    if report_format is ReportFormat.text or not run.sources:
        run.summarize(summary)
    raise typer.Exit(2 if run.errors else 1 if new else 0)


def _report(report_format: ReportFormat, explain: bool) -> "Report":
    from .reporting.html_report import HtmlReport
    from .reporting.reports import GithubReport, JsonReport, TextReport
    from .reporting.sarif import SarifReport

    reports: dict[str, type[Report]] = {
        "text": TextReport,
        "json": JsonReport,
        "github": GithubReport,
        "html": HtmlReport,
        "sarif": SarifReport,
    }
    return reports[report_format](explain)
