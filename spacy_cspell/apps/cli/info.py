"""`spacy-cspell info`: what is installed."""

import json
import platform
from typing import Annotated, Any, Literal

import typer

from ...errors import ConfigError, ModelError
from ...resources import DEFAULT_MODEL, cache_folder
from ...version import __version__
from .options import ModelFolder
from .terminal import printable


def version_line() -> str:
    """Return the versions of the package and of its model, without loading the model."""
    from ...model.manifest import read_manifest

    try:
        model = _model_version(read_manifest(DEFAULT_MODEL, checksums=False))
    except ModelError:
        model = "damaged"
    return f"spacy-cspell {__version__} (model {model})"


def _model_version(manifest: dict[str, Any]) -> str:
    return str(manifest.get("version") or "unversioned")


def info(
    model: ModelFolder = None,
    output_format: Annotated[
        Literal["text", "json"], typer.Option("--format", help="How to print it.")
    ] = "text",
) -> None:
    """Show the version, whether BERT is prepared, and the model's place and contents."""
    from ...model.folder import load_model

    loaded = load_model(model)
    manifest = {**loaded.manifest, "version": _model_version(loaded.manifest)}
    sizes = {name: entry["size"] for name, entry in manifest.pop("files").items()}
    facts = {
        "version": __version__,
        "python": platform.python_version(),
        "thorough": _thorough_facts(),
        "model": {"path": str(loaded.path), **manifest, "files": sizes},
    }
    if output_format == "json":
        print(json.dumps(facts, ensure_ascii=False))
    else:
        _print_tree(facts)


def _thorough_facts() -> dict[str, Any]:
    from ...engine.thorough import require_extra

    try:
        require_extra()
    except ConfigError as error:
        return {"prepared": False, "advice": str(error)}
    from ...engine.thorough.fetching import SOURCE, sound_graph

    cache = cache_folder()
    facts = {"prepared": False, "bert": SOURCE.name, "cache": str(cache)}
    try:
        if sound_graph(cache):
            return facts | {"prepared": True}
    except OSError as error:
        return facts | {"advice": f"The cache cannot be read: {error.strerror}."}
    return facts | {"advice": "`spacy-cspell download`, or the first use, prepares BERT."}


def _print_tree(facts: dict[str, Any], indent: str = "", unit: str = "") -> None:
    for key, value in facts.items():
        if isinstance(value, dict):
            print(printable(f"{indent}{key}:"))
            _print_tree(value, indent + "  ", " bytes" if key == "files" else "")
        else:
            shown = f"{value:,}" if type(value) is int else value
            print(printable(f"{indent}{key}: {shown}{unit}"))
