"""A component's saved form: JSON with its settings and word lists, its counts, and its model."""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import srsly

from ..context.counts import Counts
from ..errors import ConfigError
from ..model.folder import Model, load_model
from . import model_copies
from .config_file import require_savable

# Format 2 is this one without `ignore`, `terms`, `context` and `context_texts`.
FORMAT_VERSION = 3
_STATE, _COUNTS = "state.json", "context.npz"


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
        require_savable(self.config)
        folder.mkdir(parents=True, exist_ok=True)
        copy = model_copies.write(self.options.get("model"), folder)
        if counts := self.options.get("context"):
            (folder / _COUNTS).write_bytes(counts.to_bytes())
        else:
            (folder / _COUNTS).unlink(missing_ok=True)
        (folder / _STATE).write_bytes(self._state(copy))
        model_copies.remove_others(folder, copy)

    @classmethod
    def from_disk(cls, folder: Path, exclude: Iterable[str] = ()) -> "Saved":
        """Read what `to_disk` wrote."""
        path = folder / _STATE
        try:
            saved = _parse(path.read_bytes(), str(path))
        except OSError as error:
            raise _damaged(str(path), error.strerror) from error
        saved = saved.without(exclude)._with_model(lambda name: model_copies.read(folder, name))
        return saved._with_counts((folder / _COUNTS).read_bytes, str(folder / _COUNTS))

    def to_bytes(self) -> bytes:
        """Return the saved form as msgpack."""
        files = model_copies.pack(self.options.get("model"))
        state = self._state(model_copies.FOLDER if files else None)
        counts = self.options.get("context")
        message = {"state": state, "model": files, "context": counts and counts.to_bytes()}
        return bytes(srsly.msgpack_dumps(message))

    @classmethod
    def from_bytes(cls, data: bytes, exclude: Iterable[str] = ()) -> "Saved":
        """Read what `to_bytes` returned."""
        try:
            message = srsly.msgpack_loads(data)
            state, files = message["state"], dict(message.get("model", {}))
        except (ValueError, TypeError, KeyError) as error:
            raise _damaged("The component's data", repr(error)) from error
        saved = _parse(state, "The component's data")
        saved = saved.without(exclude)._with_model(lambda _: model_copies.unpack(files))
        return saved._with_counts(lambda: message["context"], "The component's data")

    def _with_model(self, open_copy: Callable[[str], Model]) -> "Saved":
        if "model" in self.options:
            copy = self.options["model"]
            self.options["model"] = open_copy(copy) if copy else load_model()
        return self

    def _with_counts(self, read: Callable[[], bytes], source: str) -> "Saved":
        if self.options.get("context"):
            try:
                self.options["context"] = Counts.from_bytes(read())
            except OSError as error:
                raise _damaged(source, error.strerror) from error
            except (ValueError, TypeError, KeyError) as error:
                raise _damaged(source, repr(error)) from error
        return self

    def _state(self, model_copy: str | None) -> bytes:
        beside = {"model": model_copy, "context": _COUNTS if self.options.get("context") else None}
        options = {key: beside.get(key, value) for key, value in self.options.items()}
        state = {"format": FORMAT_VERSION, "sort": self.sort, "config": self.config}
        text = json.dumps({**state, "options": options}, ensure_ascii=False)
        return text.encode("utf-8", "surrogatepass")


def _parse(data: bytes, source: str) -> Saved:
    try:
        state = json.loads(data)
        if state["format"] == 1:
            state = _from_format_1(state)
        if state["format"] <= FORMAT_VERSION:
            return Saved(state["sort"], dict(state["config"]), dict(state["options"]))
    except (ValueError, TypeError, KeyError) as error:
        raise _damaged(source, repr(error)) from error
    raise ConfigError(
        f"{source} has format {state['format']}, and this spacy-cspell reads formats up to "
        f"{FORMAT_VERSION}. Upgrade spacy-cspell."
    )


def _from_format_1(state: dict[str, Any]) -> dict[str, Any]:
    """It had every setting and no sort, and its model's copy had one name."""
    options = state["options"]
    sort = "checker" if "mode" in options else "baseline" if "system" in options else "stage"
    copy = model_copies.FOLDER if options["model"] else None
    return {**state, "format": 2, "sort": sort, "options": {**options, "model": copy}}


def _damaged(source: str, cause: str | None) -> ConfigError:
    return ConfigError(f"{source} is missing or damaged ({cause}). Save the pipeline again.")
