"""What every training step is given."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from rich.console import Console
from rich.progress import track

from ..model.folder import Model
from .sources.corpus import CorpusFile, corpus_files

Item = TypeVar("Item")


@dataclass(frozen=True)
class Job:
    """The folders and the config of one training run."""

    config: Mapping[str, Any]
    corpus: Path
    errors: Path
    lists: Path
    unihan: Path
    tools: Path
    work: Path
    output: Path
    proofread: Path | None = None
    genres: Path | None = None

    @property
    def seed(self) -> int:
        """The seed of every random choice."""
        return int(self.config["training"]["seed"])

    def corpus_files(self) -> list[CorpusFile]:
        """List the corpus's files."""
        return corpus_files(self.corpus, self.config["training"]["hold_out_every"])

    def model(self) -> Model:
        """Open the output folder, with the parts that earlier steps have written."""
        return Model(self.output)


def progress(items: Sequence[Item], description: str) -> Iterable[Item]:
    """Show a progress bar on standard error while going through some items."""
    return track(items, description, console=Console(stderr=True))
