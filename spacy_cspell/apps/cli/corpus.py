"""`spacy-cspell corpus`: check a corpus on Ray."""

import logging
import time
from pathlib import Path
from typing import Annotated

import typer

from ...errors import InputError
from ...formats.privacy import as_private_as
from ...user.configuration.locale_text import as_text
from .options import ProjectSettings, with_settings
from .terminal import tell


@with_settings
def corpus(
    flags: ProjectSettings,
    paths: Annotated[
        list[Path],
        typer.Argument(metavar="PATH...", help="JSON lines or Parquet: files, or folders of them."),
    ],
    output: Annotated[
        Path,
        typer.Option("--output", "-o", metavar="FILE", help="A new file of the input's format."),
    ],
    column: Annotated[
        str, typer.Option("--column", metavar="NAME", help="The field that holds the text.")
    ] = "text",
    workers: Annotated[
        int | None,
        typer.Option("--workers", min=1, metavar="N", help="By default, one for each CPU."),
    ] = None,
    address: Annotated[
        str | None,
        typer.Option("--address", metavar="HOST:PORT", help="A Ray cluster, not a local Ray."),
    ] = None,
) -> None:
    """Add findings and corrected text to every row of a corpus, on Ray."""
    from rich.console import Console

    from ...engine.llm.second_reading import address_in
    from ..corpora.session import ray_session, require_ray

    require_ray()
    from ..corpora.job import CorpusJob

    job = CorpusJob(paths, output, as_text(column), flags.keywords())
    if address_of_llm := address_in(flags):
        tell(f"The text goes to the LLM {address_of_llm}.")
    # A failure comes back as an exception, which Ray would also log with its traceback.
    logging.getLogger("ray.data").setLevel(logging.CRITICAL)
    started = time.perf_counter()
    try:
        with (
            # Ray too may put rows on disk.
            as_private_as(paths, output),
            Console(stderr=True).status("Starting Ray") as status,
            ray_session(address, workers),
        ):
            totals = job.run(workers, lambda totals: status.update(f"{totals.rows:,} rows"))
            seconds = time.perf_counter() - started
    except KeyboardInterrupt:
        tell("Interrupted. The same command will go on from here.")
        raise
    if totals.earlier_rows:
        tell(f"Went on after the {totals.earlier_rows:,} rows that an earlier run had checked.")
    speed = (totals.characters - totals.earlier_characters) / seconds
    tell(
        f"{totals.rows:,} rows, {totals.characters:,} characters, {totals.findings:,} findings "
        f"in {seconds:.1f} s ({speed:,.0f} characters a second)."
    )
    if totals.left:
        tell(
            f"Findings left out of cspell_corrected, to keep offsets and entities right: "
            f"{totals.left:,}. Each one's message says why."
        )
    if totals.rows and totals.bad_rows == totals.rows:
        raise InputError(f"No row could be checked. The first: {totals.first_error}")
    if totals.bad_rows:
        tell(f"Bad rows: {totals.bad_rows:,}, see cspell_error. The first: {totals.first_error}")
    if totals.unread:
        raise InputError(f"Rows that the LLM could not read: {totals.unread:,}.")
