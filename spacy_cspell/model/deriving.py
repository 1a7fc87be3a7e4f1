"""Working something out from an object once, and keeping it for as long as the object lives."""

from collections.abc import Callable
from typing import Any, TypeVar

Derived = TypeVar("Derived")


class Deriving:
    """The place for what only one check needs of a model, a batch or a document."""

    def derived(self, build: Callable[..., Derived], *arguments: Any) -> Derived:
        """Return `build(self, *arguments)`, computed once for each `build`."""
        known: dict[Any, Derived] = vars(self).setdefault("_derived", {})
        if build not in known:
            known[build] = build(self, *arguments)
        return known[build]
