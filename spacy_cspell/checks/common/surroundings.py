"""What surrounds one odd character: the signs that its writer meant it."""

import re
from collections.abc import Iterator

from ...model.folder import Model
from ...model.key_table import LONGEST_KEY, ngram_keys
from ...model.lexicon import PERSON
from ...text.codes import is_han
from ...text.document import Document

SURNAMES = frozenset(
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗高郑梁谢宋唐许韩邓冯曹彭曾肖萧田董潘袁蔡蒋余于杜叶程"
    "魏苏吕丁任卢姚沈钟锺姜崔谭陆范汪廖石金韦贾夏傅邹熊孟秦邱侯江尹薛闫雷龙黎史陶贺毛郝顾龚邵"
    "钱戴严莫孔汤温施洪赖庄游詹柯翁涂朴郁岳卜谷颜欧伍倪骆邝麦翟"
)
_TITLED = re.compile(
    f"([{''.join(sorted(SURNAMES))}]\\w{{0,2}}?)(?:先生|小姐|女士|太太|教授|同学|姓)"
)
_JAPAN = re.compile("日本|日[文语籍媒剧]|东京|大阪|京都")
_ABOUT_WRITING = re.compile(
    "[繁简正异俗]体|简化字|[繁简]写|[古本俗汉]字|字形|部首|偏旁|写[作成]|通假|[这那][个一两]字"
)
_OPENING, _CLOSING = "“‘「『《〈（(\"'", "”’」』》〉）)\"'"
_NEARBY = 16
_COMMON_WORD = 2e-7  # As a share of all words.
_COMMONER_THAN_NAMES = 5e-6
_FUNCTION_WORD = 2e-4


def speaks_of_japan(document: Document, position: int) -> bool:
    """Say whether Japan comes up near a position, so that a name there may be Japanese."""
    return bool(_JAPAN.search(document.folded, max(position - 2 * _NEARBY, 0), position + _NEARBY))


def is_cited(document: Document, position: int) -> bool:
    """Say whether a character is the text's subject: set apart, or in a remark on spelling."""
    text = document.text
    before, after = text[max(position - 1, 0) : position], text[position + 1 : position + 2]
    if before and after and before in _OPENING and after in _CLOSING:
        return True
    beside = document.folded[max(position - 1, 0) : position + 2]
    near = text[max(position - 3, 0) : position] + text[position + 1 : position + 4]
    if sum(map(is_han, beside)) < 2 and not any(map(is_han, near)):
        return True
    return bool(
        _ABOUT_WRITING.search(document.folded, max(position - _NEARBY, 0), position + _NEARBY)
    )


def makes_word(document: Document, position: int, char: str, model: Model) -> bool:
    """Say whether a folded character would be part of a common word, names apart."""
    # The dictionary's tags do not tell 陈真 from a plain word, but its frequency does.
    return any(
        share >= (_COMMONER_THAN_NAMES if word[0] in SURNAMES and word[0] != char else _COMMON_WORD)
        for word, share, _ in _words_over(document, position, char, model)
    )


def makes_word_as_common_as(document: Document, position: int, least: float, model: Model) -> bool:
    """Say whether a character, folded, is part of a word that has such a share of all words."""
    words = _words_over(document, position, document.folded[position], model)
    return any(share >= least for _, share, _ in words)


def is_in_name(document: Document, position: int, char: str, model: Model) -> bool:
    """Say whether a folded character would be in a known full name, or in one before a title."""
    start = max(position - 2, 0)
    around = document.folded[start:position] + char + document.folded[position + 1 : position + 5]
    return any(m.start(1) <= position - start < m.end(1) for m in _TITLED.finditer(around)) or any(
        is_person and len(word) > 2 and share < _COMMONER_THAN_NAMES
        for word, share, is_person in _words_over(document, position, char, model)
    )


def _words_over(
    document: Document, position: int, char: str, model: Model
) -> Iterator[tuple[str, float, bool]]:
    """Yield the words that a character makes, their frequencies, and whether they are names."""
    reach, lexicon = LONGEST_KEY - 1, model.lexicon
    left = document.folded[max(position - reach, 0) : position].rjust(reach, "\n")
    window = left + char + document.folded[position + 1 : position + 1 + reach].ljust(reach, "\n")
    for extra, keys in enumerate(ngram_keys(model.alphabet.ids(window))[1:], start=1):
        starts, rows = lexicon.table.find(keys[reach - extra : reach + 1])
        for start, row in zip(starts.tolist(), rows.tolist(), strict=True):
            word = window[reach - extra + start : reach + start + 1]
            yield word, lexicon.counts[row] / lexicon.total, bool(lexicon.flags[row] & PERSON)


def is_function_word(char: str, model: Model) -> bool:
    """Say whether a folded character is among the commonest words on its own."""
    count = model.lexicon.single_counts[model.alphabet.ids(char)[0]]
    return bool(count >= _FUNCTION_WORD * model.lexicon.total)


def follows_surname(document: Document, position: int) -> bool:
    """Say whether a position could be in a given name."""
    before = document.folded[max(position - 2, 0) : position]
    return is_han(before[-1:]) and not SURNAMES.isdisjoint(before)
