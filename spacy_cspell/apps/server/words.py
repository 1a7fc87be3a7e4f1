"""The word that a finding lies in. Allowing its one character would excuse every other word."""

from ...checks.common.surroundings import SURNAMES
from ...finding import Finding
from ...kinds import KIND_TABLE
from ...model.folder import Model
from ...model.key_table import LONGEST_KEY
from ...text.codes import is_han
from ...text.layout import Span

# These are about marks and values, which no list of words should excuse.
_NOT_ABOUT_WORDS = ("PUNCTUATION", "SEMANTICS")
# 的, 地 and 得 lie between words.
_IN_NO_WORD = ("particle",)
_WHOLE_ALREADY = ("custom", "english")


def word_around(text: str, finding: Finding, model: Model, free: range | None = None) -> Span:
    """Return the span of the words that a finding touches, within `free`.

    The misspelt word is in no lexicon, so its edges are found in the corrected text.
    """
    free = range(len(text)) if free is None else free
    before = text[max(free.start, finding.start - LONGEST_KEY) : finding.start]
    after = text[finding.end : min(free.stop, finding.end + LONGEST_KEY)]
    middle = finding.suggestions[0] if finding.suggestions else finding.text
    low, high = len(before), len(before) + len(middle)
    words = model.lexicon.segment(model.folding.fold(before + middle + after))
    touched = [(start, end) for start, end in words if start < high and end > low] or [(low, high)]
    return finding.start - (low - touched[0][0]), finding.end + (touched[-1][1] - high)


def word_to_allow(text: str, finding: Finding, model: Model) -> str | None:
    """Return the word that a writer who meant it would allow, if the finding is about one."""
    kind = KIND_TABLE.get(finding.kind)
    is_about_words = not (kind and kind.category in _NOT_ABOUT_WORDS)
    if not is_about_words or finding.kind in _IN_NO_WORD or _is_doubling(text, finding):
        return None
    start, end = finding.start, finding.end
    if finding.kind not in _WHOLE_ALREADY:
        start, end = _quotation(text, finding, model) or word_around(text, finding, model)
    # A name that the lexicon lacks falls into single characters.
    is_alone = end - start == 1 and is_han(finding.text or " ") and all(finding.suggestions)
    start -= is_alone and model.folding.fold(text[start - 1 : start]) in SURNAMES
    word = "".join(text[start:end].splitlines()).strip()
    is_around = bool(finding.text) or start < finding.start < end
    return word if is_around and len(word) > 1 and (word[0] + word[-1]).isalnum() else None


def _is_doubling(text: str, finding: Finding) -> bool:
    old, new = finding.text, (*finding.suggestions, finding.text)[0]
    if len(new) >= len(old):
        return False
    is_repeat = old in (old + old)[1:-1]
    return is_repeat or text.endswith(old, 0, finding.start) or text.startswith(old, finding.end)


def _quotation(text: str, finding: Finding, model: Model) -> Span | None:
    """Return the span of the idiom or line of verse that the evidence names."""
    phrase, fold = finding.evidence.get("phrase"), model.folding.fold
    if not isinstance(phrase, str) or not finding.suggestions:
        return None
    origin, new = max(0, finding.start - len(phrase) + 1), finding.suggestions[0]
    corrected = text[origin : finding.start] + new + text[finding.end : finding.end + len(phrase)]
    at = fold(corrected).find(fold(phrase))
    start, end = origin + at, origin + at + len(phrase) + len(finding.text) - len(new)
    return (start, end) if at >= 0 and start <= finding.start and finding.end <= end else None
