"""A context once it is read: enough to check with, in any process. Less of it is saved."""

import hashlib
import io
from dataclasses import replace
from typing import Any

import numpy as np

from ...model.folder import Model, read_arrays
from ...text.alphabet import FIRST_HAN
from ...text.codes import Array, from_codes
from . import Project, Sentences, Tally
from .trigrams import fingerprints_by_number


class Counts:
    """A context's sentences, and the alphabet that they are encoded in."""

    def __init__(self, sentences: Sentences, symbols: str, project: Project | None = None) -> None:
        self._sentences, self._symbols = sentences, symbols
        self._projects = {} if project is None else {symbols: project}

    def __reduce__(self) -> tuple[Any, ...]:
        # The index is many times as large as the sentences, and is soon sorted again.
        return Counts, (self._sentences, self._symbols)

    def sentences(self, model: Model) -> Sentences:
        """Return the sentences as a model encodes them, which may not be the one that read them."""
        if model.alphabet.symbols == self._symbols:
            return self._sentences
        han = model.alphabet.ids(model.folding.fold(self._symbols[FIRST_HAN:], False))
        return _renumbered(self._sentences, np.r_[np.arange(FIRST_HAN, dtype=han.dtype), han])

    def project(self, model: Model) -> Project:
        """Return the index, made once."""
        symbols = model.alphabet.symbols
        if symbols not in self._projects:
            self._projects[symbols] = Project.of(self.sentences(model))
        return self._projects[symbols]

    def digest(self) -> str:
        """Return a name that only equal counts share."""
        digest = hashlib.sha256(self._symbols.encode())
        for array in self._sentences.arrays().values():
            digest.update(array.tobytes())
        return digest.hexdigest()

    def tally(self) -> Tally:
        """Return the counts of what recurs."""
        return Tally.of(self._sentences, self._symbols)


def to_archive(counts: Counts | Tally) -> bytes:
    """Return the saved form: an `.npz` archive of the counts of what recurs."""
    file = io.BytesIO()
    np.savez_compressed(file, **vars(counts.tally() if isinstance(counts, Counts) else counts))
    return file.getvalue()


def from_archive(data: bytes) -> Counts | Tally:
    """Read the saved form. Raises a ValueError, KeyError or TypeError if it is damaged."""
    arrays = read_arrays(io.BytesIO(data))
    if "alphabet" in arrays:  # Format 3 had whole sentences.
        return Counts(Sentences.from_arrays(arrays), from_codes(arrays["alphabet"]))
    return Tally(**arrays)


def _renumbered(sentences: Sentences, new_ids: Array) -> Sentences:
    ids = new_ids[sentences.ids]
    old, new = fingerprints_by_number(sentences.ids), fingerprints_by_number(ids)
    order = old.argsort()
    owners = new[order[old[order].searchsorted(sentences.latin_sentences)]]
    return Sentences.joined([replace(sentences, ids=ids, latin_sentences=owners)])
