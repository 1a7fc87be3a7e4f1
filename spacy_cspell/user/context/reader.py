"""From a context's files to their index, reading no file's prose twice.

A file's sentences are cached under the hash of its bytes, so a copy or a fresh checkout finds
them, and no edit goes unnoticed. The index is cached under the hash of those hashes.
"""

import hashlib
import os
from collections.abc import Iterable
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from weakref import WeakValueDictionary

import numpy as np

from ...engine.project import INDEX_VERSION, Project, Sentences
from ...errors import ConfigError, InputError, cause_of
from ...formats.blocks import read_blocks
from ...formats.file_types import type_of
from ...formats.layouts import layouts_of
from ...formats.unreadable import require_readable
from ...model.folder import Model
from ...text.layout import Layout
from ...version import __version__
from ..configuration.context_files import ContextFiles
from . import limits, listings
from .cache import Cache
from .files import File, files_of

# By their files' hashes, so that all the checkers of a process with the same context share it.
_in_use: WeakValueDictionary[str, Project] = WeakValueDictionary()


class ContextReader:
    """One reading of a context. A folder's file that cannot be read gets one of the `notices`."""

    def __init__(self, context: ContextFiles, model: Model) -> None:
        self._context, self._model = context, model
        self.notices: list[str] = []
        self._cache = Cache()
        characters = model.manifest["files"].get("characters.npz")
        self._basis = (__version__, INDEX_VERSION, characters, context.encoding)
        self._parts: dict[str, Sentences] = {}
        self._characters = 0

    def project(self) -> Project:
        """Return the index of the files as they now are. The cache drops what they are no more."""
        try:
            files = files_of(self._context, self._pass_over, self.notices.append)
            limits.require_few_bytes(files)
            return self._project_of(files)
        finally:
            self._cache.prune(listings.wanted(self._cache))

    def _project_of(self, files: list[File]) -> Project:
        keys = self._scan(files, load=False)
        name = self._index_name(keys)
        project = _in_use.get(name) or self._cached(name)
        if project is None:
            keys = self._scan(keys, load=True)
            name = self._index_name(keys)
            parts = [self._parts.pop(key) for key in sorted(set(keys.values()))]
            project = Project.of(Sentences.joined(parts))
            self._cache.put(name, project.arrays())
        paths = sorted({os.path.realpath(path) for path in self._context.paths})
        listings.put(self._cache, self._hash(paths, self._context.include), keys, name)
        return _in_use.setdefault(name, project)

    def _scan(self, files: Iterable[File], *, load: bool) -> dict[File, str]:
        """Return the keys of the files that can be read. Unless `load`, cached ones stay there."""
        keys = {}
        for file in files:
            try:
                data = Path(file.name).read_bytes()
                key = self._hash(file.file_type, hashlib.sha256(data).hexdigest())
                if key not in self._parts and (load or not self._cache.has(key)):
                    self._parts[key] = self._sentences(key, file, data)
            except (InputError, OSError) as error:
                if file.is_named:
                    raise ConfigError(
                        f"The `context` file {file.name}: {cause_of(error)}"
                    ) from error
                self._pass_over(file.name, error)
            else:
                keys[file] = key
        return keys

    def _sentences(self, key: str, file: File, data: bytes) -> Sentences:
        if arrays := self._cache.get(key):
            with suppress(KeyError):
                sentences = Sentences.from_arrays(arrays)
                self._count(int(arrays["characters"]))
                return sentences
        texts, layouts = prose_of(file, data, self._context.encoding)
        self._count(characters := sum(map(len, texts)))
        sentences = Sentences.of(texts, self._model, layouts)
        self._cache.put(key, sentences.arrays() | {"characters": np.array(characters)})
        return sentences

    def _count(self, characters: int) -> None:
        self._characters += characters
        limits.require_few_characters("context", self._characters)

    def _cached(self, name: str) -> Project | None:
        if arrays := self._cache.get(name):
            with suppress(KeyError):
                return Project.from_arrays(arrays)
        return None

    def _index_name(self, keys: dict[File, str]) -> str:
        return f"index-{self._hash(sorted(set(keys.values())))}"

    def _hash(self, *facts: Iterable[str]) -> str:
        return hashlib.sha256(ascii((self._basis, facts)).encode()).hexdigest()[:40]

    def _pass_over(self, name: str, error: Exception) -> None:
        self.notices.append(f"The context passes over {name}: {cause_of(error)}")


def prose_of(file: File, data: bytes, encoding: str | None) -> tuple[list[str], list[Layout]]:
    """Return the texts that `check` would check, and their layouts. Raises an InputError."""
    if not type_of(file.name):
        require_readable(file.name)
    texts: list[str] = []
    layouts: list[Layout] = []
    for block in read_blocks(BytesIO(data), file.file_type, encoding=encoding):
        prose = block.open().prose
        texts += [prose.text[start:end] for start, end in prose.documents()]
        layouts += layouts_of(prose)
    return texts, layouts
