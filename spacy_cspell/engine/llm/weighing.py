"""A model's edits become candidates, and what it passed over loses some of its odds."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ...finding import Finding, chance, log_odds
from ...model.folder import Model
from ...model.traditional import spell_character, spell_suggestion
from ...settings import HELD, MODE_THRESHOLDS
from ...text.codes import is_han
from ...text.document import Document
from ...text.folding import SIMPLIFIED_ONLY, TRADITIONAL_ONLY
from ..merge.candidate import Candidate
from .edits import LineEdit
from .lines import Paragraph
from .probe import Score

SOURCE = "llm"
KINDS = ("typo", "particle", "missing", "extra", "order", "grammar", "punctuation")
# Our own findings count as agreeing from this confidence up.
AGREEING = MODE_THRESHOLDS["detection"]
UNTRUSTED = round(MODE_THRESHOLDS["balanced"] - 0.01, 4)
# The log odds of an edit by a model with a perfect score, fitted by benchmarks/llm.py. Only
# the gain's weight is set by hand: a large model's edits did not need it, and a weaker one's may.
WEIGHTS = {"base": 0.95, "sure": 1.3, "language_model_gain": 0.2, "agreed": 0.74, "grammar": -0.28}
_SILENCE = 2.5
_MOST_GAIN, _CHARACTER_WORTH = 3.0, 1.5  # In log10. Any text gets likelier as it gets shorter.
_REACH, _NEAR = 3, 2
_NO_REASON = ("“{old}”建议改为“{new}”。", "「{old}」建議改為「{new}」。")


def joined(
    document: Document,
    read: Mapping[Paragraph, Sequence[LineEdit]],
    by_rules: Sequence[Finding],
    candidates: Sequence[Candidate],
    score: Score,
    model: Model,
) -> list[Candidate]:
    """Return our candidates and the model's, surest first."""
    edits = (
        edit._replace(start=paragraph.offsets[edit.start], end=paragraph.offsets[edit.end])
        for paragraph, own in read.items()
        for edit in own
    )
    ours = sorted([*by_rules, *candidates], key=lambda finding: -finding.confidence)
    theirs = [c for edit in edits if (c := _candidate(document, edit, ours, score, model))]
    if score.is_trusted:
        disputed = {
            place
            for each in theirs
            if each.confidence > UNTRUSTED
            for place in range(each.start - _NEAR + 1, each.end + _NEAR)
        }
        is_read = bytearray(len(document.text) + 1)
        for paragraph in read:
            is_read[paragraph.start : paragraph.end] = b"\1" * len(paragraph.blanked)
        # Two cures for one error must not both be applied.
        candidates = [
            _passed_over(each, score) if is_read[each.start] else each
            for each in candidates
            if disputed.isdisjoint((each.start, each.end))
        ]
    return sorted([*candidates, *theirs], key=lambda each: -each.confidence)


def _passed_over(candidate: Candidate, score: Score) -> Candidate:
    """The model has not seen how the project writes, so its silence says nothing of that."""
    if candidate.confidence > HELD or candidate.is_project_spelling:
        return candidate
    odds = log_odds(candidate.confidence) - _SILENCE * score.recall**2
    return replace(candidate, confidence=round(chance(odds), 4))


def _candidate(
    document: Document, edit: LineEdit, ours: Sequence[Finding], score: Score, model: Model
) -> Candidate | None:
    start, end, old = edit.start, edit.end, document.text[edit.start : edit.end]
    new = spell_suggestion(document, start, end, edit.new, model)
    if new == old:
        return None
    same = next((each for each in ours if _agrees(each, document.text, start, end, new)), None)
    if same and not score.is_trusted:
        return None
    kind = _kind(document.folded[start:end], edit)
    evidence = {
        "sure": float(edit.is_sure),
        "language_model_gain": _gain(document.folded, edit, model),
        "agreed": float(same is not None),
        "grammar": float(kind == "grammar"),
    }
    odds = WEIGHTS["base"] + sum(WEIGHTS[name] * value for name, value in evidence.items())
    confidence = min(chance(odds + score.log_odds), _most(edit, kind, same, score))
    message = _in_script(edit.reason, document, model)
    if same:
        return Candidate(
            *(same.start, same.end, same.text, same.suggestions, same.kind),
            round(max(confidence, same.confidence), 4),
            message or same.message,
            (*same.sources, SOURCE),
            {**evidence, **same.evidence},
        )
    if not message:
        before, after = document.text[max(start - 1, 0) : start], document.text[end : end + 1]
        message = document.say(*_NO_REASON).format(
            old=before + old + after, new=before + new + after
        )
    confidence = round(confidence, 4)
    return Candidate(start, end, old, (new,), kind, confidence, message, (SOURCE,), evidence)


def _most(edit: LineEdit, kind: str, same: Finding | None, score: Score) -> float:
    """Return the most confidence that an edit may have."""
    is_matter_of_taste = kind in ("grammar", "punctuation") and not (edit.is_sure or same)
    if is_matter_of_taste or not score.is_trusted:
        return UNTRUSTED
    may_apply = edit.is_sure and same and kind != "grammar" and not _is_for_a_person(same)
    return 1 if may_apply else HELD


def _agrees(finding: Finding, text: str, start: int, end: int, new: str) -> bool:
    """Compare the results, since either of two doubled characters may be the one to go."""
    first, last = min(finding.start, start), max(finding.end, end)
    if last - first > 20 or finding.confidence < AGREEING or not finding.suggestions:
        return False
    ours = text[first : finding.start] + finding.suggestions[0] + text[finding.end : last]
    return ours == text[first:start] + new + text[end:last]


def _is_for_a_person(finding: Finding) -> bool:
    """No second opinion tells a slip from another name or term, or makes grammar a safe edit."""
    is_habit = isinstance(finding, Candidate) and finding.is_project_spelling
    return is_habit or finding.kind in ("grammar", "region", "term", "name")


def _kind(old: str, edit: LineEdit) -> str:
    if not any(map(is_han, old + edit.new)):
        return "punctuation"
    if len(old) == len(edit.new) == 1 and {old, edit.new} <= set("的地得"):
        return "particle"
    if edit.is_grammar:
        return "grammar"
    if not (old and edit.new):
        return "extra" if old else "missing"
    return "order" if sorted(old) == sorted(edit.new) else "typo"


def _gain(folded: str, edit: LineEdit, model: Model) -> float:
    before = folded[max(edit.start - _REACH, 0) : edit.start]
    old, after = folded[edit.start : edit.end], folded[edit.end : edit.end + _REACH]
    as_written, as_edited = (model.log_probability(before + t + after) for t in (old, edit.new))
    gain = as_edited - as_written + _CHARACTER_WORTH * (len(edit.new) - len(old))
    return round(max(-_MOST_GAIN, min(gain, _MOST_GAIN)), 2)


def _in_script(reason: str, document: Document, model: Model) -> str:
    folded, scripts = model.folding.fold(reason), model.folding.votes(reason)
    if not document.traditional:
        return folded
    if SIMPLIFIED_ONLY not in scripts:
        return reason
    own = Document(reason, folded, document.variety)
    return "".join(
        char if scripts[at] == TRADITIONAL_ONLY else spell_character(own, at, folded[at], model)
        for at, char in enumerate(reason)
    )
