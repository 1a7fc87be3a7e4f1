"""The way back from folded text: which Traditional form a character takes among its neighbours."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from functools import cache, cached_property

from ..resources import rule_rows
from ..text.codes import from_codes
from ..text.document import Document
from ..text.trimming import trimmed
from .folder import Model

REACH = 3  # The neighbours on each side that count.
_PASSAGE_REACH = 20
_PASSAGE_END = re.compile("[\n。！？“”「」]")
WEIGHT_UNIT = 1 / 12  # Weights are stored as bytes.
# A feature is a slice of the window, whose middle is blanked. The last two skip a neighbour.
SLICES = ((2, 4), (3, 5), (1, 4), (2, 5), (3, 6), (0, 4), (1, 5), (2, 6), (3, 7), (1, 2), (5, 6))
BLANK, SKIP_LEFT, SKIP_RIGHT = "\1\2\3"
_EDGE = "\n" * REACH
_HABIT_REACH = 2000

Weights = dict[str, list[int]]


class TraditionalForms:
    """Each folded character's forms, with a logistic regression wherever it has several."""

    def __init__(self, model: Model) -> None:
        arrays = model.arrays("traditional.npz")
        self._features, self._weights = arrays["features"], arrays["weights"]
        self._bounds = {chr(code): bounds for code, *bounds in arrays["bounds"].tolist()}
        self._attested = arrays["attested"]
        self._loaded: dict[str, Weights] = {}
        self._forms: dict[str, str] = {}
        folded, forms, taiwan, hong_kong = map(from_codes, arrays["forms"])
        for char, form in zip(folded, forms, strict=True):
            self._forms[char] = self._forms.get(char, "") + form
        self._regional = {
            "zh-TW": dict(zip(forms, taiwan, strict=True)),
            "zh-HK": dict(zip(forms, hong_kong, strict=True)),
        }

    @cached_property
    def attested(self) -> frozenset[str]:
        """Words of two characters that are rightly written so, whatever the corpus has."""
        text = from_codes(self._attested)
        return frozenset(text[at : at + 2] for at in range(0, len(text), 2))

    def forms(self, char: str) -> str:
        """Return a folded character's forms, commonest first. One stands for its equal forms."""
        return self._forms.get(char, char)

    def probabilities(self, char: str, folded: str, position: int, variety: str) -> list[float]:
        """Return the probability of each of a character's forms at a position of folded text."""
        if char not in self._bounds:
            return [1.0]
        weights = self._loaded.get(char) or self._load(char)
        if REACH <= position < len(folded) - REACH:
            window = folded[position - REACH : position + REACH + 1]
        else:
            left = (_EDGE + folded[max(position - REACH, 0) : position])[-REACH:]
            window = f"{left} {folded[position + 1 : position + REACH + 1]}{_EDGE}"
        window = f"{window[:3]}{BLANK}{window[4:7]}"
        features = [window[start:end] for start, end in SLICES]
        features[-2:] = features[-2] + SKIP_LEFT, features[-1] + SKIP_RIGHT, BLANK, variety
        rows = filter(None, map(weights.get, features))
        odds = [math.exp(sum(column) * WEIGHT_UNIT) for column in zip(*rows, strict=True)]
        total = sum(odds)
        return [value / total for value in odds]

    def likeliest(self, char: str, folded: str, position: int, variety: str) -> str:
        """Return the form that a character most likely takes at a position of folded text."""
        odds = self.probabilities(char, folded, position, variety)
        return self.forms(char)[odds.index(max(odds))]

    def as_written(self, form: str, document: Document, position: int) -> str:
        """Choose among equal forms: the document's own habit, or else its variety's."""
        if equals := equal_forms().get(form):
            nearby = slice(max(position - _HABIT_REACH, 0), position + _HABIT_REACH)
            text = document.text[nearby]
            used = Counter({char: text.count(char) for char in equals})
            used.subtract({"著": document.folded[nearby].count("著")})  # 著名 tells nothing of 着.
            (first, most), (_, fewer) = used.most_common(2)
            if most > fewer:
                return first
        return self._regional.get(document.variety, {}).get(form, form)

    def _load(self, char: str) -> Weights:
        start, end, first, last = self._bounds[char]
        features = self._features[start:end].tobytes().decode().split("\0")
        rows = self._weights[first:last].reshape(len(features), -1).tolist()
        self._loaded[char] = weights = dict(zip(features, rows, strict=True))
        return weights


@cache
def equal_forms() -> dict[str, Sequence[str]]:
    """Map each form to its set of forms that differ only by region or habit, such as 裡 and 裏."""
    return {form: row for row in rule_rows("equal_forms.tsv") for form in row}


@cache
def distinct_forms() -> dict[str, dict[str, bool]]:
    """Map a form to those it can be a mistake for (發 to 髮), and whether usage is lax about it."""
    return {
        form: {other[0]: other.endswith("?") for other in others}
        for form, *others in rule_rows("distinct_forms.tsv")
    }


def spell_suggestion(
    document: Document, start: int, end: int, folded_suggestion: str, model: Model
) -> str:
    """Return a folded suggestion for `document.text[start:end]` in the text's own script.

    Characters that the suggestion leaves as they are keep the writer's form. The result can equal
    the text, where the two differ only in folded form (答覆 and 答复).
    """
    if not _is_traditional_at(document, start, model):
        return folded_suggestion
    variety = document.variety if document.traditional else "zh-TW"
    table = model.derived(TraditionalForms)
    left = document.folded[max(start - REACH, 0) : start]
    context = left + folded_suggestion + document.folded[end : end + REACH]
    kept = _unchanged(document.folded[start:end], folded_suggestion)
    spelt = []
    for index, char in enumerate(folded_suggestion):
        if index in kept:
            spelt.append(document.text[start + kept[index]])
            continue
        form = table.likeliest(char, context, len(left) + index, variety)
        # Where folding leaves 著, it is the 著 of 著名, which is never written 着.
        spelt.append(char if char == "著" else table.as_written(form, document, start))
    return "".join(spelt)


def spell_character(document: Document, position: int, char: str, model: Model) -> str:
    """Return a folded character as it would be written at a position, whatever stands there now."""
    if not document.traditional:
        return char
    table = model.derived(TraditionalForms)
    form = table.likeliest(char, document.folded, position, document.variety)
    return table.as_written(form, document, position)


def _is_traditional_at(document: Document, position: int, model: Model) -> bool:
    """Follow the document, except inside a passage in the other script."""
    before = document.text[max(position - _PASSAGE_REACH, 0) : position]
    after = document.text[position : position + _PASSAGE_REACH]
    passage = _PASSAGE_END.split(before)[-1] + _PASSAGE_END.split(after)[0]
    return document.traditional != model.folding.is_plainly(passage, not document.traditional)


def _unchanged(old: str, new: str) -> dict[int, int]:
    """Map the positions of `new` that repeat `old` to their positions in it."""
    if len(old) == len(new):
        return {index: index for index, char in enumerate(new) if char == old[index]}
    head, tail, _ = trimmed(old, new)
    ends = {len(new) - back: len(old) - back for back in range(1, tail + 1)}
    return {index: index for index in range(head)} | ends
