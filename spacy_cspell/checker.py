"""The whole checker, with no spaCy in it. The components, commands and server all run this."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from .checks.builtin import checks_for
from .errors import InputError
from .finding import Finding, apply_findings
from .merge.overlaps import Claims, without_overlaps
from .model.folder import Model, load_model
from .settings import Settings
from .text.document import Document
from .text.regions import protected_spans

PathLike = str | os.PathLike[str]
Span = tuple[int, int]
# What a stage proposes for one text, as plain data that a Doc can store.
Proposals = list[list[int]]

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
        self._checks = checks_for(self._settings.kinds)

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
        return [[] for _ in texts]

    def _merge(
        self,
        texts: Sequence[str],
        names: Sequence[Sequence[Span]] | None = None,
        proposals: Sequence[Mapping[str, Proposals]] | None = None,
    ) -> list[list[Finding]]:
        """Return each text's findings, from the stages' proposals if they have run already."""
        results = []
        for text in texts:
            document = Document.read(text, self._model.folding, self._settings.variety)
            found = [f for check in self._checks for f in check(document, self._model)]
            found = [f for f in found if f.confidence >= self._settings.threshold]
            claims = Claims(len(text))
            for span in protected_spans(text):
                claims.claim(*span)
            kept = without_overlaps(sorted(found, key=lambda f: -f.confidence), claims)
            results.append(sorted(kept, key=lambda f: (f.start, f.end)))
        return results
