"""What the baselines share: batching, and turning their proposals into findings."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, ClassVar

from ..checker import in_batches
from ..engine.merge.overlaps import Claims, without_overlaps
from ..finding import Finding
from ..model.folder import Model
from ..model.traditional import spell_suggestion
from ..text.document import Document
from ..text.protection.regions import protected_spans
from .batch import Proposal, SegmentedBatch
from .replacements import Replacements, confusion_sets

# None of the papers gives a probability, so every finding gets the same.
_CONFIDENCE = 0.5


class PublishedSystem(ABC):
    """One paper's system. A subclass says what it proposes for a batch of texts."""

    name: ClassVar[str]
    # The confusion sets that it uses, if any, and how many characters of each.
    relations: ClassVar[Sequence[str]] = ()
    default_top_k: ClassVar[int] = 0

    def __init__(self, model: Model, top_k: int) -> None:
        self.model = model
        self.top_k = top_k

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.model, self.top_k)

    @cached_property
    def sets(self) -> Replacements:
        """The characters that it may put for each."""
        return confusion_sets(self.model, self.relations, self.top_k)

    def check_many(self, texts: Iterable[str]) -> Iterator[list[Finding]]:
        """Yield each text's findings, in order and never overlapping."""
        for batch in in_batches(texts):
            yield from self._check([Document.read(text, self.model.folding) for text in batch])

    @abstractmethod
    def propose(self, batch: SegmentedBatch) -> Iterable[Proposal]:
        """Return the errors of a batch. Of two that overlap, the first is kept."""

    def rule_findings(self, document: Document) -> Iterable[Finding]:
        """Return what the system finds by rule rather than by statistics."""
        return ()

    def _check(self, documents: list[Document]) -> Iterator[list[Finding]]:
        found = [list(self.rule_findings(document)) for document in documents]
        for index, start, end, folded in self.propose(SegmentedBatch(documents, self.model)):
            finding = self._finding(documents[index], start, end, folded)
            if finding.suggestions != (finding.text,):
                found[index].append(finding)
        for document, findings in zip(documents, found, strict=True):
            claims = Claims(len(document.text), protected_spans(document.text))
            yield sorted(without_overlaps(findings, claims), key=lambda f: (f.start, f.end))

    def _finding(self, document: Document, start: int, end: int, folded: str | None) -> Finding:
        text = document.text[start:end]
        if folded is None:
            suggestions = []
            message = document.say(f"“{text}”可能有误。", f"「{text}」可能有誤。")
        else:
            right = spell_suggestion(document, start, end, folded, self.model)
            suggestions = [right]
            message = document.say(
                f"“{text}”可能应为“{right}”。", f"「{text}」可能應為「{right}」。"
            )
        return document.finding(
            start,
            end,
            suggestions,
            kind="typo",
            confidence=_CONFIDENCE,
            message=message,
            source=self.name,
        )
