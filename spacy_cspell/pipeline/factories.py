"""The factories. spaCy imports this for every pipeline, so it imports next to nothing."""

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

from spacy.language import Language

from ..settings import From, Settings
from .extensions import register_extensions

_DEFAULTS = {key: Settings.model_fields[key].default for key in Settings.keys_from(From.PIPELINE)}
_STAGE_CONFIG = {key: _DEFAULTS[key] for key in ("model", "variety", "top_k")}
_OUTPUT_CONFIG = {"spans_key": "cspell", "scorer": {"@scorers": "spacy-cspell.scorer.v1"}}
_CHECKER_CONFIG = {**_DEFAULTS, **_OUTPUT_CONFIG}
_BASELINE_CONFIG = {"system": "wu2010-dm", "model": None, "top_k": None, **_OUTPUT_CONFIG}
_ASSIGNS = [
    "doc.spans",
    "doc._.cspell_findings",
    "doc._.cspell_corrected",
    "span._.cspell_suggestions",
    "span._.cspell_confidence",
]
_APPLY_ASSIGNS = [*_ASSIGNS, "doc._.cspell_original", "span._.cspell_original_offsets"]
# No weights, so that they have no say in which of a training run's checkpoints is the best.
_SCORES: dict[str, float | None] = dict.fromkeys(
    [
        *(f"spans_cspell_{name}" for name in ("p", "r", "f", "per_type")),
        "cspell_strict_detection_f",
        "cspell_strict_correction_f",
        "cspell_false_positive_rate",
    ]
)

_FINDER: dict[str, Any] = {"assigns": _ASSIGNS, "default_score_weights": _SCORES}
_APPLY = {**_FINDER, "assigns": _APPLY_ASSIGNS, "retokenizes": True}


def _factory(name: str, class_name: str, defaults: dict[str, Any], **meta: Any) -> Callable:
    """Register a class of `components`. Its config keys are those of `defaults`."""

    def make(nlp: Language, name: str, **config: Any) -> Any:
        from . import components

        scorer = config.pop("scorer", None)
        return getattr(components, class_name).create(nlp, name, config, scorer)

    # spaCy checks a config against the signature. The types are `Any` so that a wrong value gets
    # the checker's message, which lists the choices, and not spaCy's.
    keys = ("nlp", "name", *defaults)
    parameters = [Parameter(key, Parameter.POSITIONAL_OR_KEYWORD, annotation=Any) for key in keys]
    make.__signature__ = Signature(parameters)  # type: ignore[attr-defined]
    return Language.factory(name, default_config=defaults, func=make, **meta)


register_extensions()
make_cspell = _factory("cspell", "SpellChecker", _CHECKER_CONFIG, **_FINDER)
make_apply = _factory("cspell_apply", "Apply", {**_CHECKER_CONFIG, "mode": "precision"}, **_APPLY)
make_templates = _factory("cspell_templates", "TemplateStage", _STAGE_CONFIG)
make_channel = _factory("cspell_channel", "ChannelStage", _STAGE_CONFIG)
make_merge = _factory("cspell_merge", "Merge", _CHECKER_CONFIG, **_FINDER)
make_baseline = _factory("cspell_baseline", "Baseline", _BASELINE_CONFIG, **_FINDER)
