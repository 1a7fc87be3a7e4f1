"""Near misses of many glossaries in the sentences, with their features, labels and weights.

A field's list is used as a user would. The other glossaries are simulated all at once: every term
drawn from any project is looked for everywhere, and each near miss is given a glossary's size at
random, and weighted by the chance that such a glossary of that project would list its term.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatch

import numpy as np
from rapidfuzz.distance import OSA

from ...engine.evidence.table import Columns
from ...engine.glossary.alike import TermLikenesses
from ...engine.glossary.features import plausible_features
from ...engine.glossary.index import REPLACED, NearMisses, TermIndex
from ...engine.proposals.batch import Batch
from ...model.folder import Model
from ...text.codes import Array
from ...text.protection.allow_list import AllowList
from .texts import MADE_UP, Sentence

_SENTENCES_A_BATCH = 1000
_SMALLEST, _LARGEST = 3, 100_000
_COVERAGE = 0.2  # The share of a text that a glossary covers grows as this power of its size.
_TOO_LIGHT = 0.01  # Lighter examples are sampled.


@dataclass(frozen=True)
class LabelledMisses:
    """Near misses in one batch. `sentences` has each one's."""

    batch: Batch
    index: TermIndex
    misses: NearMisses
    sentences: Sequence[Sentence]
    features: Columns
    labels: Array
    weights: Array


# For each near miss in a batch: the size of its glossary, and its weight.
Weigh = Callable[[NearMisses, Sequence[Sentence]], tuple[Array, Array]]


class Collector:
    """Runs glossaries over sentences. Some sets mark `only_substitutions`."""

    def __init__(
        self,
        models: Sequence[Model],
        alike: TermLikenesses,
        only_substitutions: Sequence[str],
        seed: int,
    ) -> None:
        self._models, self._alike, self._only_substitutions = models, alike, only_substitutions
        self._random = np.random.default_rng(seed)

    def listed(
        self, terms: Sequence[str], sentences: Sequence[Sentence], origins: Sequence[str]
    ) -> Iterator[LabelledMisses]:
        """Yield the examples of a field's list, in the sentences of some origins."""

        def weigh(misses: NearMisses, _: Sequence[Sentence]) -> tuple[Array, Array]:
            return np.full(len(misses), len(terms)), np.ones(len(misses))

        own = [s for s in sentences if any(fnmatch(s.origin, pattern) for pattern in origins)]
        return self._collect(terms, terms, own, weigh)

    def drawn(self, sentences: Sequence[Sentence]) -> Iterator[LabelledMisses]:
        """Yield the examples of glossaries drawn from the projects' own words."""
        chances: dict[str, dict[str, float]] = defaultdict(dict)
        for sentence in sentences:
            chances[sentence.project].update((m.term, m.chance) for m in sentence.mentions)
        terms = sorted({term for own in chances.values() for term in own})
        usual = {term: chance for own in chances.values() for term, chance in own.items()}
        shares = np.array([usual[term] for term in terms]) / max(sum(usual.values()), 1)

        def weigh(misses: NearMisses, owners: Sequence[Sentence]) -> tuple[Array, Array]:
            sizes = _SMALLEST * (_LARGEST / _SMALLEST) ** self._random.random(len(misses))
            pairs = zip(owners, misses.terms.tolist(), strict=True)
            own = np.array([chances[s.project].get(terms[term], 0) for s, term in pairs])
            others = np.minimum(sizes * shares[misses.terms], 1)
            return sizes, np.where(own > 0, own * (sizes / _LARGEST) ** _COVERAGE, others)

        # A smaller glossary may lack the word that is written, so none is protected.
        return self._collect(terms, [], sentences, weigh)

    def _collect(
        self,
        terms: Sequence[str],
        protected: Sequence[str],
        sentences: Sequence[Sentence],
        weigh: Weigh,
    ) -> Iterator[LabelledMisses]:
        index = TermIndex(terms, self._models[0], self._alike)
        allowed = AllowList(protected, self._models[0].folding)
        for fold, model in enumerate(self._models):
            of_fold = [sentence for sentence in sentences if sentence.fold == fold]
            for first in range(0, len(of_fold), _SENTENCES_A_BATCH):
                part = of_fold[first : first + _SENTENCES_A_BATCH]
                batch = Batch([sentence.document for sentence in part], model)
                closed = list(map(allowed.spans, batch.documents))
                if found := list(index.near_misses(batch, closed, _SMALLEST)):
                    yield from self._examples(
                        batch, index, terms, NearMisses.joined(found), part, weigh
                    )

    def _examples(
        self,
        batch: Batch,
        index: TermIndex,
        terms: Sequence[str],
        misses: NearMisses,
        part: Sequence[Sentence],
        weigh: Weigh,
    ) -> Iterator[LabelledMisses]:
        owners = batch.owners[misses.starts]
        sentences = [part[owner] for owner in owners.tolist()]
        sizes, weights = weigh(misses, sentences)
        spans = zip(
            *(batch.offsets[at].tolist() for at in (misses.starts, misses.ends - 1)), strict=True
        )
        labels = np.array(
            [
                _mends(sentence, start, last + 1, terms[term])
                for sentence, (start, last), term in zip(
                    sentences, spans, misses.terms.tolist(), strict=True
                )
            ]
        )
        origins = np.array([sentence.origin for sentence in part])
        weights = weights * np.array([sentence.weight for sentence in part])[owners]
        weights *= ~np.isin(origins, self._only_substitutions)[owners] | (misses.shapes == REPLACED)
        weights *= labels | (origins != MADE_UP)[owners]
        is_drawn = self._random.random(len(misses)) * _TOO_LIGHT < weights
        rows = np.flatnonzero(np.where(labels, weights > 0, is_drawn))
        weights = np.where(labels, weights, np.maximum(weights, _TOO_LIGHT))
        if not len(rows):
            return
        plausible, features = plausible_features(batch, index, misses[rows], sizes[rows])
        if len(rows := rows[plausible]):
            kept = [sentences[row] for row in rows.tolist()]
            yield LabelledMisses(
                batch, index, misses[rows], kept, features, labels[rows], weights[rows]
            )


def _mends(sentence: Sentence, start: int, end: int, term: str) -> bool:
    """Say whether each change that the term makes brings a sentence nearer to what was meant."""
    written, meant = sentence.document.folded, sentence.meant
    if written == meant or term not in meant:
        return False
    if sentence.origin == MADE_UP and term != sentence.mentions[0].term:
        return False
    left = OSA.distance(written[:start] + term + written[end:], meant)
    return left + OSA.distance(written[start:end], term) == OSA.distance(written, meant)
