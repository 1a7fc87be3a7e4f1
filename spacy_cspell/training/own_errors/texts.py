"""The user's pairs and right text, as rows in folds."""

from collections.abc import Iterator
from pathlib import Path

from ...errors import InputError
from ...evaluation.sets.rows import read_data_file
from ...formats.blocks import read_prose
from ...formats.file_types import is_taken_from_folders
from ...formats.limits import DOCUMENT_FILE, require_within
from ...text.codes import is_han
from ...text.sentences import split_sentences
from ..job import Job
from ..rankers.texts import Row, in_folds
from ..sources.real_errors import PROOFREAD, Correction, read_corrections


def own_rows(job: Job) -> list[Row]:
    """Return the pairs, and the right text's other sentences."""
    pairs = read_corrections(job.errors)
    in_pairs = {sentence for pair in pairs for sentence in split_sentences(pair.meant)}
    texts = _texts_in(job.proofread) if job.proofread else ()
    found = (sentence.strip() for text in texts for sentence in split_sentences(text))
    sentences = dict.fromkeys(sentence for sentence in found if any(map(is_han, sentence)))
    right = [Correction(PROOFREAD, each, each) for each in sentences if each not in in_pairs]
    return in_folds(job, pairs + right)


def _texts_in(place: Path) -> Iterator[str]:
    files = (p for p in sorted(place.rglob("*.*")) if is_taken_from_folders(_name(p)))
    paths = [place] if place.is_file() else [path for path in files if path.is_file()]
    if not paths:
        raise InputError(f"{place} holds no right text: put files such as .txt or .md there.")
    for path in paths:
        data = read_data_file(path).encode() if path.suffix == ".xz" else path.read_bytes()
        try:
            require_within(len(data), DOCUMENT_FILE, "the file")
            yield read_prose(_name(path), data)
        except InputError as error:
            raise InputError(f"{path}: {error}") from error


def _name(path: Path) -> str:
    return path.name.removesuffix(".xz")
