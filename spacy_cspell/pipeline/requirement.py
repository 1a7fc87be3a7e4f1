"""Naming this package in a pipeline's requirements.

`spacy package` finds plugins by itself only if setuptools built them.
"""

import re
from pathlib import Path
from typing import Any

import srsly

from ..migrations import requirement_line
from ..version import __version__

_PACKAGE = "spacy-cspell"
_OUR_LINE = re.compile(r"\s*(spacy[-_.]cspell)(?![\w.-])(?:\s*\[([^\]]*)\])?", re.IGNORECASE)


def is_in(meta: dict[str, Any]) -> bool:
    """Say whether a pipeline's meta has the requirement."""
    return any(map(_OUR_LINE.match, meta.get("requirements", [])))


def add_to_meta(meta: dict[str, Any], extras: set[str]) -> bool:
    """Add the requirement to a pipeline's meta, and say whether that changed it."""
    earlier = meta.get("requirements", [])
    lines = list(map(requirement_line, earlier))
    if not is_in(meta):
        lines.append(f"{_PACKAGE}>={__version__}")
    meta["requirements"] = [_with_extras(line, extras) for line in lines] if extras else lines
    return bool(meta["requirements"] != earlier)


def add_beside(folder: Path, extras: set[str]) -> None:
    """Add it to the meta.json that spaCy has just written beside a component's folder.

    A sourced component has no other way to its new pipeline.
    """
    path = folder.parent / "meta.json"
    try:
        meta = srsly.read_json(path)
        is_ours = folder.name in meta["components"] and "spacy_version" in meta
    except (OSError, ValueError, KeyError, TypeError):
        return  # The component is being saved alone.
    if is_ours and add_to_meta(meta, extras):
        srsly.write_json(path, meta)


def _with_extras(line: str, extras: set[str]) -> str:
    ours = _OUR_LINE.match(line)
    if not ours:
        return line
    named = sorted({*re.findall(r"[\w.-]+", ours[2] or ""), *extras})
    return f"{ours[1]}[{','.join(named)}]{line[ours.end() :]}"
