"""The wrong one of a character's Traditional forms, as writers and script converters leave."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ..finding import Finding
from ..model.folder import Model
from ..model.traditional import TraditionalForms, distinct_forms, equal_forms
from ..text.document import Document
from .common import surroundings
from .common.surroundings import SURNAMES

# How often a writer puts one form for another, and the weight of that guess against what a
# document shows. A text converted one character at a time does it nearly always.
_SLIP_RATE, _LEAST_SLIP_RATE, _SLIP_RATE_WEIGHT = 0.07, 0.012, 0.5
_CAREFUL = 3  # So many rarer forms, rightly used, halve the rate.
_DELIBERATE_WEIGHT = 2.0
# A pair that usage often mixes (提昇, 提升) is only a hint, unless a conversion explains it.
_LAX, _LAX_CEILING = 0.1, 0.6
_DOUBT, _TEMPER = 2.5, 0.45  # The regression is too sure of itself on rare words.
_ATTESTED = 0.03  # The discount on a dictionary's word: the corpus has faults of conversion too.
_MISREAD = 20  # The premium on a word that a converter saw across the edge of two others.
_COMMON_WORD = 1e-5  # As a share of all words.
_BASIC_WORD = 1e-4
_FAR_COMMONER = 10
_NAME, _CONVERTED = 0.03, 0.5  # The discount on a likely name, up to this rate of slips.
_NAME_CEILING = 0.8
_FAINT = 0.15
_LEAD = 3  # How far the detected variety's odds may exceed the other's.
_SURE = 10  # The odds at which a form counts as wrong, in judging the document.


class _Suspect(NamedTuple):
    position: int
    form: str
    odds: float
    is_lax: bool
    is_commonest: bool  # The form as written is the one that a careless conversion gives.


class _Rivals:
    """For each form that can be a mistake: its folded character, and its own and rivals' ranks."""

    def __init__(self, model: Model) -> None:
        table = model.derived(TraditionalForms)
        written = "\n".join(distinct_forms())
        folded = model.folding.fold(written, True).replace("覆", "复").split("\n")
        self.of: dict[str, tuple[str, int, dict[int, bool]]] = {}
        for char, (form, others) in zip(folded, distinct_forms().items(), strict=True):
            forms = table.forms(char)
            rivals = {forms.index(other): lax for other, lax in others.items() if other in forms}
            if form in forms and rivals:
                for equal in equal_forms().get(form, form):
                    self.of[equal] = char, forms.index(form), rivals
        # Forms that both scripts use as mere variants, in any word: 昇.
        self.variants = frozenset(model.json("stray_characters.json")["standard"])
        self.pattern = re.compile(f"[{''.join(self.of)}]")


def wrong_forms(document: Document, model: Model) -> Iterator[Finding]:
    """Find the forms that their neighbours speak against, in a Traditional document."""
    table, rivals = model.derived(TraditionalForms), model.derived(_Rivals)
    suspects = []
    deliberate = 0  # Rarer forms, which a careless conversion would not have produced.
    for match in rivals.pattern.finditer(document.text):
        if document.folded[match.start()] == "乾":
            continue  # Folding keeps the one that is read qián, which has no other form.
        char, own, others = rivals.of[match.group()]
        chances = table.probabilities(char, document.folded, match.start(), document.variety)
        if chances[own] > 0.5:
            deliberate += own > 0
            continue
        best = max(others, key=chances.__getitem__)
        # A short text does not show its variety, so the more lenient one decides.
        variety = "zh-HK" if document.variety == "zh-TW" else "zh-TW"
        elsewhere = table.probabilities(char, document.folded, match.start(), variety)
        odds = min(chances[best] / chances[own], _LEAD * elsewhere[best] / elsewhere[own])
        cuts = _cuts_of_words(document, match.start(), model) if own else []
        is_misread = bool(cuts) and all(cuts)
        odds *= _MISREAD if is_misread else _ATTESTED if cuts else 1
        is_lax = others[best] and not is_misread
        if is_lax and own and not cuts and match.group() not in rivals.variants:
            # Usage wavers in rarer words. It does not write 註意 or 錶現.
            is_lax = not surroundings.makes_word_as_common_as(
                document, match.start(), _BASIC_WORD, model
            )
        suspects.append(_Suspect(match.start(), table.forms(char)[best], odds, is_lax, own == 0))
    # One word written the same way again and again is no sign of a careless conversion.
    names = {s for s in suspects if _may_be_name(document, s.position, model)}
    sure = [s for s in suspects if s.odds > _SURE ** (1 + s.is_lax) and s not in names]
    slips = Counter(pair for suspect in sure for pair in _pairs(document, suspect.position))
    for suspect in suspects:
        other_slips = len(sure) - max(slips[pair] for pair in _pairs(document, suspect.position))
        rate = other_slips / (other_slips + _DELIBERATE_WEIGHT * deliberate + _SLIP_RATE_WEIGHT)
        usual_rate = max(_SLIP_RATE / (1 + deliberate / _CAREFUL), _LEAST_SLIP_RATE)
        odds = suspect.odds * max(rate, usual_rate)
        if suspect.is_lax:
            odds = (
                odds * max(rate, _LAX)
                if suspect.is_commonest
                else min(odds * _LAX**2, _LAX_CEILING)
            )
        if rate < _CONVERTED and suspect in names:
            odds = min(odds * _NAME, _NAME_CEILING)
        if odds > _FAINT and (finding := _wrong_form(document, suspect, odds, model)):
            yield finding


