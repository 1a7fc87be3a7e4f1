"""The LLM's place in the flow: after our own checks, and before the merge."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from importlib.util import find_spec

from ... import progress
from ...errors import ConfigError, missing_extra
from ...finding import Finding
from ...model.folder import Model
from ...text.prepared import ScriptPart
from ...text.prepared_batch import PreparedBatch
from ...text.protection.regions import protected_spans
from ..merge.candidate import Candidate
from .address import Address
from .lines import Line, Paragraph, paragraphs
from .weighing import UNTRUSTED, joined

# A term of the glossary, and the offset at which a document has it or something like it.
TermUse = tuple[int, str]

_MOST_TERMS, _LONGEST_TERM = 12, 24


class SecondReading:
    """Has a batch read by the user's model, and joins what it says to what we found."""

    def __init__(self, address: Address, model: Model, threshold: float) -> None:
        if find_spec("httpx") is None:
            raise ConfigError(missing_extra("Reading with an LLM", "httpx", "llm"))
        from .reader import Reader

        self.reader = Reader(address, model)
        self._model, self._threshold = model, threshold

    def join(
        self,
        prepared: PreparedBatch,
        terms: Sequence[Sequence[TermUse]],
        by_rules: Sequence[Sequence[Finding]],
        candidates: Sequence[Sequence[Candidate]],
    ) -> Sequence[Sequence[Candidate]]:
        """Return each document's candidates, with the model's among them."""
        shown = list(map(_lines, prepared.parts, terms))
        lines = [line for own in shown for _, line in own]
        # No text is sent to a model whose edits would not be reported.
        if not lines or not (self.reader.score.is_trusted or self._threshold <= UNTRUSTED):
            progress.advance(prepared.size)
            return candidates
        said = self.reader.read(lines, prepared.size)
        edits = (
            [
                edit._replace(start=paragraph.offsets[edit.start], end=paragraph.offsets[edit.end])
                for paragraph, line in own
                for edit in said[line]
            ]
            for own in shown
        )
        return [
            joined(*each, self.reader.score, self._model)
            for each in zip(prepared.documents, edits, by_rules, candidates, strict=True)
        ]


def _lines(part: ScriptPart, uses: Iterable[TermUse]) -> list[tuple[Paragraph, Line]]:
    document, terms_at = part.document, defaultdict(list)
    for offset, term in uses:
        if len(term) <= _LONGEST_TERM:
            terms_at[offset].append(term)
    lines = []
    for paragraph in paragraphs(document.text, [*part.code, *protected_spans(part.whole.text)]):
        places = range(paragraph.start, paragraph.end) if terms_at else ()
        terms = dict.fromkeys(term for at in places for term in terms_at.get(at, ()))
        line = Line(paragraph.shown, document.variety, tuple(terms)[:_MOST_TERMS])
        lines.append((paragraph, line))
    return lines
