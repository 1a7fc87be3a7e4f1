"""A Chinese spell checker for spaCy. The names below are its public Python interface."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .version import __version__ as __version__

if TYPE_CHECKING:
    from . import registry
    from .checker import Checker
    from .errors import ConfigError, CspellError, InputError, ModelError
    from .finding import Finding, apply_findings
    from .kinds import KINDS
    from .pipeline.drawing import render

__all__ = [
    "KINDS",
    "Checker",
    "ConfigError",
    "CspellError",
    "Finding",
    "InputError",
    "ModelError",
    "apply_findings",
    "registry",
    "render",
]

_MODULES = {
    "Checker": "checker",
    "render": "pipeline.drawing",
    "KINDS": "kinds",
    **dict.fromkeys(("Finding", "apply_findings"), "finding"),
    **dict.fromkeys(("ConfigError", "CspellError", "InputError", "ModelError"), "errors"),
}


def __getattr__(name: str) -> Any:
    # spaCy imports this package for every pipeline, English ones too, so nothing loads until used.
    if name == "registry":
        return import_module(".registry", __name__)
    if name in _MODULES:
        return getattr(import_module(f".{_MODULES[name]}", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
