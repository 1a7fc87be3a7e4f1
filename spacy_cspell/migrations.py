"""What earlier releases stored, turned into today's form as it loads.

Two things need the engine, and so lie there: the first model folders' rankers in
`ranking/older_models.py`, and the context of a pipeline of format 3 in `project/counts.py`.
"""

import re
from typing import Any

from .version import __version__

_FINDING_FIELDS = "start end text suggestions kind confidence message sources evidence"
_OLD_MINIMUM = re.compile(r"^(spacy-cspell(?:\[thorough\])?>=)0\.[12]\.0$")


def finding_state(state: dict[str, Any] | list[Any]) -> dict[str, Any]:
    """Release 0.1.0 pickled only a finding's values."""
    is_old = isinstance(state, list)
    return dict(zip(_FINDING_FIELDS.split(), state, strict=True) if is_old else state)


def record_anchor(copy: dict[str, Any]) -> tuple[str, int]:
    """Return the text that a Doc's record lies at, and how far into its span that starts.

    Release 0.1.0 stored no anchor, so the finding's own text stands for one.
    """
    return (copy["anchor"], 0) if "anchor" in copy else (copy["text"], copy["start"])


def component_state(state: dict[str, Any]) -> dict[str, Any]:
    """Format 1 had no sort, and one name for its model's copy. Later ones only lack settings."""
    if state["format"] != 1:
        return state
    options = state["options"]
    sort = "checker" if "mode" in options else "baseline" if "system" in options else "stage"
    copy = "custom_model" if options["model"] else None
    return {**state, "format": 2, "sort": sort, "options": {**options, "model": copy}}


def requirement_line(line: str) -> str:
    """Raise the minimum that an earlier release wrote: it cannot open what this one saves."""
    return _OLD_MINIMUM.sub(rf"\g<1>{__version__}", line)
