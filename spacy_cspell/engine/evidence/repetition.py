"""How the text around an edit repeats itself, and the signs that grammar doubles a word."""

import re
from functools import cache

import numpy as np

from ...model.key_table import ending_keys, pair_keys
from ...resources import rule_rows
from ...text.alphabet import GAP, are_punctuation
from ...text.codes import Array
from ...text.sentences import may_open_heading
from .table import Columns, Table

_MOST_COPIES = 6
_COMMON_WORD, _KNOWN_WORD = 200, 40
# Each reads two symbols, a two-character word twice, and three more.
_PATTERNS = {
    "counted": "..[一两几][^般定些直样后近终]",  # 一箱一箱
    "intensified": "..(?:[很最太好]|非常|相当|特别|超级|十分|真的|永远|许多|[你您]好)",
    "after_light_verb": ".[来去再先多]|好好|[给帮让].",  # 来评论评论
    "colloquial": "...[着啊呀儿]|..[哪谁啥]",  # 走着走着, 哪儿哪儿
    "before_pause": "......[\n。，！？…”]",
    "before_modal": "......[吧啊呀呢嘛看再地]",
    "stressed": "..(..)..[再又]\\1",  # 学习学习再学习
}
DELIBERATE_SIGNS = (
    *("counted", "intensified", "colloquial", "stressed", "listed_reduplication"),
    *("joins_words", "stands_alone"),
)
_DOUBLING_COLUMNS = (
    *_PATTERNS,
    *("listed_reduplication", "opens_heading", "joins_words", "half_in_word", "stands_alone"),
    *("copies", "takes_a_moment", "overlapped"),
)


def repetition_columns(table: Table) -> Columns:
    """Describe the echoes around every edit, and each doubling in full."""
    batch, positions = table.batch, table.edits.positions
    near = batch.beside(batch.ids, positions, -4, 3)
    syllables = batch.model.confusions.syllables.take(near)
    like_next, like_second = near[:-1] == near[1:], near[:-2] == near[2:]
    lengths, lexicon = batch.beside(batch.word_lengths, positions, -2, 1), batch.model.lexicon
    # In 命令令 the first half ends a word, and the second may be a word itself or start one.
    words = np.log10(lexicon.table.get(pair_keys(near[2:5], near[3:6]), lexicon.counts) + 1.0)
    removed = np.where(table["removed"] == 2, pair_keys(near[4], near[5]), near[4])
    of_doublings = np.zeros((len(_DOUBLING_COLUMNS), len(table)), np.float32)
    if len(rows := table["doubling"].nonzero()[0]):
        found = _describe_doublings(Table(batch, table.edits[rows]))
        of_doublings[:, rows] = [found[name] for name in _DOUBLING_COLUMNS]
    return {
        **{f"word_{side}": words[at] for at, side in enumerate(("before", "across", "after"))},
        "echo": like_second[2] | like_second[4] | (near[1] == near[4]) | (near[7] == near[4]),
        "paired_doubling": like_next[1] | like_next[5],
        "sound_echo": (syllables[3] == syllables[4]) | (syllables[5] == syllables[4]),
        "repeat_share": batch.model.error_model.wordings.repeat_shares(removed),
        **{f"word_length{step}": lengths[step] for step in range(4)},
        **dict(zip(_DOUBLING_COLUMNS, of_doublings, strict=True)),
    }


def _describe_doublings(table: Table) -> Columns:
    """An edit's position is that of the last copy."""
    batch, positions, lengths = table.batch, table.edits.positions, table.edits.removed
    model, is_word = batch.model, lengths == 2
    windows = batch.around(batch.ids, positions, -4, 4)
    texts = list(map(model.alphabet.spell, windows))
    words = [text[4 : 4 + length] for text, length in zip(texts, lengths.tolist(), strict=True)]
    starts = positions - lengths
    places = zip(batch.owners[starts].tolist(), batch.offsets[starts].tolist(), strict=True)
    earlier = positions[:, None] - lengths[:, None] * np.arange(_MOST_COPIES)
    keys = batch.keys.take((lengths[:, None] - 1) * (len(batch.ids) + 1) + earlier.clip(0))
    sides = batch.ids[np.array([starts - 1, positions + lengths])]
    return {
        **{
            name: np.array([bool(re.match(pattern, text, re.DOTALL)) for text in texts]) & is_word
            for name, pattern in _PATTERNS.items()
        },
        **_seams(table, windows),
        "listed_reduplication": np.array([word in _reduplicated_words() for word in words]),
        "opens_heading": np.array(
            [may_open_heading(batch.documents[o].folded, at) for o, at in places]
        ),
        # With no word on either side it is a word itself: a pet name, or a call.
        "stands_alone": ((sides == GAP) | are_punctuation(sides)).all(axis=0),
        "copies": np.logical_and.accumulate(keys == keys[:, :1], axis=1).sum(axis=1),
        # The verbs that can be doubled are those that can be done for a moment.
        "takes_a_moment": np.array(
            [model.log_probability(f"{word}一下") - model.log_probability(word) for word in words]
        ),
    }


def _seams(table: Table, windows: Array) -> Columns:
    """Say whether the two copies belong to different words, as in 手术术后 and 半决赛决赛."""
    lexicon, is_character = table.batch.model.lexicon, table.edits.removed == 1
    counts = lexicon.table.get(pair_keys(windows[:, 2:6:2], windows[:, 3:6:2]), lexicon.counts)
    in_word = counts >= _COMMON_WORD
    # A rare word may be only the end of a longer one, as 书馆 is in 图书书馆.
    mended = ending_keys(windows[:, [2, 3, 5]].T)[2, 2]
    least = np.maximum(lexicon.table.get(mended, lexicon.counts), _KNOWN_WORD)
    is_word = (counts >= least[:, None]) & (windows[:, 2:6:2] != windows[:, 3:6:2])
    # The longer words that end with a word's first copy, or start with its second.
    keys = ending_keys(windows.T)
    longer = lexicon.table.get(keys[[2, 3, 2, 3], [3, 3, 6, 7]], lexicon.counts).max(axis=0)
    return {
        "joins_words": in_word.any(axis=1) & (in_word | is_word).all(axis=1) & is_character,
        "half_in_word": in_word.any(axis=1) & is_character,
        "overlapped": np.log10(longer + 1.0) * ~is_character,
    }


@cache
def _reduplicated_words() -> frozenset[str]:
    return frozenset(word for row in rule_rows("reduplicated.tsv") for word in row)
