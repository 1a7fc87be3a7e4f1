"""The copy of a custom model that a saved pipeline carries. The default model is never copied."""

import os
import shutil
import tempfile
import weakref
from pathlib import Path

from ..errors import ModelError
from ..model.folder import Model, load_model
from ..model.manifest import MANIFEST, read_manifest

# By pipeline folder and manifest, so that the stages of a loaded pipeline share one model again.
_restored: weakref.WeakValueDictionary[tuple[Path | None, bytes], Model]
_restored = weakref.WeakValueDictionary()


def write(model: Model, folder: Path) -> None:
    """Copy a model to a folder, in place of an earlier copy."""
    if folder.resolve() == model.path:
        return
    names = _file_names(model)
    # Removed, not overwritten: a running process may have the old files mapped.
    shutil.rmtree(folder, ignore_errors=True)
    if names:
        folder.mkdir()
    for name in names:
        shutil.copyfile(model.path / name, folder / name)


def read(folder: Path) -> Model:
    """Open the copy in a component's folder."""
    model = load_model(folder)
    key = model.path.parent.parent, (folder / MANIFEST).read_bytes()
    shared = _restored.get(key)
    if shared is None or not shared.path.is_dir():
        shared = _restored[key] = model
    return shared


def pack(model: Model) -> dict[str, bytes]:
    """Return a model's files by name."""
    return {name: (model.path / name).read_bytes() for name in _file_names(model)}


def unpack(files: dict[str, bytes]) -> Model:
    """Open packed files from a temporary folder, which lasts as long as the model."""
    if MANIFEST not in files or any(Path(name).name != name for name in files):
        raise ModelError("The saved pipeline's model is damaged. Save the pipeline again.")
    key = None, files[MANIFEST]
    model = _restored.get(key)
    if model is None:
        folder = Path(tempfile.mkdtemp(prefix="spacy-cspell-"))
        try:
            for name, content in files.items():
                (folder / name).write_bytes(content)
            model = _restored[key] = load_model(folder)
        except BaseException:
            shutil.rmtree(folder, ignore_errors=True)
            raise
        weakref.finalize(model, _remove, folder, os.getpid())
    return model


def _remove(folder: Path, owner: int) -> None:
    if os.getpid() == owner:  # A forked worker must leave its parent's files alone.
        shutil.rmtree(folder, ignore_errors=True)


def _file_names(model: Model) -> list[str]:
    if model.is_default:
        return []
    if read_manifest(model.path, checksums=False) != model.manifest:
        raise ModelError(f"The model {model.path} has changed since it was loaded. Load it again.")
    return [*model.manifest["files"], MANIFEST]
