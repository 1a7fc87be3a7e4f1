"""Having lines read: from memory, or by several requests at once."""

import logging
from collections.abc import Generator, Iterable, Sequence
from contextlib import closing
from functools import cache, partial
from multiprocessing.pool import ThreadPool

import httpx

from ... import progress
from ...errors import InputError
from ...model.folder import Model
from ...version import __version__
from .address import UNREAD, Address
from .answers import Claim, babble, claims_by_line
from .client import Client
from .edits import LineEdit, small_edits
from .lines import Line
from .memory import Memory, may_ask
from .probe import Score, probe_sentences, score_of
from .prompt import CONTEXT_VARIABLE, INSTRUCTIONS, Budget, messages, requests, schema

Claims = dict[Line, list[Claim]]

_AT_ONCE = 4
_SHORTEST_PART = 40


class Reader:
    """One model at one server. Nothing is sent until there is something to read."""

    def __init__(self, address: Address, model: Model) -> None:
        self.address, self._model = address, model
        self._budget = budget = Budget.of_environment()
        self._client = Client(address, schema(budget.edits), budget.answer)
        self._memory = Memory(address.url, address.model, INSTRUCTIONS, __version__)
        self._score: Score | None = None
        # An editor comes back for these, even where there is no cache.
        self._last: dict[Line, list[LineEdit]] = {}

    def score(self) -> Score | None:
        """Return the model's score on the probe, which is sent at its first use."""
        if self._score is None:
            targets = self._model.derived(probe_sentences)
            question = tuple(targets.items())
            if not (known := self._memory.recall([question])):
                if not may_ask.get():
                    return None
                claims = {line: own for part in self._ask(targets) for line, own in part.items()}
                known = {question: score_of(targets, claims, self._model)}
                self._memory.keep(known)
            self._score = Score(*known[question])
            if self.distrust:
                _warn_once(self.distrust)
        return self._score

    @property
    def distrust(self) -> str | None:
        """What to tell the user, if the model is known to have done badly."""
        if self._score is None or self._score.is_trusted:
            return None
        return (
            f"The LLM {self.address} did badly on our test sentences: {self._score}. "
            "Its edits are shown only in the mode `detection`."
        )

    def read(self, lines: Iterable[Line], size: int) -> dict[Line, list[LineEdit]]:
        """Return each line's edits. For whoever waits, they count as `size` characters."""
        asked = dict.fromkeys(lines)
        known = self._memory.recall(asked)
        edits = {line: [LineEdit(*edit) for edit in own] for line, own in known.items()}
        edits |= {line: own for line, own in self._last.items() if line in asked}
        progress.advance(size * len(edits) / len(asked))
        unknown = [line for line in asked if line not in edits] if may_ask.get() else []
        with closing(self._ask(unknown)) as parts:
            for claims in parts:
                new = {line: small_edits(line, own, self._model) for line, own in claims.items()}
                self._memory.keep(new)
                edits |= new
                progress.advance(size * len(new) / len(asked))
        self._last = edits if unknown else self._last
        return edits

    def _ask(self, lines: Iterable[Line]) -> Generator[Claims, None, None]:
        if shared_out := list(requests(lines, self._budget)):
            # Unlike an executor's, this pool's threads are not waited for after Ctrl-C.
            with self._client.connect() as http, ThreadPool(min(_AT_ONCE, len(shared_out))) as pool:
                yield from pool.imap_unordered(partial(self._claims, http), shared_out)

    def _claims(self, http: httpx.Client, lines: Sequence[Line]) -> Claims:
        """Ask about some lines, and again about each half if the answer is not all there."""
        answer = self._client.ask(http, messages(lines))
        claims = claims_by_line(answer.content, lines) if answer.is_whole else None
        if claims is None and not (self._score and self._score.is_trusted):
            # A weak model would run on in the same way about each half.
            claims = babble(answer.content, lines)
        can_split = len(lines) > 1 or len(lines[0].text) >= 2 * _SHORTEST_PART
        is_full = claims and sum(map(len, claims)) == self._budget.edits
        if claims is not None and not (is_full and can_split):
            return dict(zip(lines, claims, strict=True))
        if not can_split:
            cause = (
                "its answer is not the JSON that was asked for."
                if answer.is_whole
                else "its answer is cut short even for one line. If it thinks aloud, give it a "
                f"longer context, and say so in {CONTEXT_VARIABLE}."
            )
            raise InputError(f"The LLM {self.address} {UNREAD}: {cause}")
        if middle := len(lines) // 2:
            return self._claims(http, lines[:middle]) | self._claims(http, lines[middle:])
        by_half = [self._claims(http, [half])[half] for half in lines[0].halves()]
        return {lines[0]: [claim for own in by_half for claim in own]}


@cache
def _warn_once(message: str) -> None:
    logging.getLogger("spacy_cspell").warning(message)
