"""The LLM's place in the flow: after our own checks, and before the merge."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from importlib.util import find_spec

from ... import progress
from ...errors import ConfigError, missing_extra
from ...finding import Finding
from ...model.folder import Model
from ...settings import Settings
from ...text.document import Document
from ...text.prepared import BLANK, Protected, Strength, spans_of
from ..glossary.check import TermUse
from ..merge.candidate import Candidate
from .address import Address
from .lines import Line, Paragraph, paragraphs
from .weighing import KINDS, SOURCE, UNTRUSTED, joined

_MOST_TERMS, _LONGEST_TERM = 12, 24


def address_in(settings: Settings) -> Address | None:
    """Return where some settings send the text, if anywhere. Nothing is sent yet."""
    if settings.llm is None and settings.llm_url:
        raise ConfigError("`llm_url` names a server, but no model. Name one as `llm` or --llm.")
    if not settings.llm or SOURCE in settings.ignored or settings.kinds_on.isdisjoint(KINDS):
        return None
    if find_spec("httpx") is None:
        raise ConfigError(missing_extra("Reading with an LLM", "httpx", "llm"))
    return Address.parse(settings.llm, settings.llm_url)


class SecondReading:
    """Has a batch read by the user's model, and joins what it says to what we found."""

    def __init__(self, address: Address, model: Model, settings: Settings) -> None:
        from .reader import Reader

        self.reader = Reader(address, model)
        self._model, self._settings = model, settings

    def join(
        self,
        documents: Sequence[Document],
        protected: Sequence[Protected],
        terms: Sequence[Sequence[TermUse]],
        by_rules: Sequence[Sequence[Finding]],
        candidates: Sequence[Sequence[Candidate]],
        size: int,
    ) -> Sequence[Sequence[Candidate]]:
        """Return each document's candidates, with the model's among them."""
        shown = list(map(_lines, documents, protected, terms))
        lines = [line for own in shown for line in own.values()]
        score = self.reader.score() if lines else None
        # No text is sent to a model whose edits would not be reported.
        if not score or not (score.is_trusted or self._settings.least_confidence <= UNTRUSTED):
            progress.advance(size)
            return candidates
        said = self.reader.read(lines, size)
        read = ({part: said[line] for part, line in own.items() if line in said} for own in shown)
        return [
            joined(*each, self._settings.kinds_on, score, self._model)
            for each in zip(documents, protected, read, by_rules, candidates, strict=True)
        ]


def _lines(
    document: Document, protected: Protected, uses: Iterable[TermUse]
) -> dict[Paragraph, Line]:
    terms_at = defaultdict(list)
    for offset, term in uses:
        if len(term) <= _LONGEST_TERM:
            terms_at[offset].append(term)
    is_open = bytearray(b"\1" * len(document.text))
    for start, end in spans_of(protected, Strength.CLOSED | Strength.GUARDED):
        is_open[start:end] = bytes(end - start)
    lines = {}
    for paragraph in paragraphs(document.text, spans_of(protected, Strength.UNSENT)):
        if is_open.find(1, paragraph.start, paragraph.end) >= 0:
            signs = enumerate(paragraph.blanked, paragraph.start) if terms_at else ()
            places = (at for at, sign in signs if sign != BLANK)
            terms = dict.fromkeys(term for at in places for term in terms_at.get(at, ()))
            lines[paragraph] = Line(paragraph.shown, document.variety, tuple(terms)[:_MOST_TERMS])
    return lines
