"""Real errors, as pairs of aligned symbol ids."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...errors import InputError
from ...evaluation.sets.example import Example
from ...evaluation.sets.readers import read_examples
from ...model.folder import Model
from ...text.alphabet import FIRST_HAN
from ...text.codes import Array
from ...text.document import Document
from .corpus import read_text

PROOFREAD = "proofread"


@dataclass(frozen=True)
class Correction:
    """A text as written and as corrected."""

    origin: str
    written: str
    meant: str
    # Texts of one group, such as a book, share their terms and their typos.
    group: str = ""
    # Whether the language model has seen the text, so that no ranker may learn from it.
    in_corpus: bool = False


def read_corrections(folder: Path) -> list[Correction]:
    """Read every set in a folder, or one that is given in its place."""
    files = sorted(folder.glob("*.*"))
    paths = [path for path in files if {".jsonl", ".tsv"} & set(map(str.lower, path.suffixes))]
    corrections = [
        correction
        for path in ([folder] if folder.is_file() else paths)
        for correction in corrections_among(read_examples(path), path.name.split(".")[0])
    ]
    if not corrections:
        raise InputError(
            f"{folder} holds no corrections: put .jsonl files there, with `source` and `target`."
        )
    return corrections


def read_proofread(folder: Path | None) -> list[Correction]:
    """Read the chapters of the proofread books in a folder, if there is one."""
    return [
        Correction(PROOFREAD, chapter, chapter, path.name.split(".")[0])
        for path in (sorted(folder.glob("*.txt*")) if folder else ())
        for chapter in read_text(path).strip("\n").split("\n\n")
    ]


def corrections_among(examples: Iterable[Example], origin: str) -> list[Correction]:
    """Return the examples that have a correction."""
    return [
        Correction(
            origin,
            example.source,
            example.target,
            str(example.extra.get("repo", "")),
            bool(example.extra.get("in_corpus")),
        )
        for example in examples
        if example.target is not None
    ]


def aligned_ids(
    corrections: Iterable[Correction], model: Model
) -> Iterator[tuple[bool, Array, Array]]:
    """Yield whether each text is Traditional, and its ids as written and as meant.

    A text whose correction changes its length is left out.
    """
    for correction in corrections:
        if len(correction.written) != len(correction.meant):
            continue
        document = Document.read(correction.written, model.folding)
        written = model.alphabet.ids(document.folded)
        meant = model.alphabet.ids(model.folding.fold(correction.meant, document.traditional))
        both_han = (written >= FIRST_HAN) & (meant >= FIRST_HAN)
        yield document.traditional, written, np.where(both_han, meant, written)
