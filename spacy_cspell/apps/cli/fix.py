"""`spacy-cspell fix`: correct files."""

import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

import typer

from ...errors import ConfigError
from .file_options import with_request
from .terminal import count

if TYPE_CHECKING:
    from .fixing.destinations import Destination
    from .fixing.fixer import Fixed, Fixer
    from .running.run import CommandRun
    from .running.sources import Request, Source


@with_request
def fix(
    request: "Request",
    diff: Annotated[bool, typer.Option("--diff", help="Print a unified diff.")] = False,
    output: Annotated[
        str | None,
        typer.Option(
            "--output", "-o", metavar="PATH", help="Write to a file, or for several, a folder."
        ),
    ] = None,
    in_place: Annotated[
        bool, typer.Option("--in-place", help="Replace the files, each in one step.")
    ] = False,
    track_changes: Annotated[
        bool,
        typer.Option("--track-changes", help="In Word files, write tracked changes and comments."),
    ] = False,
    interactive: Annotated[
        bool, typer.Option("--interactive", help="Ask about each finding.")
    ] = False,
) -> None:
    """Correct files, to standard output unless told otherwise. The default mode is precision."""
    if diff + in_place + (output is not None) > 1:
        raise ConfigError("Choose one of --diff, --output and --in-place.")
    paths = request.paths
    if interactive and (request.jobs != 1 or "-" in paths):
        raise ConfigError("--interactive cannot be used with --jobs or with standard input.")
    from ...formats.document_types import WORD
    from .fixing import destinations
    from .fixing.fixer import Fixer
    from .fixing.interactive import Interview
    from .running.run import CommandRun

    is_printing = not in_place and output in (None, "-")
    run = CommandRun(replace(request, to_fix=True))
    others = [source.name for source in run.sources if source.file_type != WORD]
    if track_changes and others:
        raise ConfigError(f"--track-changes is for Word files only, and {others[0]} is not one.")
    if diff:
        destination: Destination = destinations.to_diff
    elif in_place:
        destination = destinations.to_same_files(run.sources, track_changes)
    elif output is None or is_printing:
        destination = destinations.to_stdout(run.sources)
    else:
        is_one_file = [source.name for source in run.sources] == paths and len(paths) == 1
        destination = destinations.to_output(run.sources, output, is_one_file)

    fixer = Fixer(diff, track_changes, Interview(run.hide_progress) if interactive else None)
    totals = _fix_all(run, fixer, destination, is_printing and sys.stdout.isatty())
    if diff or not is_printing or interactive or not run.sources:
        summary = f"{'Would make' if diff else 'Made'} {count(totals['made'], 'correction')}"
        summary += f" in {totals['files']:,} of {count(run.files_done, 'file')}"
        if totals["left"]:
            summary += f"; {count(totals['left'], 'finding')} had no suggestion"
        run.summarize(summary)
    raise typer.Exit(2 if run.errors else 0)


def _fix_all(
    run: "CommandRun", fixer: "Fixer", destination: "Destination", is_shown: bool
) -> Counter[str]:
    """Fix every file, and count what was written."""
    totals: Counter[str] = Counter()

    def take(source: "Source", blocks: Iterator["Fixed"]) -> None:
        counts: Counter[str] = Counter()

        def counted() -> Iterator["Fixed"]:
            for block in blocks:
                counts.update(made=block.corrections, left=block.left)
                if is_shown:
                    run.hide_progress(for_good=True)
                yield block

        destination(source, counted())
        totals.update(counts, files=counts["made"] > 0)

    run.each_file(fixer, take)
    return totals
