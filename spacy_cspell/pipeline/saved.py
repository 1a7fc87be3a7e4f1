"""A component's saved form: JSON with its settings and word lists, and its custom model's files."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import srsly

from ..errors import ConfigError
from ..model.folder import load_model
from . import model_copies

FORMAT_VERSION = 1
_STATE = "state.json"
_MODEL = "custom_model"
# spaCy writes a mapping's keys into config.cfg unquoted, and cannot read these back.
_BREAKS_CONFIG = re.compile(r"^[\s#;\[]|[=:\r\n]|\s$")


@dataclass(frozen=True)
class Saved:
    """The config that a component was made with, and the options that it runs with."""

    config: dict[str, Any]
    options: dict[str, Any]

    def was_given(self, key: str, value: Any) -> bool:
        """Say whether the saved component's config had this value."""
        return bool(self.config.get(key) == json.loads(json.dumps(value)))

    def to_disk(self, folder: Path) -> None:
        """Write the saved form to a folder."""
        rules = self.config.get("rules")
        for wrong in rules if isinstance(rules, dict) else ():
            if _BREAKS_CONFIG.search(wrong):
                raise ConfigError(
                    f"The pipeline cannot be saved: spaCy's config.cfg cannot hold {wrong!r} as a "
                    "key. Give `rules` as a list of [wrong, right] pairs, or as a file."
                )
        folder.mkdir(parents=True, exist_ok=True)
        model_copies.write(self.options["model"], folder / _MODEL)
        (folder / _STATE).write_bytes(self._state())

    @classmethod
    def from_disk(cls, folder: Path) -> "Saved":
        """Read what `to_disk` wrote."""
        path = folder / _STATE
        try:
            config, options = _parse(path.read_bytes(), str(path))
        except OSError as error:
            raise _damaged(str(path), error.strerror) from error
        model = model_copies.read(folder / _MODEL) if options["model"] else load_model()
        return cls(config, {**options, "model": model})

    def to_bytes(self) -> bytes:
        """Return the saved form as msgpack."""
        files = model_copies.pack(self.options["model"])
        return bytes(srsly.msgpack_dumps({"state": self._state(), "model": files}))

    @classmethod
    def from_bytes(cls, data: bytes) -> "Saved":
        """Read what `to_bytes` returned."""
        try:
            message = srsly.msgpack_loads(data)
            state, files = message["state"], dict(message.get("model", {}))
        except (ValueError, TypeError, KeyError) as error:
            raise _damaged("The component's data", repr(error)) from error
        config, options = _parse(state, "The component's data")
        model = model_copies.unpack(files) if options["model"] else load_model()
        return cls(config, {**options, "model": model})

    def _state(self) -> bytes:
        options = {**self.options, "model": not self.options["model"].is_default}
        state = {"format": FORMAT_VERSION, "config": self.config, "options": options}
        return json.dumps(state, ensure_ascii=False).encode("utf-8", "surrogatepass")


def _parse(data: bytes, source: str) -> tuple[dict[str, Any], dict[str, Any]]:
    try:
        state = json.loads(data)
        if state["format"] <= FORMAT_VERSION:
            return dict(state["config"]), {**state["options"], "model": state["options"]["model"]}
    except (ValueError, TypeError, KeyError) as error:
        raise _damaged(source, repr(error)) from error
    raise ConfigError(
        f"{source} has format {state['format']}, and this spacy-cspell reads formats up to "
        f"{FORMAT_VERSION}. Upgrade spacy-cspell."
    )


def _damaged(source: str, cause: str | None) -> ConfigError:
    return ConfigError(f"{source} is missing or damaged ({cause}). Save the pipeline again.")
