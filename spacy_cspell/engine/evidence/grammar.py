"""Signs that a few neighbours cannot settle an edit, and patterns that choose 的 or 地."""

import re

import numpy as np

from ...text.alphabet import FIRST_HAN
from .shapes import DOUBLED_CHARACTER, PARTICLE, WORD
from .table import Columns, Table

# In log10: a word's share of all words, its count, and the share of a character's uses as a word.
_EVERYDAY_WORD, _COMMON_USES, _OFTEN_ALONE = -5.5, 2.3, -0.85
_REACH = 12
# These take another verb as their object, and so make a noun of it: 进行深入的研究.
_DOING = "进行|给予|予以|加以|致以|[作做]出|[受得遭]到|获得|经过"
_HAVING = "[给有是靠用]|需要|提供|带来|缺[少乏]|表示|一[个种次份些番]"
_WORDS = "[^，。；：！？、\n的]"
# Each reads the text before a particle, or the text after it.
_BEFORE = {
    "after_verb_of_doing": f"(?:{_DOING}){_WORDS}{{1,10}}$",
    "after_verb_of_having": f"(?:{_HAVING}){_WORDS}{{1,6}}$",
    "after_subject": "[我你您他她它们][^，。；：！？、\n的给]{1,5}$",
    "after_repeated_phrase": "(.{2,5})\\1$",  # 一页一页地 is an adverb, whatever follows.
    "after_doubled_character": "(.)\\1$",
}
_AFTER = {
    "before_aspect": f"{_WORDS}{{1,2}}[了着过起]",
    "before_degree": "[很太更不非比越十特真]",
    "before_preposition": "[把将被从在向对给为与和]",
}
_PARTICLE_COLUMNS = (*_BEFORE, *_AFTER)


def grammar_columns(table: Table) -> Columns:
    """Return the signs. Only a particle's edit has the patterns."""
    are_words = np.minimum(table["old_word"], table["new_word2"]) > _EVERYDAY_WORD
    stand_alone = np.minimum(table["old_alone"], table["new_alone"]) > _OFTEN_ALONE
    stand_alone &= np.maximum(table["old_word"], table["new_word"]) < _EVERYDAY_WORD
    is_free = (table["old_alone"] > _OFTEN_ALONE) & (table["right_mark"] == FIRST_HAN)
    is_seam = is_free & (table["word_before"] > _COMMON_USES)
    return {
        # One everyday word for another: 事件 for 时间, 在 for 再.
        "word_for_word": (are_words & table["old_in_dictionary"] | stand_alone)
        & table["substitution"],
        # A word's end and then a word of its own: 功能能让.
        "seam": is_seam & (table["group"] == DOUBLED_CHARACTER),
        # Many pairs of characters sound like some place or person.
        "word_for_name": table["new_proper"] & (table["group"] == WORD),
        **_particle_patterns(table),
    }


def _particle_patterns(table: Table) -> Columns:
    batch, found = table.batch, np.zeros((len(_PARTICLE_COLUMNS), len(table)), np.bool_)
    for row in (table["group"] == PARTICLE).nonzero()[0].tolist():
        position = table.edits.positions[row]
        before = batch.model.alphabet.spell(batch.ids[max(position - _REACH, 0) : position])
        after = batch.model.alphabet.spell(batch.ids[position + 1 : position + 4])
        matches = [re.search(pattern, before) for pattern in _BEFORE.values()]
        found[:, row] = [*map(bool, matches + [re.match(each, after) for each in _AFTER.values()])]
    return dict(zip(_PARTICLE_COLUMNS, found, strict=True))
