"""Error templates: lexicon words with one character swapped for a confusable one.

No template is ever spelt out. A word is looked up by its other characters, and the one that
differs is then checked against the confusion sets.
"""

import numpy as np

from ...model.folder import Model
from ...model.key_table import LONGEST_KEY, KeyTable, ngram_keys, pack, pair_keys
from ...model.lexicon import PERSON, PLACE
from ...model.near_matches import BLANK, BLANKS, NearMatches
from ...resources import rule_rows
from ...text.alphabet import FIRST_HAN
from ...text.codes import Array
from .batch import Batch
from .edits import MANUAL, NO_EDITS, TEMPLATES, Edits, best_per_position

_LEAST_ROUGH_SCORE = -1.5
_COMMON_NAME = 50
_COMMON_PHRASE = 10
_UNLIKELY = -6
# Each way to blank a character of a long word: its length, and the characters after the blank.
_LENGTHS, _SLOTS = np.array([(n, slot) for n in (3, 4) for slot in range(n)]).T[..., None]
_BLANKS = BLANKS[_SLOTS]
_AROUND_GAP = np.array([-3, -2, -1, 0, 0, 1, 2])


class _LongWords:
    """The words of three and four characters, under each way of blanking one character."""

    def __init__(self, model: Model) -> None:
        lexicon = model.lexicon
        is_rare_name = (lexicon.flags & (PERSON | PLACE) > 0) & (lexicon.counts < _COMMON_NAME)
        is_three = (lexicon.table.keys >= 1 << 32) & (lexicon.table.keys < 1 << 48)
        wanted = (lexicon.table.keys >= 1 << 48) | (is_three & (lexicon.counts > 3))
        rows = np.flatnonzero(wanted & ~is_rare_name)
        self.index, self.counts = NearMatches(lexicon.table.keys[rows]), lexicon.counts[rows]


class _ManualTemplates:
    """The templates of `templates.tsv`, each as the edit that it makes."""

    def __init__(self, model: Model) -> None:
        entries = []
        for wrong, right in rule_rows("templates.tsv"):
            changed = [at for at, (a, b) in enumerate(zip(wrong, right, strict=True)) if a != b]
            first, last = changed[0], changed[-1]
            if last - first < 2:
                start = max(min(first - 1, len(wrong) - LONGEST_KEY), 0)
                key = wrong[start : start + LONGEST_KEY].rjust(LONGEST_KEY, "\n")
                from_end = min(start + LONGEST_KEY, len(wrong)) - 1 - first
                entries.append((key + right[first : last + 1].ljust(2, "\n"), from_end))
        ids = model.alphabet.ids("".join(text for text, _ in entries)).reshape(-1, LONGEST_KEY + 2)
        keys, order = np.unique(pack(ids[:, :LONGEST_KEY]), return_index=True)
        self.table = KeyTable(keys)
        self.new = ids[order, LONGEST_KEY:]
        self.from_end = np.array([from_end for _, from_end in entries], np.intp)[order]


def template_edits(batch: Batch, positions: Array, pruned: Edits, rough_scores: Array) -> Edits:
    """Return the templates that match at some positions, given what the pruning kept."""
    short = _two_character_words(batch, pruned, rough_scores)
    parts = [short, _long_words(batch, positions), _manual_edits(batch, positions)]
    return Edits.joined(parts).with_source(TEMPLATES)


def completed_phrases(batch: Batch, positions: Array) -> Edits:
    """Return the insertions before some positions that make a word of four characters."""
    words = batch.model.derived(_LongWords)
    context = batch.ids.take(positions[:, None] + _AROUND_GAP, mode="clip")
    context[:, LONGEST_KEY - 1] = BLANK
    keys = ngram_keys(context)[-1]
    places, rows, meant = words.index.filling(keys * (context[:, :LONGEST_KEY] >= FIRST_HAN))
    if not len(rows):
        return NO_EDITS
    return Edits.of(positions[places // LONGEST_KEY], meant, removed=0)


def _manual_edits(batch: Batch, wanted: Array) -> Edits:
    manual = batch.model.derived(_ManualTemplates)
    cells, rows = manual.table.find(batch.keys[1:])
    if not len(rows):
        return NO_EDITS
    positions = cells % len(batch.ids) - manual.from_end[rows]
    edits = Edits.of(positions, manual.new[rows, 0], manual.new[rows, 1], source=MANUAL)
    return edits[np.isin(positions, wanted, kind="table")]


def _two_character_words(batch: Batch, edits: Edits, scores: Array) -> Edits:
    """Keep the likelier edits that join two single characters into a word."""
    rows = ((scores > _LEAST_ROUGH_SCORE) & (batch.word_lengths[edits.positions] == 1)).nonzero()[0]
    if not len(rows):
        return NO_EDITS
    lexicon, positions = batch.model.lexicon, edits.positions[rows]
    window = batch.beside(batch.ids, positions, -1, 1)
    window[1] = edits.new[:, 0][rows]
    is_word = lexicon.table.get(pair_keys(window[:-1], window[1:]), lexicon.counts) > 0
    joins = is_word & (batch.beside(batch.word_lengths, positions, -1, 1)[::2] == 1)
    return edits[rows[joins[0] | joins[1]]]


def _long_words(batch: Batch, wanted: Array) -> Edits:
    words, confusions = batch.model.derived(_LongWords), batch.model.confusions
    keys = batch.keys.take((_LENGTHS - 1) * len(batch.ids) + _SLOTS + wanted) | _BLANKS
    # A character of a word nearly as long as the template is not in question.
    cells, rows, meant = words.index.filling(keys * (batch.word_lengths[wanted] < _LENGTHS - 1))
    if not len(rows):
        return NO_EDITS
    ways, places = np.divmod(cells, len(wanted))
    positions, counts = wanted[places], words.counts[rows]
    written = batch.ids[positions]
    # Three characters of a common phrase say enough about the fourth, however it was mistyped.
    is_evident = (_LENGTHS.take(ways) == 4) & (counts >= _COMMON_PHRASE)
    is_evident &= (batch.word_lengths[positions] == 1) & (batch.pair_totals[positions] < _UNLIKELY)
    kept = ((written != meant) & (is_evident | confusions.rows(written, meant)[1])).nonzero()[0]
    if not len(kept):
        return NO_EDITS
    kept = kept[best_per_position(positions[kept], counts[kept] * 1.0, 2)]
    return Edits.of(positions[kept], meant[kept])
