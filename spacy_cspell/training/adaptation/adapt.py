"""Adapting a model to a field's text and a source's errors. This needs no extra and no compiler."""

import gc
import shutil
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import numpy as np

from ...errors import InputError
from ...model.bigrams import STEPS
from ...model.field import FIELD_SHARE
from ...model.folder import FIELD_FILE, Model
from ...model.key_table import unpack
from ...model.manifest import MANIFEST, write_manifest
from ...text.codes import Array
from ..channel.error_model import count_errors
from ..sources.real_errors import Correction
from .field_text import FieldText, count_field_text, lexicon_with_terms
from .restraint import restraint

# The user's errors say more of the user's text than the public sets' do.
_OWN_ERROR_WEIGHT = 5


def adapt_model(
    base: Model, texts: Iterable[str], corrections: Sequence[Correction], output: Path
) -> dict[str, int]:
    """Write a copy of a model that has learnt from texts and errors, and return what it learnt."""
    if output.exists() and (not output.is_dir() or any(output.iterdir())):
        raise InputError(f"{output} already exists. Give --output a new or empty folder.")
    field = count_field_text(texts, base)
    if not field.han_characters and not corrections:
        raise InputError("There is no Chinese text to learn from in these files.")
    lexicon, new_words = lexicon_with_terms(base, field)
    errors = count_errors(corrections, base)
    error_model = with_errors(base, errors)
    learnt = {
        "characters": field.han_characters,
        "new_words": new_words,
        "corrected_texts": len(corrections),
    }
    output.parent.mkdir(parents=True, exist_ok=True)
    # Built beside its place and then moved, so that a folder is whole or absent.
    with tempfile.TemporaryDirectory(dir=output.parent, prefix=".adapting-") as temporary:
        folder = Path(temporary) / "model"
        folder.mkdir()
        for name in [*base.manifest["files"], MANIFEST]:
            shutil.copyfile(base.path / name, folder / name)
        _save(folder / "confusions.npz", with_pairs(base, errors["keys"]))
        _save(folder / "error_model.npz", error_model)
        # Measured before the field's text goes in, which may hold the corrected texts themselves.
        more = restraint(base, Model(folder), corrections) if corrections else 0.0
        gc.collect()  # Windows moves no folder while that model's files are mapped.
        error_model["restraint"] = np.array(base.error_model.restraint + more)
        _save(folder / "error_model.npz", error_model)
        _save(folder / FIELD_FILE, _field_ngrams(base, field))
        _save(folder / "lexicon.npz", lexicon)
        np.save(folder / "bigrams.npy", _with_bigrams(base, field))
        write_manifest(folder, name=output.resolve().name, adapted=learnt)
        if output.exists():
            output.rmdir()
        folder.rename(output)
    return learnt


def _save(path: Path, arrays: Mapping[str, Array]) -> None:
    np.savez(path, **arrays)  # type: ignore[arg-type]


def _summed(tables: Sequence[Mapping[str, Array]]) -> dict[str, Array]:
    keys, rows = np.unique(np.concatenate([t["keys"] for t in tables]), return_inverse=True)
    every = np.concatenate([table["counts"] for table in tables])
    counts = np.zeros((len(keys), *every.shape[1:]), np.uint32)
    np.add.at(counts, rows, every)
    return {"keys": keys, "counts": counts}


def _field_ngrams(base: Model, field: FieldText) -> dict[str, Array]:
    tables = [{"keys": field.keys, "counts": field.counts, "symbol_counts": field.symbol_counts}]
    if FIELD_FILE in base.manifest["files"]:
        tables.append(base.arrays(FIELD_FILE))
    symbol_counts = np.sum([table["symbol_counts"] for table in tables], axis=0)
    return _summed(tables) | {"symbol_counts": symbol_counts}


def with_errors(base: Model, errors: Mapping[str, Array]) -> dict[str, Array]:
    """Return the error model's arrays with a user's errors added."""
    known = base.error_model.arrays
    weighted = {"keys": errors["keys"], "counts": errors["counts"] * _OWN_ERROR_WEIGHT}
    uses = known["uses"] + errors["uses"] * _OWN_ERROR_WEIGHT
    return {**known, **_summed([known, weighted]), "uses": uses}


def with_pairs(base: Model, error_keys: Array) -> dict[str, Array]:
    """Return the confusion sets with every pair that the user's errors have."""
    confusions, arrays = base.confusions, base.arrays("confusions.npz")
    _, written, meant, _ = unpack(error_keys).T
    new = np.setdiff1d(written.astype(np.uint32) << 16 | meant, confusions.keys)
    places = confusions.keys.searchsorted(new)
    arrays["sizes"] += np.bincount(new >> 16, minlength=len(arrays["sizes"])).astype(np.uint16)
    arrays["meant"] = np.insert(arrays["meant"], places, new & 0xFFFF)
    return arrays | {name: np.insert(arrays[name], places, 0) for name in ("relations", "shape")}


def _with_bigrams(base: Model, field: FieldText) -> Array:
    """Return the bigram table with the field's pairs raised, so that the pruning lets them in."""
    bigrams, bonds = base.bigrams, np.load(base.file("bigrams.npy"))
    _, longer, first, second = unpack(field.keys).T
    kept = (longer == 0) & (np.maximum(first, second) < bigrams.size - 1)
    first, second = first[kept], second[kept]
    chances = FIELD_SHARE * (field.counts[kept] - 0.75) / (field.symbol_counts[first] + 2)
    raised = (np.log10(chances) - bigrams.backoff[first] - bigrams.continuation[second]) * STEPS
    bonds[first, second] = np.maximum(bonds[first, second], raised.clip(0, 255))
    return np.asarray(bonds)
