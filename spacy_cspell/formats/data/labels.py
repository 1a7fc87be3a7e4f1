"""Telling a value that is a sentence from a name, a label or a header, which programs go by."""

import re
from collections.abc import Sequence
from statistics import median_high

from ..coverage.counting import count_han

# A spreadsheet may have a title or notes above its header.
HEADER_ROWS = 30

_STOP = re.compile(r"[。？]|(?<![ -~])[.?](?!\S)")
_PAUSE = re.compile("[，；！…]")
# Words that a clause has and a name seldom does, and words that both may have.
_GRAMMAR = re.compile(
    r"(?<![其吉])他|(?<!迷)你|(?<![自忘])我|(?<![申邀聘])[请請]|了(?!解)|(?<![酒网網贴貼])吧"
    r"|[您她它咱们們这這那哪是很没沒吗嗎呢啊呀也嘅咗唔]|已[经經]|可以|[应應][该該]|如果|因[为為]"
)
_COMMON = re.compile("[的在不要会會就都把被有能再将將后後]")
_ENGLISH = re.compile(r"(?:[A-Za-z][,;]? [A-Za-z'’-]*?){3}[A-Za-z][.?!](?!\S)")
# The fewest Han characters of a sentence that has a stop, only a pause, or neither.
_WITH_STOP, _WITH_PAUSE, _WITH_NEITHER = 4, 6, 8
_LONGEST_LABEL = 2_000
_NAME_KEY = re.compile(
    r"(?:(?<![a-z])(?:id|key|label|tag|type|class|brand|author|column|header)s?|names?|keywords?"
    r"|(?<![a-z])(?:path|file|url)s?|路[径徑]"
    r"|categor(?:y|ies)|名[称稱字]?|[昵暱][称稱]|品牌|作者|[标標][签籤]|[类類][别別型]|分[类類]"
    r"|[关關][键鍵][词詞字])\W*+\Z"
)
_TITLE_KEY = re.compile(r"(?:(?<![a-z])(?:title|product)|[标標][题題]|[商产產]品)\W*+\Z")
_NUMBER = re.compile(r"-?\d[\d.]*+")


def is_sentence(text: str, key: str = "") -> bool:
    """Say whether a value is running text, given its key or its column's heading."""
    key = key_words(key)
    if _NAME_KEY.search(key):
        return False
    if len(text) > _LONGEST_LABEL:
        return True
    size = count_han(text)
    if (size >= _WITH_STOP and _STOP.search(text)) or _ENGLISH.search(text):
        return True
    if _TITLE_KEY.search(key):
        return False
    has_pause = bool(_PAUSE.search(text))
    signs = has_pause + len(_GRAMMAR.findall(text))
    is_clause = signs > 1 or (signs == 1 and bool(_COMMON.search(text)))
    return is_clause and size >= (_WITH_PAUSE if has_pause else _WITH_NEITHER)


def key_words(key: str) -> str:
    """Return a key in lower case, with `answerStart` and `answer_start` as two words."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", key).lower()


def find_header(rows: Sequence[Sequence[str]]) -> tuple[int, Sequence[str]]:
    """Return how many of a table's first rows come before its data, and its headings if any.

    A survey's headings are sentences, so the first full row is the header unless it shows that
    it is data.
    """
    # A title has only a first cell, and a header may lack only that.
    widths = [sum(map(bool, row[1:])) if any(row) else -1 for row in rows]
    if max(widths, default=-1) < 0:
        return 0, ()
    usual = max(median_high(width for width in widths if width >= 0), max(widths) > 0)
    index = next(index for index, width in enumerate(widths) if width >= usual)
    first = rows[index]
    below = [row for row in rows[index + 1 :] if any(row) and row != first]
    if not below:
        is_data = any(is_sentence(cell) and not _asks(cell) for cell in first)
    else:
        columns = [[row[n] for row in below if n < len(row)] for n in range(len(first))]
        cells = [(cell, column) for cell, column in zip(first, columns, strict=True) if cell]
        is_data = (
            all(cell.endswith(("。", "！")) for cell, _ in cells)
            or any(_NUMBER.fullmatch(cell) or cell in column for cell, column in cells)
        ) and not any(_asks(cell) and not any(map(_asks, column)) for cell, column in cells)
    return (index, ()) if is_data else (index + 1, first)


def _asks(text: str) -> bool:
    return "？" in text or "?" in text
