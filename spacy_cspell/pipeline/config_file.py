"""What spaCy's config.cfg does to a setting."""

import configparser
import json
import re
from typing import Any

from thinc.api import Config

from ..errors import ConfigError

# spaCy writes a mapping's keys into config.cfg unquoted, and cannot read these back.
_BREAKS_CONFIG = re.compile(r"^[\s#;\[]|[=:\r\n]|\s$")


def is_reloaded(value: Any, saved: Any) -> bool:
    """Say whether a value is the saved one, or what `spacy.load` makes of it: `$` is doubled."""
    value = json.loads(json.dumps(value))
    return bool(value == saved or (has_dollar(saved) and value == _reloaded(saved)))


def require_savable(config: dict[str, Any]) -> None:
    """Raise a ConfigError if `spacy.load` would fail on a setting."""
    rules = config.get("rules")
    for wrong in rules if isinstance(rules, dict) else ():
        if _BREAKS_CONFIG.search(wrong):
            raise ConfigError(
                f"The pipeline cannot be saved: spaCy's config.cfg cannot hold {wrong!r} as a "
                "key. Give `rules` as a list of [wrong, right] pairs, or as a file."
            )
    for key, value in config.items():
        if "${" in json.dumps(value) and _reloaded(value) is None:
            what = "such texts as files, in `context`" if key == "context_texts" else "it as a file"
            raise ConfigError(
                f"The pipeline cannot be saved: spaCy's config.cfg takes the '${{' in `{key}` for "
                f"a variable. Give {what}."
            )


def has_dollar(value: Any) -> bool:
    """Say whether a value has the sign that config.cfg gives a meaning."""
    return "$" in json.dumps(value)


def _reloaded(value: Any) -> Any:
    try:
        text = Config({"component": {"setting": value}}).to_str()
        return Config().from_str(text, interpolate=False).interpolate()["component"]["setting"]
    except (ValueError, configparser.Error):
        return None
