"""The components: the whole checker, its stages, and the baselines."""

from collections.abc import Iterable
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ..checker import Checker
from ..errors import ConfigError
from ..finding import Finding
from ..kinds import KINDS
from ..settings import From, Settings
from .base import Component
from .corrected_doc import corrected_doc
from .doc_text import names_in
from .extensions import set_findings

# The key in `doc.user_data` of the stages' proposals, until the merge takes them.
_PROPOSALS = "cspell_proposals"


def _checker(options: dict[str, Any]) -> Checker:
    # A saved pipeline may be anybody's, and spaCy vets only the keys of its config.
    return Checker(**Settings.read(options, From.PIPELINE).arguments)


class SpellChecker(Component):
    """`cspell`: the whole checker. Its subclasses store findings too."""

    sort = "checker"

    @property
    def labels(self) -> tuple[str, ...]:
        """The kinds that it reports."""
        given = self._options or self._config
        settings = Settings.read({key: given.get(key) for key in ("kinds", "ignore")})
        return tuple(kind for kind in KINDS if kind in settings.kinds_on)

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        """Score the findings against the references' corrections."""
        return super().score(examples, **{**kwargs, "spans_key": self._ready()["spans_key"]})

    def _build(self, options: dict[str, Any]) -> Any:
        settings = dict(options)
        spans_key = settings.pop("spans_key")
        if not isinstance(spans_key, str) or not spans_key:
            raise ConfigError(f"`spans_key` must be a name such as 'cspell', not {spans_key!r}.")
        return self._system(**settings)

    def _process(self, docs: list[Doc], texts: list[str]) -> list[Doc]:
        spans_key = self._ready()["spans_key"]
        for doc, findings in zip(docs, self._find(docs, texts), strict=True):
            set_findings(doc, findings, spans_key)
        return docs

    def _system(self, **settings: Any) -> Any:
        return _checker(settings)

    def _find(self, docs: list[Doc], texts: list[str]) -> Iterable[list[Finding]]:
        return self._engine.check_batch(texts, names=[names_in(doc) for doc in docs])


class Apply(SpellChecker):
    """`cspell_apply`: the whole checker, which hands on the corrected text as a new Doc."""

    # Not its tokenizer alone: users replace `nlp.tokenizer` after adding components.
    _nlp: Language

    def __reduce__(self) -> tuple[Any, ...]:
        cls, arguments, state = super().__reduce__()
        return cls, arguments, (state, self._nlp)

    def __setstate__(self, state: tuple[Any, Any]) -> None:
        super().__setstate__(state[0])
        self._nlp = state[1]

    def _join(self, nlp: Language) -> None:
        super()._join(nlp)
        self._nlp = nlp

    def _process(self, docs: list[Doc], texts: list[str]) -> list[Doc]:
        tokenizer, spans_key = self._nlp.tokenizer, self._ready()["spans_key"]
        found = zip(docs, self._find(docs, texts), strict=True)
        return [corrected_doc(doc, findings, tokenizer, spans_key) for doc, findings in found]


class Merge(SpellChecker):
    """`cspell_merge`: the stages' proposals, and the rule checks', become findings."""

    def _find(self, docs: list[Doc], texts: list[str]) -> Iterable[list[Finding]]:
        if not all(_PROPOSALS in doc.user_data for doc in docs):
            raise ConfigError(
                f"{self.name!r} has nothing to merge. Add 'cspell_templates', 'cspell_channel' or "
                "both before it, or use 'cspell', which is all three in one."
            )
        proposals = [doc.user_data.pop(_PROPOSALS) for doc in docs]
        names = [names_in(doc) for doc in docs]
        return self._engine.check_batch(texts, names=names, proposals=proposals)


class Baseline(SpellChecker):
    """`cspell_baseline`: a published system."""

    sort = "baseline"

    @property
    def labels(self) -> tuple[str, ...]:
        """The kinds that it reports."""
        return ("typo",)

    def _system(self, **settings: Any) -> Any:
        from ..baselines import load_system

        return load_system(settings["system"], settings["model"], settings["top_k"])

    def _find(self, docs: list[Doc], texts: list[str]) -> Iterable[list[Finding]]:
        return self._engine.check_many(texts)


class _Stage(Component):
    """A component that stores proposals for `cspell_merge`."""

    sort = "stage"
    stage: str

    def _build(self, options: dict[str, Any]) -> Checker:
        return _checker(options)

    def _process(self, docs: list[Doc], texts: list[str]) -> list[Doc]:
        for doc, proposals in zip(docs, self._engine.run_stage(self.stage, texts), strict=True):
            doc.user_data.setdefault(_PROPOSALS, {})[self.stage] = proposals
        return docs


class TemplateStage(_Stage):
    """`cspell_templates`: words of the lexicon with one character swapped."""

    stage = "templates"


class ChannelStage(_Stage):
    """`cspell_channel`: the noisy channel."""

    stage = "channel"
