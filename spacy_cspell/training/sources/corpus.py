"""Reading a corpus folder, and keeping some of its documents unseen.

A corpus has a folder for each variety. Its files are `.txt` or `.txt.xz` in UTF-8, with one
paragraph a line and an empty line between documents.
"""

import lzma
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from ...errors import InputError
from ...text.languages.variety import VARIETIES

# Of the held-out documents, `tune` may be fitted on and `report` is only for measuring.
Split = Literal["train", "tune", "report"]


@dataclass(frozen=True)
class CorpusFile:
    """One file of a corpus."""

    path: Path
    variety: str
    hold_out_every: int

    @property
    def name(self) -> str:
        """The variety and the file's name without its endings."""
        return f"{self.variety}/{self.path.name.split('.')[0]}"

    def documents(self, split: Split) -> list[str]:
        """Return the documents of one split."""
        documents = [text.strip("\n") for text in read_text(self.path).split("\n\n")]
        return [
            text
            for number, text in enumerate(documents)
            if text and self._split_of(number) == split
        ]

    def _split_of(self, number: int) -> Split:
        turn, place = divmod(number, self.hold_out_every)
        if place != self.hold_out_every // 2:
            return "train"
        return "report" if turn % 2 else "tune"


def corpus_files(folder: Path, hold_out_every: int = 50) -> list[CorpusFile]:
    """List a corpus's files."""
    files = [
        CorpusFile(path, variety, hold_out_every)
        for variety in VARIETIES
        for path in sorted((folder / variety).glob("*.txt*"))
    ]
    if not files:
        raise InputError(
            f"{folder} holds no corpus: put .txt or .txt.xz files in its folders "
            f"{', '.join(VARIETIES)}."
        )
    return files


def corpus_documents(folder: Path, split: Split) -> Iterator[tuple[CorpusFile, str]]:
    """Yield every document of one split, with its file."""
    for file in corpus_files(folder):
        for text in file.documents(split):
            yield file, text


def read_text(path: Path) -> str:
    """Read a UTF-8 file that may be xz-compressed."""
    opener = lzma.open if path.suffix == ".xz" else open
    try:
        with opener(path, "rt", encoding="utf-8-sig") as file:
            return str(file.read())
    except (OSError, EOFError, UnicodeDecodeError, lzma.LZMAError) as error:
        raise InputError(f"{path} cannot be read as UTF-8 text: {error}") from error
