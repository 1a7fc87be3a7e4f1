"""The glossary: a near miss of a term is a finding, if the noisy channel prefers the term."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, cached_property

import numpy as np

from ...finding import Finding
from ...model.folder import Model
from ...text.accepted_spellings import only_respells
from ...text.codes import Array, to_codes
from ...text.document import Document
from ...text.layout import Span
from ...text.protection.allow_list import AllowList
from ..evidence.table import Columns, select
from ..proposals.batch import Batch
from .features import plausible_features
from .guesses import Guess, settled
from .index import NearMisses, TermIndex
from .latin import FREE_WORDS, WORDS, LatinWords, may_be_names
from .spelling import spelt
from .weights import UNLIKELY, NearMissRanker, capped, may_be_meant

_MESSAGE = "“{old}”可能是术语表中的“{new}”。", "「{old}」可能是術語表中的「{new}」。"
_EVIDENCE_NAMES = {"bert_gain": "bert_gain", "gain": "language_model_gain", "cost": "error_cost"}
_MANY_LATIN_WORDS = 1000

# The offset at which a document has a term or something like it, and the term.
TermUse = tuple[int, str]


class Glossary:
    """Finds the near misses of some terms, in either script."""

    def __init__(self, terms: Sequence[str], model: Model, thorough: bool = False) -> None:
        self._terms, self._thorough = list(dict.fromkeys(terms)), thorough
        self._folding = model.folding
        joined = "\n".join(self._terms)
        self._index = TermIndex(self._terms, model, model.derived(NearMissRanker).alike)
        self._latin = LatinWords(WORDS.findall(joined), model)
        self._is_traditional = model.folding.is_traditional(to_codes(joined))
        # A long list is a public one, and a spelling that a text repeats may be a rival of its own.
        self._weight_of_habit = float(np.clip(math.log10(self._index.size + 1) - 2, 0, 2))

    def find(self, batch: Batch, closed: Sequence[Sequence[Span]]) -> list[list[Finding]]:
        """Return each document's findings, which keep out of its `closed` spans.

        Those must include the terms' own, or one term may replace another.
        """
        guesses: list[list[Guess]] = [[] for _ in batch.documents]
        for misses in self._index.near_misses(batch, closed, self._index.size):
            for owner, guess in self._guesses(batch, *self._judged(batch, misses)):
                guesses[owner].append(guess)
        return list(map(self._findings, batch.documents, guesses, closed))

    def uses(self, batch: Batch) -> list[list[TermUse]]:
        """Return where each document has a term, or nearly has one."""
        found = [
            [(start, document.text[start:end]) for start, end in self._whole.spans(document)]
            for document in batch.documents
        ]
        for misses in self._index.near_misses(batch, [], self._index.size):
            owners, offsets = batch.owners[misses.starts], batch.offsets[misses.starts]
            for owner, offset, term in zip(owners, offsets.tolist(), misses.terms, strict=True):
                found[owner].append((offset, self._terms[term]))
        return found

    @cached_property
    def _whole(self) -> AllowList:
        return AllowList(self._terms, self._folding)

    def _findings(
        self, document: Document, guesses: list[Guess], closed: Sequence[Span]
    ) -> list[Finding]:
        if guesses:
            guesses = list(self._with_habit_weighed(document, guesses))
        if self._latin:
            guesses += self._latin_guesses(document)
        return settled(document, guesses, closed, "glossary")

    def _judged(self, batch: Batch, misses: NearMisses) -> tuple[NearMisses, Columns, Array]:
        weights, index = batch.model.derived(NearMissRanker), self._index
        rows, features = plausible_features(batch, index, misses, np.full(len(misses), index.size))
        if not len(rows):
            return misses[rows], features, rows
        log_odds = weights.log_odds(features)
        kept = log_odds > UNLIKELY
        misses, features, log_odds = misses[rows[kept]], select(features, kept), log_odds[kept]
        if self._thorough and len(misses):
            from .bert_features import bert_features

            features |= bert_features(batch, index, misses)
            log_odds = weights.with_bert(log_odds, features)
        return misses, features, capped(log_odds, features)

    def _guesses(
        self, batch: Batch, misses: NearMisses, features: Columns, log_odds: Array
    ) -> Iterator[tuple[int, Guess]]:
        held = may_be_meant(features).tolist() if len(misses) else []
        for row, owner in enumerate(batch.owners[misses.starts].tolist()):
            document, term = batch.documents[owner], self._terms[misses.terms[row]]
            if not (found := spelt(batch, self._index, misses, row, term, self._is_traditional)):
                continue
            start, end, new = found
            folded = batch.model.folding.fold(new, document.traditional)
            if only_respells(document.folded[start:end], folded, document.variety):
                continue
            evidence = {
                name: round(float(features[key][row]), 2)
                for key, name in _EVIDENCE_NAMES.items()
                if key in features
            }
            message = _message(document, start, end, new)
            yield owner, Guess(start, end, new, float(log_odds[row]), message, evidence, held[row])

    def _with_habit_weighed(self, document: Document, guesses: list[Guess]) -> Iterator[Guess]:
        pairs = [(document.text[guess.start : guess.end], guess.new) for guess in guesses]
        uses = Counter(pairs)
        for guess, pair in zip(guesses, pairs, strict=True):
            doubt = self._weight_of_habit * math.log(uses[pair])
            yield guess._replace(log_odds=guess.log_odds - doubt)

    def _latin_guesses(self, document: Document) -> Iterator[Guess]:
        # The longer the list, the more words lie near one of its own by chance.
        doubt = max(math.log(len(self._latin) / _MANY_LATIN_WORDS), 0) / 2
        meant_by = cache(self._latin.meant_by)
        for match in FREE_WORDS.finditer(document.text):
            if match[0] not in self._latin:
                for new, log_odds in meant_by(match[0]):
                    message = _message(document, *match.span(), new)
                    is_held = may_be_names(match[0], new)
                    yield Guess(*match.span(), new, log_odds - doubt, message, {}, is_held)


def _message(document: Document, start: int, end: int, new: str) -> str:
    return document.say(*_MESSAGE).format(old=document.text[start:end], new=new)
