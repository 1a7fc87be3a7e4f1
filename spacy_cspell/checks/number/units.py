"""Numbers and what they count, in folded text."""

from ..common.pattern_rules import Scan

UNIT = (
    "[%％‰℃°]|[万亿千百]|公[里斤尺分顷升]|[厘毫纳微]米|毫[升克秒]|[平立]方|分钟|小时|[美欧日港]元"
    "|[元米克吨斤升秒岁倍度亩天年月日号人个名位次件家条项张本辆台页分点时周户所种篇场]"
)
CHINESE_NUMERALS = "〇零一二两三四五六七八九十百千万亿"
AMOUNT = f"(?:[0-9０-９][0-9０-９.,]*+|[{CHINESE_NUMERALS}半])[{CHINESE_NUMERALS}点]*+"

# These start a word and still count: 3个人, 5月份. The others do not: 所示, 升级, 家用.
_ALWAYS_COUNTS = "年月日天时点分秒岁个人次元万亿千百倍"
_COMMON_WORD = 300


def starts_other_word(scan: Scan, unit: str, end: int) -> bool:
    """Say whether what looks like a unit, and ends at a position, is the start of a word."""
    is_weak = len(unit) == 1 and unit not in _ALWAYS_COUNTS
    return is_weak and scan.model.lexicon.count(unit + scan.at(end)) >= _COMMON_WORD
