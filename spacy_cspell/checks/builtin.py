"""The checks that propose findings with a confidence of their own."""

from collections.abc import Callable, Iterable
from importlib import import_module

from .. import registry
from ..finding import KINDS, Finding
from ..model.folder import Model
from ..text.document import Document

Check = Callable[[Document, Model], Iterable[Finding]]

# Each module registers one check under its own name, and reports this kind.
_KIND_OF_MODULE = {
    "stray_forms": "typo",
    "quotations": "idiom",
    "repeats": "extra",
    **{kind: kind for kind in ("script", "variant", "cantonese", "date", "bracket", "english")},
}


def checks_for(kinds: frozenset[str]) -> list[Check]:
    """Return the registered checks, users' included, less those whose kind is switched off."""
    for module, kind in _KIND_OF_MODULE.items():
        if kind in kinds:
            import_module(f"{__package__}.{module}")
    return [
        check
        for name, check in sorted(registry.checks.get_all().items())
        if (kind := _KIND_OF_MODULE.get(name, name)) in kinds or kind not in KINDS
    ]
