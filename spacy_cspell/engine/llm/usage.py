"""The tokens that this process's requests have used, as their servers count them."""

import logging
import threading
from collections import Counter

_log = logging.getLogger("spacy_cspell")
_lock = threading.Lock()
_used: Counter[str] = Counter()


def count(reported: object) -> None:
    """Add one request, with its answer's `usage`, which may be anything."""
    given = reported if isinstance(reported, dict) else {}
    names = ("prompt_tokens", "completion_tokens")
    tokens = {name: given[name] for name in names if isinstance(given.get(name), int)}
    _log.info("The LLM answered a request: %s", tokens)
    add(Counter(requests=1, **tokens))


def add(used: Counter[str]) -> None:
    """Add what was used, here or in a worker."""
    with _lock:
        _used.update(used)


def take() -> Counter[str]:
    """Return what was used since the last call."""
    with _lock:
        used = _used.copy()
        _used.clear()
    return used
