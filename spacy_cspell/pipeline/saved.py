"""A component's saved form: JSON with its settings and word lists, its counts, and its model."""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import srsly

from ..engine.project.counts import from_archive, to_archive
from ..errors import ConfigError
from ..migrations import component_state
from ..model.folder import Model, load_model
from . import model_copies

FORMAT_VERSION = 4
_STATE = "state.json"
_ARCHIVES = {key: f"{key}.npz" for key in ("context", "context_texts")}


@dataclass(frozen=True)
class Saved:
    """A component's sort, the config that it was made with, and the options that it runs with.

    A setting that was excluded, or is newer than the saved form, is missing from both.
    """

    sort: str
    config: dict[str, Any]
    options: dict[str, Any]

    def without(self, exclude: Iterable[str]) -> "Saved":
        """Leave some settings out."""
        keys = self.options.keys() - ({exclude} if isinstance(exclude, str) else set(exclude))
        config = {key: value for key, value in self.config.items() if key in keys}
        return Saved(self.sort, config, {k: v for k, v in self.options.items() if k in keys})

    def to_disk(self, folder: Path) -> None:
        """Write the saved form to a folder."""
        folder.mkdir(parents=True, exist_ok=True)
        copy = model_copies.write(self.options.get("model"), folder)
        for key, name in _ARCHIVES.items():
            if counts := self.options.get(key):
                (folder / name).write_bytes(to_archive(counts))
            else:
                (folder / name).unlink(missing_ok=True)
        (folder / _STATE).write_bytes(self._state(copy))
        model_copies.remove_others(folder, copy)

    @classmethod
    def from_disk(cls, folder: Path, exclude: Iterable[str] = ()) -> "Saved":
        """Read what `to_disk` wrote."""
        path = folder / _STATE
        try:
            saved = _parse(path.read_bytes(), str(path))
        except OSError as error:
            raise _damaged(str(path), error) from error
        saved = saved.without(exclude)._with_model(lambda name: model_copies.read(folder, name))
        for key, name in _ARCHIVES.items():
            saved._read_counts(key, (folder / name).read_bytes, str(folder / name))
        return saved

    def to_bytes(self) -> bytes:
        """Return the saved form as msgpack."""
        files = model_copies.pack(self.options.get("model"))
        state = self._state(model_copies.FOLDER if files else None)
        archives = {key: to_archive(v) for key in _ARCHIVES if (v := self.options.get(key))}
        return bytes(srsly.msgpack_dumps({"state": state, "model": files, **archives}))

    @classmethod
    def from_bytes(cls, data: bytes, exclude: Iterable[str] = ()) -> "Saved":
        """Read what `to_bytes` returned."""
        source = "The component's data"
        try:
            message = srsly.msgpack_loads(data)
            state, files = message["state"], dict(message.get("model", {}))
        except (ValueError, TypeError, KeyError) as error:
            raise _damaged(source, error) from error
        saved = _parse(state, source).without(exclude)
        saved = saved._with_model(lambda _: model_copies.unpack(files))
        for key in _ARCHIVES:
            saved._read_counts(key, partial(message.__getitem__, key), source)
        return saved

    def _with_model(self, open_copy: Callable[[str], Model]) -> "Saved":
        if "model" in self.options:
            copy = self.options["model"]
            self.options["model"] = open_copy(copy) if copy else load_model()
        return self

    def _read_counts(self, key: str, read: Callable[[], bytes], source: str) -> None:
        if self.options.get(key) == _ARCHIVES[key]:
            try:
                self.options[key] = from_archive(read())
            except (OSError, ValueError, TypeError, KeyError) as error:
                raise _damaged(source, error) from error

    def _state(self, model_copy: str | None) -> bytes:
        beside = {key: name if self.options.get(key) else None for key, name in _ARCHIVES.items()}
        beside["model"] = model_copy
        options = {key: beside.get(key, value) for key, value in self.options.items()}
        state = {"format": FORMAT_VERSION, "sort": self.sort, "config": self.config}
        text = json.dumps({**state, "options": options}, ensure_ascii=False)
        return text.encode("utf-8", "surrogatepass")


def _parse(data: bytes, source: str) -> Saved:
    try:
        state = component_state(json.loads(data))
        if state["format"] <= FORMAT_VERSION:
            return Saved(state["sort"], dict(state["config"]), dict(state["options"]))
    except (ValueError, TypeError, KeyError) as error:
        raise _damaged(source, error) from error
    raise ConfigError(
        f"{source} has format {state['format']}, and this spacy-cspell reads formats up to "
        f"{FORMAT_VERSION}. Upgrade spacy-cspell."
    )


def _damaged(source: str, error: Exception) -> ConfigError:
    cause = error.strerror if isinstance(error, OSError) else repr(error)
    return ConfigError(f"{source} is missing or damaged ({cause}). Save the pipeline again.")
