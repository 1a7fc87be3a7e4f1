"""The only edits that no ranker may report: accepted spellings, and changes to a number."""

import re
from collections import defaultdict
from functools import cache

import numpy as np

from ...text.accepted_spellings import other_spellings
from ...text.codes import Array
from ...text.document import Document
from ...text.numerals import HAS_VALUE, MISREAD_NUMERALS, numeral_runs
from ..evidence.table import Table

_ALWAYS_ALIKE = ("惟唯", "着著")
# Either may stand as a word of its own, but a fixed word can still be misspelt (做业).
_ALIKE_ALONE = ("作做",)
_PRONOUNS = "他她它"
# For a god, an animal or a woman: nobody types one by accident.
_CHOSEN_PRONOUNS = frozenset("祂牠妳祢")
_CUES = {
    "她": re.compile("[妈姐妹女妻婆娘奶姑姨母嫂妇姊]|太太|夫人"),
    "他": re.compile("[爸哥弟男爷父叔舅伯兄爹]|先生|丈夫|老公|儿子"),
}
_CUE_REACH = 30
_NUMERAL_REACH = 4
_CHEQUE_AMOUNT = re.compile("[壹贰叁肆伍陆柒捌玖拾][拾佰仟万亿]?[元圆角]")


def are_vetoed(table: Table, among: Array) -> Array:
    """Mark those of some rows that would change what is right either way, or a number's value."""
    batch, edits = table.batch, table.edits[among]
    makes_word = (table["new_word"] > table["old_word"] + 2) & ~table["old_in_dictionary"]
    spelt = batch.model.alphabet.spell(edits.new.ravel())
    columns = batch.owners[edits.positions], batch.offsets[edits.positions], edits.removed
    flags = table["substitution"][among], table["same_syllables"][among], makes_word[among]
    rows = zip(*(column.tolist() for column in (*columns, *flags)), strict=True)
    verdicts = []
    for row, (owner, start, removed, is_substitution, sounds_same, is_word) in enumerate(rows):
        document, new = batch.documents[owner], spelt[2 * row : 2 * row + 2].strip()
        verdicts.append(
            _changes_number(document.folded, start, start + removed, is_substitution)
            or _guesses_numeral(document.folded, start, start + removed, new, sounds_same)
            or (len(new) == removed and _is_accepted(document, start, new, is_word))
        )
    return np.array(verdicts, np.bool_)


def _changes_number(text: str, start: int, end: int, is_substitution: bool) -> bool:
    """No model knows which digits were meant. But two may be a wrong word: 一一 for 意义."""
    is_on_cheque = is_substitution and _CHEQUE_AMOUNT.match(text, start)
    return bool(is_on_cheque) or any(
        first < end and start < last and not (is_substitution and last - first == 2)
        for first, last in numeral_runs(text, start - _NUMERAL_REACH, end + _NUMERAL_REACH)
    )


def _guesses_numeral(text: str, start: int, end: int, new: str, sounds_same: bool) -> bool:
    """A numeral is written only where the text spells it out by sound or shape, or is a lone 一."""
    old = text[start:end]
    if set(HAS_VALUE.findall(new)) <= set(old):
        return False
    if not old:
        return new != "一" or bool(HAS_VALUE.search(text, max(start - 1, 0), end + 1))
    changed = [pair for pair in map(str.__add__, old, new) if pair[0] != pair[1]]
    return not sounds_same and any(pair not in MISREAD_NUMERALS for pair in changed)


def _is_accepted(document: Document, start: int, new: str, makes_word: bool) -> bool:
    text, end = document.folded, start + len(new)
    old = text[start:end]
    if len(new) == 1:
        if old in _CHOSEN_PRONOUNS and new in f"{_PRONOUNS}你":
            return True
        if old in _PRONOUNS and new in _PRONOUNS:
            return not _has_cue_for(new, text[max(start - _CUE_REACH, 0) : start + _CUE_REACH])
        if old + new == "的地" and document.traditional:  # Taiwan and Hong Kong accept it.
            return True
        groups = _ALWAYS_ALIKE if makes_word else _ALWAYS_ALIKE + _ALIKE_ALONE
        if any(old in group and new in group for group in groups):
            return True
    spellings = _spellings(document.variety).get(old + new, ())
    return any(text.startswith(word, start - at) for word, at in spellings if at <= start)


def _has_cue_for(pronoun: str, context: str) -> bool:
    """Say whether the context speaks of people of this pronoun's sex, and of no others."""
    return [name for name, cue in _CUES.items() if cue.search(context)] == [pronoun]


@cache
def _spellings(variety: str) -> dict[str, list[tuple[str, int]]]:
    """For each change, the words in which it is a matter of taste, and its place in them."""
    spellings = defaultdict(list)
    for word, others in other_spellings(variety).items():
        for other in others:
            for at, (old, new) in enumerate(zip(word, other, strict=True)):
                if old != new:
                    spellings[old + new].append((word, at))
                    spellings[word[at : at + 2] + other[at : at + 2]].append((word, at))
    return spellings
