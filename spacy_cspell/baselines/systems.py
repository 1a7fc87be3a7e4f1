"""Every system by name."""

import os
from collections.abc import Iterable, Iterator
from typing import Protocol

from ..checker import Checker
from ..errors import ConfigError
from ..finding import Finding
from ..model.folder import Model, load_model
from ..settings import Settings, require_choice
from .baseline import PublishedSystem
from .published.before_wu2010 import Chang1995, Huang2007, Lin2002
from .published.neighbourship import Neighbourship
from .published.pycorrector import Pycorrector
from .published.wu2010 import DetectionMode, PrecisionMode
from .published.yu2013 import Yu2013
from .published.zhao2017 import Zhao2017

_PAPERS: tuple[type[PublishedSystem], ...] = (
    PrecisionMode,
    DetectionMode,
    Chang1995,
    Lin2002,
    Huang2007,
    Neighbourship,
    Yu2013,
    Zhao2017,
)
_BASELINES = {baseline.name: baseline for baseline in _PAPERS} | {"pycorrector": Pycorrector}
# These run on a plain install. `pycorrector` loads too, once its package is installed.
SYSTEM_NAMES = ("cspell", *(baseline.name for baseline in _PAPERS))


class System(Protocol):
    """What the checker and the baselines have in common."""

    def check_many(self, texts: Iterable[str]) -> Iterator[list[Finding]]:
        """Yield each text's findings, in order and never overlapping."""


def load_system(
    name: str, model: str | os.PathLike[str] | Model | None = None, top_k: int | None = None
) -> System:
    """Return a system by name. `top_k` is how many characters it takes from each confusion set."""
    require_choice("system", name, ("cspell", *_BASELINES))
    if name == "cspell":
        return Checker(model=model, top_k=top_k)
    baseline = _BASELINES[name]
    Settings.read({"top_k": top_k})
    if top_k is not None and not baseline.relations:
        raise ConfigError(f"{name} does not use the confusion sets, so leave `top_k` unset.")
    opened = model if isinstance(model, Model) else load_model(model)
    return baseline(opened, top_k or baseline.default_top_k)
