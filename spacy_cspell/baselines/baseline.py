"""What the baselines share: batching, and turning their proposals into findings."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from typing import Any, ClassVar

from ..engine.merge.overlaps import Claims, without_overlaps
from ..errors import InputError
from ..finding import Finding
from ..model.folder import Model
from ..model.traditional import spell_suggestion
from ..text.document import Document
from ..text.protection.regions import protected_spans
from .batch import EncodedTexts, Proposal

_BATCH_CHARACTERS = 30_000
# None of the papers gives a probability, so every finding gets the same.
_CONFIDENCE = 0.5


class PublishedSystem(ABC):
    """One paper's system. A subclass says what it proposes for a batch of texts."""

    name: ClassVar[str]
    # 0 for a system that uses no confusion sets.
    default_top_k: ClassVar[int] = 0

    def __init__(self, model: Model, top_k: int) -> None:
        self.model = model
        self.top_k = top_k

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.model, self.top_k)

    def check_many(self, texts: Iterable[str]) -> Iterator[list[Finding]]:
        """Yield each text's findings, in order and never overlapping."""
        documents: list[Document] = []
        size = 0
        for text in texts:
            if not isinstance(text, str):
                raise InputError(f"The text to check must be a str, not {type(text).__name__}.")
            documents.append(Document.read(text, self.model.folding))
            size += len(text) + 1
            if size >= _BATCH_CHARACTERS:
                yield from self._check(documents)
                documents, size = [], 0
        if documents:
            yield from self._check(documents)

    @abstractmethod
    def propose(self, batch: EncodedTexts) -> Iterable[Proposal]:
        """Return the errors of a batch. Of two that overlap, the first is kept."""

    def rule_findings(self, document: Document) -> Iterable[Finding]:
        """Return what the system finds by rule rather than by statistics."""
        return ()

    def _check(self, documents: list[Document]) -> Iterator[list[Finding]]:
        found = [list(self.rule_findings(document)) for document in documents]
        for index, start, end, folded in self.propose(EncodedTexts(self.model, documents)):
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
