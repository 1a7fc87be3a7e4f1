"""The whole checker, with no spaCy in it. The components, commands and server all run this."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from itertools import chain, islice, repeat
from typing import Any

from . import progress
from .checks.builtin import checks_for, run_checks
from .checks.custom import Rules
from .checks.rules.engine import RuleEngine
from .engine.glossary.check import Glossary
from .engine.glossary.latin_usage import LatinUsage
from .engine.llm.second_reading import SecondReading, address_in
from .engine.llm.weighing import AGREEING
from .engine.merge.candidate import Candidate
from .engine.merge.merger import Merger
from .engine.merge.wording import word_candidates
from .engine.proposals.batch import Batch
from .engine.proposals.proposer import STATISTICAL_KINDS, Proposed, propose
from .engine.proposals.stages import Proposals, run_stages, to_proposals
from .engine.ranking.decisions import rank
from .engine.ranking.screening import Calibrated, FastScreening, Screening
from .engine.ranking.stored import fast_trees, thorough_trees
from .engine.safety.trees import Safety
from .engine.thorough import require_extra
from .errors import InputError
from .finding import Finding, apply_findings
from .model.folder import Model, load_model
from .settings import Settings, takes_fields_of
from .text.document import Document
from .text.layout import NO_LAYOUT, Layout, Span
from .text.prepared import Protected, Strength, spans_of
from .text.prepared_batch import PreparedBatch
from .text.protection.allow_list import AllowList
from .user.context.index import project_of
from .user.word_lists import parse_allow, parse_rules, parse_terms

_BATCH_CHARACTERS = 30_000


class Checker:
    """Finds the errors in texts. The arguments are the component's config keys."""

    @takes_fields_of(Settings)
    def __init__(self, **arguments: Any) -> None:
        settings = Settings.read(arguments)
        model, thorough = settings.model, settings.thorough
        self._kinds, self._variety = settings.kinds_on, settings.variety
        self._model = model if isinstance(model, Model) else load_model(model)
        self._rules = Rules(parse_rules(settings.rules))
        terms = parse_terms(settings.terms)
        protected = parse_allow(settings.allow) + self._rules.allowed + terms
        self._allowed = AllowList(protected, self._model.folding)
        self._merger = Merger(settings)
        self._checks = checks_for(self._kinds, settings.ignored)
        self._engine = RuleEngine(self._model, self._kinds, settings.ignored)
        self._project = project_of(settings.context, settings.context_texts, self._model)
        is_wanted = terms and "term" in self._kinds
        self._glossary = Glossary(terms, self._model, thorough) if is_wanted else None
        self._latin_usage = LatinUsage(self._project, self._model)
        self._screening, self._ranker = (_thorough if thorough else _fast)(self._model)
        self._search = replace(self._screening.search, kinds=self._kinds, top_k=settings.top_k)
        address = address_in(settings)
        self.llm = SecondReading(address, self._model, self._merger.least) if address else None

    def check(self, text: str) -> list[Finding]:
        """Return a text's findings, in order and never overlapping."""
        return next(self.check_many([text]))

    def check_many(
        self, texts: Iterable[str], *, layouts: Iterable[Layout] = ()
    ) -> Iterator[list[Finding]]:
        """Yield each text's findings. Many short texts go faster this way.

        `layouts` has what their files say of the texts, if they come from files.
        """
        known = chain(layouts, repeat(NO_LAYOUT))
        for batch in in_batches(texts):
            yield from self.check_batch(batch, layouts=list(islice(known, len(batch))))

    def fix(self, text: str) -> str:
        """Return the text with each finding's first suggestion applied."""
        return apply_findings(text, self.check(text))

    def check_batch(
        self,
        texts: Sequence[str],
        *,
        names: Sequence[Sequence[Span]] | None = None,
        proposals: Sequence[Mapping[str, Proposals]] | None = None,
        layouts: Sequence[Layout] | None = None,
    ) -> list[list[Finding]]:
        """Return each text's findings, leaving its `names` alone. This is the whole flow.

        `proposals` has each text's results of `run_stage`, if the stages have run already.
        """
        if not texts:
            return []
        prepared = PreparedBatch(texts, self._model.folding, self._variety, names, layouts)
        protected = prepared.protected(self._allowed)
        safety = self._model.derived(Safety)
        least = min(self._merger.least, AGREEING) if self.llm else self._merger.least
        # Nearly all the wait is for the LLM, if there is one.
        with progress.counting_as(0, prepared.size) if self.llm else nullcontext():
            batch, by_rules, candidates = self.draft(
                prepared, protected, proposals, safety.least_hope(least)
            )
        by_rules, candidates = safety.weigh(batch, by_rules, candidates, least)
        if self.llm:
            terms = self._glossary.uses(batch) if self._glossary else [[]] * len(protected)
            candidates = self.llm.join(
                prepared.documents, protected, terms, by_rules, candidates, prepared.size
            )
        custom = map(self._apply_own_rules, prepared.documents)
        merged = map(
            self._merger.merge, prepared.documents, protected, custom, by_rules, candidates
        )
        return prepared.findings_by_text(merged)

    def draft(
        self,
        prepared: PreparedBatch,
        protected: Sequence[Protected],
        proposals: Sequence[Mapping[str, Proposals]] | None = None,
        least: float = 0.0,
    ) -> tuple[Batch, Sequence[Sequence[Finding]], Sequence[Iterable[Candidate]]]:
        """Return what the rules and the statistics find in each document, before it is weighed."""
        documents = prepared.documents
        spans = [spans_of(each, Strength.GUARDED | Strength.CLOSED) for each in protected]
        batch = Batch(documents, self._model, self._project)
        candidates: Sequence[Iterable[Candidate]] = [()] * len(documents)
        by_terms = self._glossary.find(batch, spans) if self._glossary else [[]] * len(documents)
        if self._needs_statistics:
            proposed = propose(batch, spans, self._search, prepared.rows_by_document(proposals))
            ranked = rank(
                batch, _counted(proposed, prepared.size, batch), self._screening, self._ranker
            )
            candidates = word_candidates(batch, *ranked, least)
        by_checks = run_checks(self._checks, documents, self._model)
        found = map(list.__add__, self._engine.find(documents), by_checks)
        by_rules = map(self._with_terms, documents, spans, by_terms, found)
        return batch, list(by_rules), candidates

    def run_stage(self, stage: str, texts: Sequence[str]) -> list[Proposals]:
        """Run the stage `templates` or `channel` alone, for a later `check_batch`."""
        prepared = PreparedBatch(texts, self._model.folding, self._variety)
        batch = Batch(prepared.documents, self._model)
        edits = run_stages(batch, self._search.top_k, [stage])
        return prepared.rows_by_text(to_proposals(batch, edits))

    @property
    def _needs_statistics(self) -> bool:
        kinds = self._kinds
        return bool(kinds & STATISTICAL_KINDS) or ("term" in kinds and self._project is not None)

    def _apply_own_rules(self, document: Document) -> list[Finding]:
        return self._rules.find(document, self._model) if "custom" in self._kinds else []

    def _with_terms(
        self,
        document: Document,
        closed: Sequence[Span],
        by_terms: Sequence[Finding],
        found: list[Finding],
    ) -> list[Finding]:
        found = [*by_terms, *self._latin_usage.without_own_words(document, found)]
        if "term" in self._kinds:
            found += self._latin_usage.find(document, closed)
        return found


def in_batches(texts: Iterable[str]) -> Iterator[list[str]]:
    """Gather texts until they are enough to repay the fixed cost of a check."""
    batch, size = [], 0
    for text in texts:
        if not isinstance(text, str):
            raise InputError(f"The text to check must be a str, not {type(text).__name__}.")
        batch.append(text)
        size += len(text) + 1
        if size >= _BATCH_CHARACTERS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _counted(parts: Iterable[Proposed], characters: int, whole: Batch) -> Iterator[Proposed]:
    for part in parts:
        yield part
        progress.advance(characters * len(part.batch.ids) / len(whole.ids))


def _fast(model: Model) -> tuple[Screening, Calibrated]:
    screen, ranker = model.derived(fast_trees)
    return FastScreening(screen), ranker


def _thorough(model: Model) -> tuple[Screening, Calibrated]:
    require_extra()
    from .engine.thorough.screening import ThoroughScreening

    return model.derived(ThoroughScreening.of), model.derived(thorough_trees).ranker
