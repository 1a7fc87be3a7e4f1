"""Getting BERT: its files are downloaded or copied once, and its graph is kept in a cache."""

import hashlib
import os
import re
import sys
import zlib
from dataclasses import dataclass
from pathlib import Path
from textwrap import shorten
from urllib.parse import urlsplit

from filelock import FileLock

from ...errors import ModelError
from ...resources import cache_folder

_WEIGHTS, _VOCABULARY = "model.safetensors", "vocab.txt"
# Raised whenever the graph changes, so that a release never runs another release's.
_GRAPH_VERSION = 1
_LONGEST_EXPLANATION = 600
# A mirror's address may hold a password, which must not reach a log.
_CREDENTIALS = re.compile(r"//[^/\s]*@")


@dataclass(frozen=True)
class HubModel:
    """A model on the Hugging Face hub, with the SHA-256 of the files that are needed."""

    name: str
    revision: str
    layers: int
    checksums: dict[str, str]


SOURCE = HubModel(
    "google-bert/bert-base-chinese",
    "8f23c25b06e129b6c986331a13d8d025a92cf0ea",
    12,
    {
        _VOCABULARY: "45bbac6b341c319adc98a532532882e91a9cefc0329aa57bac9ae761c27b291c",
        _WEIGHTS: "3404a1ffd8da507042e8161013ba2a4fc49858b4e3f8fbf5ce5724f94883aec3",
    },
)


def prepare(folder: Path | None = None) -> Path:
    """Return the cached graph. If it is absent or damaged, build it from a folder or the hub."""
    cache = cache_folder()
    try:
        if graph := sound_graph(cache):
            return graph
        cache.mkdir(parents=True, exist_ok=True)
        # The system frees the lock of a process that dies. Whoever waited finds the graph made.
        with FileLock(cache / "bert.lock"):
            return sound_graph(cache) or _store(_build(folder), cache)
    except OSError as error:
        raise ModelError(
            f"BERT cannot be prepared in {cache}: {error.strerror or error}. It needs 120 MB "
            "there. Free some space, or set SPACY_CSPELL_CACHE to another folder."
        ) from error


def sound_graph(cache: Path) -> Path | None:
    """Return a cache's graph, unless it is absent or damaged."""
    graphs = sorted(cache.glob(f"bert-{_GRAPH_VERSION}-*.onnx"))
    return next((path for path in graphs if path.name == _name_of(path.read_bytes())), None)


def _name_of(graph: bytes) -> str:
    return f"bert-{_GRAPH_VERSION}-{zlib.crc32(graph):08x}.onnx"


def _store(graph: bytes, cache: Path) -> Path:
    for damaged in cache.glob(f"bert-{_GRAPH_VERSION}-*.onnx"):
        damaged.unlink()
    unfinished = cache / "bert.part"
    try:
        unfinished.write_bytes(graph)
        return unfinished.replace(cache / _name_of(graph))
    finally:
        unfinished.unlink(missing_ok=True)


def _build(folder: Path | None) -> bytes:
    from safetensors import safe_open

    from .graph import build_graph

    files = {name: _copied(folder, name) if folder else _fetched(name) for name in SOURCE.checksums}
    vocabulary = files[_VOCABULARY].read_bytes().decode()
    with safe_open(files[_WEIGHTS], "np") as weights:
        return build_graph(weights.get_tensor, SOURCE.layers, {"vocabulary": vocabulary})


def _copied(folder: Path, name: str) -> Path:
    path = folder / name
    if not path.is_file():
        raise ModelError(f"{folder} has no {name}. Copy it there from {SOURCE.name}.")
    if not _is_intact(path, name):
        raise ModelError(
            f"{path} is not the {name} of {SOURCE.name}: its checksum differs. Copy it again, "
            "byte for byte. A clone made without Git LFS holds only a pointer to the weights."
        )
    return path


def _fetched(name: str) -> Path:
    from huggingface_hub import constants, hf_hub_download, try_to_load_from_cache

    cached = try_to_load_from_cache(SOURCE.name, name, revision=SOURCE.revision)
    if isinstance(cached, str) and _is_intact(Path(cached), name):
        return Path(cached)
    # Xet fetches from its own servers whatever HF_ENDPOINT says, so a mirror needs it off.
    if os.environ.get("HF_ENDPOINT") and not os.environ.get("HF_HUB_DISABLE_XET"):
        constants.HF_HUB_DISABLE_XET = True
    print(f"spacy-cspell: downloading {name} of {SOURCE.name}, once.", file=sys.stderr)
    try:
        # Unforced, it would keep a spoilt copy, and go on asking a silent hub for seven minutes.
        path = hf_hub_download(SOURCE.name, name, revision=SOURCE.revision, force_download=True)
    except Exception as error:  # The hub's errors come from whichever HTTP library it uses.
        raise ModelError(f"{SOURCE.name} cannot be downloaded: {_remedy(error)}.") from error
    if not _is_intact(Path(path), name):
        raise ModelError(
            f"{name} of {SOURCE.name} was downloaded, but its checksum is wrong. Try again, set "
            "HF_ENDPOINT to another mirror, or run `spacy-cspell download --from FOLDER`."
        )
    return Path(path)


def _remedy(error: Exception) -> str:
    from huggingface_hub import constants

    if isinstance(error, OSError) and error.strerror and not isinstance(error, ConnectionError):
        return f"{error.strerror}. It needs 420 MB: free some, or set HF_HOME to another disk"
    host = urlsplit(constants.ENDPOINT).netloc.rpartition("@")[2]
    mirror = "another mirror" if os.environ.get("HF_ENDPOINT") else "a mirror"
    return (
        f"{host} did not serve it ({_explanation(error)}). Try again, set HF_ENDPOINT to {mirror}, "
        f"or copy {' and '.join(SOURCE.checksums)} into a folder and run "
        "`spacy-cspell download --from FOLDER`"
    )


def _explanation(error: BaseException) -> str:
    """Return what the hub or its client said. The client wraps that in advice of its own."""
    while error.__cause__ and str(error.__cause__) and not getattr(error, "server_message", None):
        error = error.__cause__
    said = _CREDENTIALS.sub("//", f"{type(error).__name__}: {error}")
    return shorten(said, _LONGEST_EXPLANATION).rstrip(".")


def _is_intact(path: Path, name: str) -> bool:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest() == SOURCE.checksums[name]
