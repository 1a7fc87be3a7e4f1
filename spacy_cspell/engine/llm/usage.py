"""The tokens that this process's requests have used, as their servers count them."""

import logging
import threading
from collections import Counter
from collections.abc import Iterable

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


def summary(addresses: Iterable[object]) -> str:
    """Say where the text went, and what that has used since the last call."""
    used, where = take(), " and ".join(map(str, addresses))
    if not used:
        return f"Nothing new had to be sent to the LLM {where}."
    line = f"Requests to the LLM {where}: {used['requests']:,}"
    if not (tokens := (used["prompt_tokens"], used["completion_tokens"]))[0]:
        return f"{line}. It does not say how many tokens they used."
    return f"{line}, with {sum(tokens):,} tokens ({tokens[0]:,} in, {tokens[1]:,} out)."