def _pairs(document: Document, position: int) -> tuple[str, str]:
    """Return a character with its left neighbour, and with its right."""
    text = document.text
    return text[max(position - 1, 0) : position + 1].rjust(2), text[position : position + 2].ljust(
        2, "\n"
    )


def _cuts_of_words(document: Document, position: int, model: Model) -> list[bool]:
    """For each dictionary word that a form seems to be in, say whether another word cuts it.

    A converter takes the first word that it sees: 明瞭 in 說明了, 瞭解 in 為了解決. One is
    passed over if the character makes a far commoner word on its other side: 是隻 in 是只有.
    """
    attested, lexicon = model.derived(TraditionalForms).attested, model.lexicon

    def is_word(start: int) -> bool:
        word = document.folded[max(start, 0) : start + 2]
        return lexicon.count(word) >= _COMMON_WORD * lexicon.total

    def is_taken(start: int, step: int) -> bool:
        # 證明 stands in 實驗證明, where 驗證 overlaps it but falls to 實驗.
        return is_word(start) and (not is_word(start + step) or (step < 0 and is_word(start - 2)))

    def is_outdone(start: int, other: int) -> bool:
        own, rival = (lexicon.count(document.folded[max(at, 0) : at + 2]) for at in (start, other))
        return is_word(other) and rival > _FAR_COMMONER * own

    left, right = _pairs(document, position)
    cuts = []
    if left in attested:
        is_cut = is_taken(position - 2, -1) and not is_word(position - 1)
        cuts += [is_cut] if is_cut or not is_outdone(position - 1, position) else []
    if right in attested:
        is_cut = is_taken(position + 1, 1)
        cuts += [is_cut] if is_cut or not is_outdone(position, position - 1) else []
    return cuts


def _may_be_name(document: Document, position: int, model: Model) -> bool:
    char = document.folded[position]
    is_surname = document.text[position] in SURNAMES or document.text[position] == "鍾"
    is_given = surroundings.follows_surname(
        document, position
    ) and not surroundings.is_function_word(char, model)
    if is_surname and surroundings.is_in_name(document, position, char, model):
        return True
    return (is_surname or is_given) and not surroundings.makes_word(document, position, char, model)


def _wrong_form(document: Document, suspect: _Suspect, odds: float, model: Model) -> Finding | None:
    position, form = suspect.position, suspect.form
    if surroundings.is_cited(document, position):
        return None
    # Outside a word the form may be a name's or a coinage's, which is not safe to change unseen.
    in_word = surroundings.makes_word(document, position, document.folded[position], model)
    written = document.text[position]
    right = model.derived(TraditionalForms).as_written(form, document, position)
    return document.finding(
        position,
        position + 1,
        [right],
        kind="script",
        confidence=min(1 / (1 + _DOUBT * odds**-_TEMPER), 0.95 if in_word else 0.55),
        message=f"「{written}」與「{right}」用法不同，此處應寫作「{right}」。",
        evidence={"odds": round(odds, 2)},
    )
