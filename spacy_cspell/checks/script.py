"""The kind `script`: stray characters of the other script, and wrong Traditional forms."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import add

import numpy as np

from .. import registry
from ..finding import Finding
from ..model.folder import Model
from ..model.traditional import equal_forms, spell_character
from ..resources import rule_rows
from ..text.codes import Array, is_han, look_up, to_codes
from ..text.document import Document
from ..text.folding import SIMPLIFIED_ONLY, TRADITIONAL_ONLY
from ..text.languages.scripts import OPENING_MARKS, clause_around
from ..text.phrases import Phrases
from .common import surroundings
from .common.surroundings import SURNAMES
from .unconverted import unconverted
from .wrong_forms import wrong_forms

_NATIVE, _FOREIGN = 1, 2
_NEVER_IN_NAMES = frozenset("这个们说对给请问为与让来还没么")
_FOR_A_GOD = "祂祢"  # Religious writing has these pronouns in both scripts.
# So many uses make a spelling the writer's choice, which only a proofreader wants to hear of.
_HABIT, _CHOSEN = 5, 0.2
_EVERYDAY = 2e-6  # As a share of all words.


class _Tables:
    """For Simplified text and for Traditional, which characters belong and which do not."""

    def __init__(self, model: Model) -> None:
        strays = model.json("stray_characters.json")
        self.kept_pairs = [frozenset(pairs) for pairs in strays["kept_pairs"]]
        self.standard = frozenset(strays["standard"])
        self.brands = Phrases(name for (name,) in rule_rows("brands.txt"))
        scripts = model.folding.scripts.copy()
        scripts[to_codes("".join([*strays["shared"], *strays["forms"], _FOR_A_GOD]))] = 0
        simplified, traditional = scripts == SIMPLIFIED_ONLY, scripts == TRADITIONAL_ONLY
        self.roles = [np.zeros(len(scripts), np.uint8) for _ in range(2)]
        self.roles[False][simplified], self.roles[False][traditional] = _NATIVE, _FOREIGN
        self.roles[True][traditional], self.roles[True][simplified] = _NATIVE, _FOREIGN
        self.roles[True][to_codes("".join(equal_forms()))] &= _NATIVE


@registry.checks.register("script")
def check_script(document: Document, model: Model) -> Iterable[Finding]:
    """Find characters that are in the wrong script, or the wrong Traditional form."""
    findings = list(_findings(document, model))
    brands = model.derived(_Tables).brands.spans(document.text) if findings else []
    in_brands = {position for span in brands for position in range(*span)}
    return [finding for finding in findings if finding.start not in in_brands]


def _findings(document: Document, model: Model) -> Iterator[Finding]:
    tables = model.derived(_Tables)
    roles = look_up(tables.roles[document.traditional], to_codes(document.text))
    if _FOREIGN in roles.tobytes():
        yield from _strays(document, roles, tables, model)
    if document.traditional:
        yield from wrong_forms(document, model)
    else:
        yield from unconverted(document, model)


def _strays(document: Document, roles: Array, tables: _Tables, model: Model) -> Iterator[Finding]:
    marks = roles.tobytes()
    # With no character to tell its script, 瞭解 is as likely Traditional as a slip.
    unsure = tables.standard if _NATIVE not in marks else ()
    chosen = _chosen_spellings(document, marks)
    for role, group in groupby(np.flatnonzero(roles).tolist(), marks.__getitem__):
        run = list(group)
        if role != _FOREIGN:
            continue
        for position in (at for at in run if document.text[at] not in unsure):
            ceiling = _chance_of_slip(document.text, marks, position, len(run))
            if position in chosen:
                ceiling = min(ceiling, _CHOSEN)
            if finding := _stray(document, position, ceiling, tables, model):
                yield finding


def _chosen_spellings(document: Document, marks: bytes) -> set[int]:
    """Return the strays in a word that is always written so, by one who knows the other form."""
    text, folded = document.text, document.folded
    strays = [match.start() for match in re.finditer(bytes([_FOREIGN]), marks)]
    words = defaultdict(list)
    for position in strays:
        for start in (position - 1, position):
            if start >= 0 and all(map(is_han, text[start : start + 2])):
                words[text[start : start + 2], folded[start : start + 2]].append(position)
    often = {word: places for word, places in words.items() if len(places) >= _HABIT}
    if not often:
        return set()
    pairs, chars = Counter(map(add, folded, folded[1:])), Counter(folded)
    written = Counter(text[position] for position in strays)
    return {
        position
        for (_, word), places in often.items()
        for position in places
        if 2 * len(places) > pairs[word] and chars[folded[position]] > 2 * written[text[position]]
    }


def _chance_of_slip(text: str, marks: bytes, position: int, run: int) -> float:
    """Judge a character by its company. Passages in the other script never reach this check."""
    start, end = clause_around(text, position, position + 1)
    if _NATIVE in marks[start:end]:
        return 0.95 if run <= 2 else 0.5
    return 0.15 if text[start - 1 : start] in OPENING_MARKS else 0.9 if run == 1 else 0.4


def _stray(
    document: Document, position: int, confidence: float, tables: _Tables, model: Model
) -> Finding | None:
    text, char = document.text, document.folded[position]
    if (
        text[max(position - 1, 0) : position + 1] in tables.kept_pairs[document.traditional]
        or text[position : position + 2] in tables.kept_pairs[document.traditional]
        or surroundings.is_cited(document, position)
    ):
        return None
    plain = surroundings.is_function_word(char, model)
    if surroundings.is_in_name(document, position, char, model) and char not in _NEVER_IN_NAMES:
        confidence = min(confidence, 0.15)
    elif not surroundings.makes_word(document, position, char, model):
        if text[position] in tables.standard and not document.traditional:
            return None  # A character of the standard, with a use of its own: 於 as a surname.
        if not plain and (char in SURNAMES or surroundings.follows_surname(document, position)):
            confidence = min(confidence, 0.15)
        # A variant of a character that both scripts have (崑 for 昆) is common in names.
        is_variant = not model.folding.scripts[ord(char)]
        confidence = min(confidence, 0.9 if plain else 0.2 if is_variant else 0.5)
    elif text[position] in tables.standard and not document.traditional:
        # The standard keeps it for names, which favour the rarer words: 昇腾, but not 提昇.
        is_everyday = surroundings.makes_word_as_common_as(document, position, _EVERYDAY, model)
        confidence = min(confidence, 0.55 if is_everyday else _CHOSEN)
    right = spell_character(document, position, char, model)
    if right == text[position]:
        return None
    message = document.say(
        f"“{text[position]}”是繁体字或异体字，简体应写作“{right}”。",
        f"「{text[position]}」是簡體字，繁體應寫作「{right}」。",
    )
    return document.finding(
        position, position + 1, [right], kind="script", confidence=confidence, message=message
    )
