"""`spacy-cspell download`: prepare BERT for the thorough check."""

from pathlib import Path
from typing import Annotated

import typer

from .terminal import tell


def download(
    folder: Annotated[
        Path | None,
        typer.Option(
            "--from",
            metavar="FOLDER",
            help="A copy of model.safetensors and vocab.txt, in place of the hub.",
        ),
    ] = None,
) -> None:
    """Prepare BERT for --thorough ahead of time. Needs the extra `thorough`."""
    from ...engine.thorough import require_extra

    require_extra()
    from ...engine.thorough.fetching import prepare

    tell(f"BERT is ready in {prepare(folder)}.")
