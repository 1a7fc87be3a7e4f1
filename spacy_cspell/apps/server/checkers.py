"""The server's settings, and a checker for each way in which requests vary them."""

from functools import lru_cache
from pathlib import Path
from typing import Any

from ...checker import Checker
from ...engine.llm.second_reading import address_in
from ...kinds import KINDS
from ...model.folder import load_model
from ...settings import Settings
from ...text.document import Document
from ...user.context.index import read_context
from .bert import require_bert, require_libraries
from .limits import ForThoroughLane, Refusal

_KEPT_CHECKERS = 16
# Each checker indexes the server's word lists again, so with long ones fewer are kept.
_KEPT_WORDS = 200_000
# Checking these loads the model's lazy tables, so that the first writer does not wait for them.
_WARM_UP = ("我们因该先看一看 the book（2月3日）。", "我們因該先看一看這本書。")


class ServerSettings(Settings, frozen=True):
    """What holds for a request that chooses nothing. It is plain data, so a worker can have it."""

    allow: tuple[str, ...] = ()
    terms: tuple[str, ...] = ()
    model: Path | None = None
    speller_ids: bool = False


class Checkers:
    """Checkers that share one model. Bad defaults raise here, before the server listens."""

    def __init__(self, defaults: ServerSettings, is_for_slow: bool = False) -> None:
        self.defaults = defaults
        self._is_for_slow = is_for_slow
        self.kinds = defaults.kinds_on
        self.llm = address_in(defaults)
        self.model = load_model(defaults.model)
        # The kinds that the server ignores are out of its own `kinds`; a request's replace those.
        rules = tuple(defaults.ignored - set(KINDS))
        context = read_context(defaults.context, self.model)
        opened = {"ignore": rules, "context": context, "model": self.model}
        self._opened = defaults.model_copy(update=opened)
        room = _KEPT_WORDS // (len(defaults.allow) + len(defaults.terms) + 1)
        self._cached = lru_cache(min(_KEPT_CHECKERS, 2 + room))(self._build)
        list(self.get(thorough=False).check_many(_WARM_UP))

    def get(self, use_llm: bool = False, **chosen: Any) -> Checker:
        """Return the checker for a request's settings. None leaves one to the server."""
        usual = {"kinds": tuple(self.kinds), "variety": self.defaults.variety}
        chosen = usual | {key: value for key, value in chosen.items() if value is not None}
        if not use_llm:
            chosen["llm"] = ""
        elif not self.llm:
            raise Refusal("The server has no LLM. Start it with --llm.", 501, "needs_llm")
        elif not self._is_for_slow:
            raise ForThoroughLane("")
        if chosen.setdefault("thorough", self.defaults.thorough):
            require_libraries()
            if not self._is_for_slow:
                raise ForThoroughLane("")
            require_bert()
        # Requests that mean the same share a checker, and so a batch.
        lists = {key: tuple(sorted(set(v))) for key, v in chosen.items() if isinstance(v, tuple)}
        return self._cached(frozenset((chosen | lists).items()))

    def variety_of(self, text: str, variety: str | None) -> str:
        """Return the variety that a text is checked as."""
        return Document.read(text, self.model.folding, variety or self.defaults.variety).variety

    def _build(self, chosen: frozenset[tuple[str, Any]]) -> Checker:
        return Checker(**self._opened.under(dict(chosen)).arguments)
