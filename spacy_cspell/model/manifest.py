"""The manifest of a model folder: its format version, and its files' sizes and checksums."""

import json
import zlib
from pathlib import Path
from typing import Any

from ..errors import ModelError

FORMAT_VERSION = 2
MANIFEST = "manifest.json"
_REMEDY = "Copy or train the model again."


def write_manifest(folder: Path, **facts: Any) -> None:
    """Record the folder's files, with any facts about the model. Earlier facts are kept."""
    path = folder / MANIFEST
    earlier = json.loads(path.read_text(encoding="utf-8")) if path.exists() else {}
    files = {
        file.name: {"size": file.stat().st_size, "crc32": _checksum(file)}
        for file in sorted(folder.iterdir())
        if file.is_file() and file.name != MANIFEST and not file.name.startswith(".")
    }
    manifest = {**earlier, "format": FORMAT_VERSION, **facts, "files": files}
    path.write_text(json.dumps(manifest, indent=2, ensure_ascii=False) + "\n", encoding="utf-8")


def read_manifest(folder: Path, *, checksums: bool) -> dict[str, Any]:
    """Read the manifest and check the folder's files against it."""
    path = folder / MANIFEST
    if not path.is_file():
        cause = f"has no {MANIFEST}" if folder.is_dir() else "is not a folder that exists"
        raise ModelError(
            f"The model {folder} {cause}. Give `model` a folder written by `spacy-cspell train` "
            "or `spacy-cspell adapt`, or leave it unset for the default model."
        )
    try:
        manifest: dict[str, Any] = json.loads(path.read_text(encoding="utf-8"))
        too_new = manifest["format"] > FORMAT_VERSION
        files = {} if too_new else manifest["files"]
        expected = {name: (entry["size"], entry["crc32"]) for name, entry in files.items()}
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise ModelError(f"{path} is damaged ({error!r}). {_REMEDY}") from error
    if too_new:
        raise ModelError(
            f"The model {folder} has format {manifest['format']}, and this spacy-cspell reads "
            f"formats up to {FORMAT_VERSION}. Upgrade spacy-cspell."
        )
    for name, (size, checksum) in expected.items():
        file = folder / name
        if Path(name).name != name or not file.is_file():
            raise ModelError(f"The model {folder} is damaged: {name} is missing. {_REMEDY}")
        if file.stat().st_size != size or (checksums and _checksum(file) != checksum):
            raise ModelError(f"The model {folder} is damaged: {name} has changed. {_REMEDY}")
    return manifest


def _checksum(path: Path) -> int:
    checksum = 0
    with path.open("rb") as file:
        while block := file.read(1 << 20):
            checksum = zlib.crc32(block, checksum)
    return checksum
