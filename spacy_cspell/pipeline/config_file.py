"""What spaCy's config.cfg does to a setting, and what stands there for one that it may not hold."""

import configparser
import json
import re
from typing import Any

from thinc.api import Config

from ..settings import Settings

# Saved pipelines have this in their config, so it must not change.
APART = "<saved with the component>"
# spaCy writes a mapping's keys into config.cfg unquoted, and cannot read these back.
_BREAKS_CONFIG = re.compile(r"^[\s#;\[]|[=:\r\n]|\s$")


def is_reloaded(value: Any, saved: Any) -> bool:
    """Say whether a value is the saved one, or what `spacy.load` makes of it: `$` is doubled."""
    value = json.loads(json.dumps(value))
    return bool(value in (saved, APART) or (has_dollar(saved) and value == _reloaded(saved)))


def as_written(config: dict[str, Any]) -> dict[str, Any]:
    """Return a config that has no text of the context, and that `spacy.load` can read."""
    unsaved = Settings.unsaved_keys()
    return {key: None if key in unsaved else _written(key, value) for key, value in config.items()}


def _written(key: str, value: Any) -> Any:
    if key == "context_texts":
        return APART if value else value
    if key == "rules" and isinstance(value, dict) and any(map(_BREAKS_CONFIG.search, value)):
        value = [list(pair) for pair in value.items()]
    is_taken_for_variable = "${" in json.dumps(value) and _reloaded(value) is None
    return APART if is_taken_for_variable else value


def has_dollar(value: Any) -> bool:
    """Say whether a value has the sign that config.cfg gives a meaning."""
    return "$" in json.dumps(value)


def _reloaded(value: Any) -> Any:
    try:
        text = Config({"component": {"setting": value}}).to_str()
        return Config().from_str(text, interpolate=False).interpolate()["component"]["setting"]
    except (ValueError, configparser.Error):
        return None
