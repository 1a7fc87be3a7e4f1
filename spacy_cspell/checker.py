"""The whole checker, with no spaCy in it. The components, commands and server all run this."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence

from .checks.batch import Batch
from .checks.custom import Rules
from .checks.stages import Proposals, propose, to_proposals
from .errors import InputError
from .finding import Finding, apply_findings
from .formats.word_lists import parse_allow, parse_rules
from .merge.allow_list import AllowList
from .merge.merger import Merger
from .model.folder import Model, load_model
from .settings import Settings
from .text.document import Document

PathLike = str | os.PathLike[str]
Span = tuple[int, int]

_BATCH_CHARACTERS = 30_000


class Checker:
    """Finds the errors in texts. The arguments are the component's config keys."""

    def __init__(
        self,
        *,
        mode: str = "balanced",
        threshold: float | None = None,
        variety: str = "auto",
        kinds: Iterable[str] | None = None,
        allow: Iterable[str] | PathLike | None = None,
        rules: Mapping[str, str] | PathLike | None = None,
        model: PathLike | Model | None = None,
        strategy: str = "learned",
        top_k: int | None = None,
    ) -> None:
        self._settings = Settings.parse(mode, threshold, variety, kinds, top_k)
        self._model = model if isinstance(model, Model) else load_model(model)
        custom = Rules(parse_rules(rules))
        allowed = AllowList(parse_allow(allow) + custom.allowed, self._model.folding)
        self._merger = Merger(self._model, self._settings, strategy, allowed, custom)

    def check(self, text: str) -> list[Finding]:
        """Return a text's findings, in order and never overlapping."""
        return next(self.check_many([text]))

    def check_many(self, texts: Iterable[str]) -> Iterator[list[Finding]]:
        """Yield each text's findings. Many short texts go faster this way."""
        batch: list[str] = []
        size = 0
        for text in texts:
            if not isinstance(text, str):
                raise InputError(f"The text to check must be a str, not {type(text).__name__}.")
            batch.append(text)
            size += len(text) + 1
            if size >= _BATCH_CHARACTERS:
                yield from self._merge(batch)
                batch, size = [], 0
        if batch:
            yield from self._merge(batch)

    def fix(self, text: str) -> str:
        """Return the text with each finding's first suggestion applied."""
        return apply_findings(text, self.check(text))

    def _propose(self, stage: str, texts: Sequence[str]) -> list[Proposals]:
        """Run the stage `templates` or `channel` alone."""
        batch = Batch([self._read(text) for text in texts], self._model)
        return to_proposals(batch, propose(batch, self._settings.top_k, [stage]))

    def _merge(
        self,
        texts: Sequence[str],
        names: Sequence[Sequence[Span]] | None = None,
        proposals: Sequence[Mapping[str, Proposals]] | None = None,
    ) -> list[list[Finding]]:
        """Return each text's findings, from the stages' proposals if they have run already."""
        documents = list(map(self._read, texts, names or [()] * len(texts)))
        return self._merger.findings(documents, proposals) if documents else []

    def _read(self, text: str, names: Sequence[Span] = ()) -> Document:
        return Document.read(text, self._model.folding, self._settings.variety, names)
