"""The symbols that the statistics are counted in.

Every Han character is a symbol. A number is one symbol and so is a Latin word; punctuation has
one width; a line break is a gap that no n-gram crosses.
"""

import numpy as np

from .codes import BMP_SIZE, Array, from_codes, is_han, look_up, to_codes

GAP_WIDTH = 3  # One less than the language model's order.
# Ids follow this order. The Han characters come after, commonest first.
MARKS = "\n0A*。，、；：？！“”（）《》—…·%"
GAP, NUMBER, LATIN, OTHER, STOP, COMMA = range(6)
FIRST_HAN = len(MARKS)

_SPACE = 0xFFFF
_INVISIBLE = 0xFFFE
# Emoji stand where punctuation or nothing would, as spaces do.
_EMOJI, _DINGBATS = slice(0x1F000, 0x1FB00), slice(0x2600, 0x27C0)
_ALIASES = {
    "\n": "\r\v\f\x85\u2028\u2029",
    "0": "123456789０１２３４５６７８９",
    "。": ".．｡",
    "，": ",﹐",
    "、": "/／､﹑",
    "；": ";﹔",
    "：": ":︰﹕",
    "？": "?﹖",
    "！": "!﹗",
    "“": '「『‘"＂',
    "”": "」』’",
    "（": "([【〔［{",
    "）": ")]】〕］}",
    "《": "〈<＜",
    "》": "〉>＞",
    "—": "-–─－~～",
    "…": "⋯",
    "·": "•‧・",
    "%": "％",
}
_LATIN_RANGES = ((0x41, 0x5A), (0x61, 0x7A), (0xC0, 0x24F), (0xFF21, 0xFF3A), (0xFF41, 0xFF5A))


class Alphabet:
    """Turns folded text into symbol ids and back."""

    def __init__(self, han: str) -> None:
        self.symbols = MARKS + han
        self.codes = to_codes(self.symbols)
        # The last entry serves all that lies beyond.
        table = np.full(_EMOJI.stop + 1, OTHER, np.uint16)
        for low, high in _LATIN_RANGES:
            table[low : high + 1] = LATIN
        for mark, aliases in _ALIASES.items():
            table[to_codes(aliases)] = MARKS.index(mark)
        table[to_codes("_")] = LATIN
        table[self.codes] = np.arange(len(self.symbols))
        table[to_codes(" \t\xa0\u2002\u2003\u2009\u3000")] = _SPACE
        table[_DINGBATS] = table[_EMOJI] = _SPACE
        table[to_codes("\xad\u200b\u200c\u200d\u2060\ufe0f\ufeff")] = _INVISIBLE
        self._table = table

    def __len__(self) -> int:
        return len(self.symbols)

    def ids(self, folded: str) -> Array:
        """Return one id for each character, with no symbol merged or dropped."""
        ids = look_up(self._table, to_codes(folded))
        return np.where(ids >= _INVISIBLE, np.uint16(OTHER), ids)

    def key(self, folded: str) -> int:
        """Return the `ids` of a few characters packed into one number, with no array made."""
        key, table = 0, self._table
        for code in map(ord, folded):
            symbol = table.item(code) if code < _EMOJI.stop else OTHER
            key = key << 16 | (symbol if symbol < _INVISIBLE else OTHER)
        return key

    def spell(self, ids: Array) -> str:
        """Return the symbols of some ids."""
        return from_codes(self.codes.take(ids))

    def encode(self, folded: str) -> tuple[Array, Array]:
        """Return the ids of a text, and each one's offset in it.

        A line starts with a gap and a full stop, so that its first word reads as a sentence's.
        """
        ids = look_up(self._table, to_codes(f"\n{folded}\n"))
        offsets = np.arange(-1, len(ids) - 1)
        if np.count_nonzero(ids >= _INVISIBLE):
            ids, offsets = _with_single_spaces(ids, offsets)
        is_mark = are_punctuation(ids)
        kept = (ids != _SPACE) & ~(is_mark & _between(_is_token(ids)))
        ids, offsets = ids[kept], offsets[kept]
        kept = ~(_repeats(np.where(ids == LATIN, NUMBER, ids)) & (ids < FIRST_HAN))
        return _widen_gaps(ids[kept], offsets[kept])


def are_punctuation(ids: Array) -> Array:
    """Mark the symbols that are punctuation."""
    return (ids >= STOP) & (ids < FIRST_HAN)


def han_characters() -> list[str]:
    """Return every character that an alphabet can hold."""
    return [char for char in map(chr, range(BMP_SIZE)) if is_han(char)]


def _is_token(ids: Array) -> Array:
    return (ids == NUMBER) | (ids == LATIN)


def _between(marked: Array) -> Array:
    result = np.zeros(len(marked), np.bool_)
    result[1:-1] = marked[:-2] & marked[2:]
    return result


def _repeats(ids: Array) -> Array:
    result = np.zeros(len(ids), np.bool_)
    result[1:] = ids[1:] == ids[:-1]
    return result


def _with_single_spaces(ids: Array, offsets: Array) -> tuple[Array, Array]:
    kept = ids != _INVISIBLE
    ids, offsets = ids[kept], offsets[kept]
    kept = ~(_repeats(ids) & (ids == _SPACE))
    ids, offsets = ids[kept], offsets[kept]
    # Between Han characters a space stands for a pause; elsewhere it is only layout.
    ids[(ids == _SPACE) & _between(ids >= FIRST_HAN)] = COMMA
    return ids, offsets


def _widen_gaps(ids: Array, offsets: Array) -> tuple[Array, Array]:
    is_gap = ids == GAP
    gaps = is_gap.nonzero()[0][:-1]
    # A line that ends on a Han character may have been wrapped in mid-sentence.
    opens_sentence = gaps[ids[gaps - 1] < FIRST_HAN]
    widths = is_gap * GAP_WIDTH + 1
    ids, offsets = ids.repeat(widths), offsets.repeat(widths)
    ids[widths.cumsum()[opens_sentence] - 1] = STOP
    return ids, offsets


def line_windows(ids: Array, positions: Array, reach: int) -> Array:
    """Return the ids within reach of each position, with gaps for what lies beyond its line."""
    windows = ids.take(positions[:, None] + np.arange(-reach, reach + 1), mode="clip")
    for side in (windows[:, reach:], windows[:, reach::-1]):
        side *= np.logical_and.accumulate(side != GAP, axis=1)
    return windows
