"""Running the checks that propose findings with a confidence of their own."""

from collections.abc import Callable, Collection, Iterable, Sequence
from importlib import import_module

from .. import registry
from ..finding import Finding
from ..kinds import KIND_TABLE
from ..model.folder import Model
from ..text.document import Document
from ..text.run import Run
from .cued import Cued

Check = Callable[[Document, Model], Iterable[Finding]]

# Each built-in check's registered name, the kind that it reports, and its module.
_BUILT_IN = {
    name: (kind.name, module)
    for kind in KIND_TABLE.values()
    for name, module in kind.checks.items()
}


def built_in_check(name: str) -> Check:
    """Return one of the package's own checks, which registers itself when imported."""
    import_module(f"{__package__}.{_BUILT_IN[name][1]}")
    check: Check = registry.checks.get(name)
    return check


def checks_for(kinds: Collection[str], ignore: Collection[str] = ()) -> list[Check]:
    """Return the registered checks, users' included, less those that are switched off."""
    off = {*ignore, *(name for name, (kind, _) in _BUILT_IN.items() if kind not in kinds)}
    for name in _BUILT_IN.keys() - off:
        built_in_check(name)
    return [check for name, check in sorted(registry.checks.get_all().items()) if name not in off]


def run_checks(
    checks: Iterable[Check], documents: Sequence[Document], model: Model
) -> list[list[Finding]]:
    """Return what some checks find in each document."""
    found: list[list[Finding]] = [[] for _ in documents]
    run = Run([document.folded for document in documents])
    for check in checks:
        if isinstance(check, Cued):
            results = check.of_batch(documents, run, model)
        else:
            results = enumerate(check(document, model) for document in documents)
        for owner, findings in results:
            found[owner] += findings
    return found
