"""The server's settings, and a checker for each way in which requests vary them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ...checker import Checker
from ...kinds import KINDS
from ...model.folder import load_model
from ...settings import Settings
from ...text.document import Document
from ...user.configuration.context_files import ContextFiles
from ...user.context.index import read_context
from .bert import require_bert, require_libraries
from .limits import ForThoroughLane

_KEPT_CHECKERS = 16
# Each checker indexes the server's word lists again, so with long ones fewer are kept.
_KEPT_WORDS = 200_000
# Checking these loads the model's lazy tables, so that the first writer does not wait for them.
_WARM_UP = ("我们因该先看一看 the book（2月3日）。", "我們因該先看一看這本書。")


@dataclass(frozen=True)
class Defaults:
    """What holds for a request that chooses nothing. It is plain data, so a worker can have it."""

    mode: str = "balanced"
    threshold: float | None = None
    variety: str = "auto"
    kinds: tuple[str, ...] | None = None
    ignore: tuple[str, ...] = ()
    allow: tuple[str, ...] = ()
    terms: tuple[str, ...] = ()
    context: ContextFiles | None = None
    rules: Mapping[str, str] = field(default_factory=dict)
    model: Path | None = None
    speller_ids: bool = False
    thorough: bool = False


class Choices(NamedTuple):
    """What a request chose. None leaves it to the server, and the sets add to the server's."""

    mode: str | None = None
    variety: str | None = None
    kinds: frozenset[str] | None = None
    ignore: frozenset[str] = frozenset()
    allow: frozenset[str] = frozenset()
    terms: frozenset[str] = frozenset()
    thorough: bool = False


class Checkers:
    """Checkers that share one model. Bad defaults raise here, before the server listens."""

    def __init__(self, defaults: Defaults, has_bert: bool = False) -> None:
        self.defaults = defaults
        self._has_bert = has_bert
        given = defaults.mode, defaults.threshold, defaults.variety, defaults.kinds
        self.kinds = Settings.parse(*given, None, ignore=defaults.ignore).kinds
        self.model = load_model(defaults.model)
        self._context = read_context(defaults.context, self.model)
        room = _KEPT_WORDS // (len(defaults.allow) + len(defaults.terms) + 1)
        self._cached = lru_cache(min(_KEPT_CHECKERS, 2 + room))(self._build)
        list(self.get(Choices()).check_many(_WARM_UP))

    def get(self, choices: Choices) -> Checker:
        """Return the checker for a request's choices."""
        if choices.thorough:
            require_libraries()
            if not self._has_bert:
                raise ForThoroughLane("")
            require_bert()
        kinds = self.kinds if choices.kinds is None else choices.kinds
        variety = choices.variety or self.defaults.variety
        return self._cached(choices._replace(kinds=kinds, variety=variety))

    def variety_of(self, text: str, variety: str | None) -> str:
        """Return the variety that a text is checked as."""
        return Document.read(text, self.model.folding, variety or self.defaults.variety).variety

    def _build(self, choices: Choices) -> Checker:
        defaults = self.defaults
        # The kinds that the server ignores are out of its own `kinds`; a request's replace those.
        ignored_rules = (name for name in defaults.ignore if name not in KINDS)
        return Checker(
            mode=choices.mode or defaults.mode,
            threshold=None if choices.mode else defaults.threshold,
            variety=choices.variety or defaults.variety,
            kinds=choices.kinds,
            ignore=[*ignored_rules, *choices.ignore],
            allow=[*defaults.allow, *choices.allow],
            terms=[*defaults.terms, *sorted(choices.terms)],
            rules=defaults.rules,
            context=self._context,
            model=self.model,
            thorough=choices.thorough,
        )
