"""Numbers and what they count, in folded text."""

from ...resources import rule_rows
from ..rules.patterns import Scan

UNIT = dict(rule_rows("classes.tsv"))["unit"]

# These start a word and still count: 3个人, 5月份. The others do not: 所示, 升级, 家用.
_ALWAYS_COUNTS = "年月日天时点分秒岁个人次元万亿千百倍"
_COMMON_WORD = 300


def starts_other_word(scan: Scan, unit: str, end: int) -> bool:
    """Say whether what looks like a unit, and ends at a position, is the start of a word."""
    is_weak = len(unit) == 1 and unit not in _ALWAYS_COUNTS
    return is_weak and scan.model.lexicon.count(unit + scan.at(end)) >= _COMMON_WORD
