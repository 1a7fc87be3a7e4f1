"""Doing the work of requests that waited together, with their texts checked as one batch."""

import logging
import traceback
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from ....checker import Checker
from ....errors import ConfigError, InputError, LlmError
from ..checkers import Checkers
from ..checks import Check, answers
from ..limits import Refusal

Result = TypeVar("Result")

_logger = logging.getLogger("spacy_cspell.server")

# A job is a module-level function of (checkers, *arguments). It parses and serialises, which
# leaves the event loop nothing to do but move bytes.
Job = Callable[..., bytes | Check]
Call = tuple[Job, tuple[Any, ...]]
Outcome = bytes | Refusal


def run_jobs(checkers: Checkers, calls: Sequence[Call]) -> list[Outcome]:
    """Return each call's outcome. One that fails does no harm to the others."""
    outcomes: dict[int, Outcome] = {}
    batches: dict[Checker, dict[int, Check]] = defaultdict(dict)
    for number, (job, arguments) in enumerate(calls):
        result = _attempt(job, checkers, *arguments)
        if isinstance(result, Check):
            batches[result.checker][number] = result
        else:
            outcomes[number] = result
    for checker, checks in batches.items():
        outcomes.update(zip(checks, _outcomes(checker, list(checks.values())), strict=True))
    return [outcomes[number] for number in range(len(calls))]


def _outcomes(checker: Checker, checks: list[Check]) -> Sequence[Outcome]:
    if len(checks) > 1:
        with suppress(Exception):  # Each is tried alone below, where the one at fault is logged.
            return answers(checker, checks)
    return [_attempt(lambda alone: answers(checker, [alone])[0], check) for check in checks]


def _attempt(function: Callable[..., Result], *arguments: Any) -> Result | Refusal:
    try:
        return function(*arguments)
    except Refusal as refusal:
        return refusal
    except LlmError as error:
        return Refusal(str(error), 502, "llm_failed")
    except (ConfigError, InputError) as error:
        return Refusal(str(error))
    except Exception as error:
        # An exception's message may quote the text, so only its type and place are logged.
        frames = "".join(traceback.format_tb(error.__traceback__))
        _logger.error("A request failed with %s:\n%s", type(error).__name__, frames)
        return Refusal("The server failed on this request. Its log says where.", 500)
