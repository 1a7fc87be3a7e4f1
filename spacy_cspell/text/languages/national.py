"""What the national character sets say of a Han character: whose writing has it."""

import re
from functools import cache

# Japan's set has these, and so does Hong Kong's writing.
_ALSO_CHINESE = "説鋭閲峯衆舗竪廻珪鈎砿麹"
_ONLY_CHINESE_IN_USE = "們這麼嗎呢吧么个从于对與很"


@cache
def japanese_form() -> re.Pattern[str]:
    """Return a pattern for the everyday kanji that neither Chinese script has, such as 駅."""
    first_level = bytes(b for row in range(0xB0, 0xD0) for c in range(0xA1, 0xFF) for b in (row, c))
    kanji = set(first_level.decode("euc_jp", "ignore")).difference(_ALSO_CHINESE)
    for codec in ("gb2312", "cp950"):
        kanji.difference_update("".join(kanji).encode(codec, "ignore").decode(codec))
    return re.compile(f"[{''.join(sorted(kanji))}]")


@cache
def is_only_chinese(char: str) -> bool:
    """Say whether a character is a Han character that Japanese does not use."""
    is_lacking = "\u4e00" <= char <= "\u9fff" and not char.encode("shift_jis", "ignore")
    return char in _ONLY_CHINESE_IN_USE or is_lacking


def traditional_lead(text: str) -> int:
    """Return how many more of a text's characters Big5 has than GB 2312 has."""
    han = re.sub("[^\u4e00-\u9fff]+", "", text)
    return (len(han.encode("cp950", "ignore")) - len(han.encode("gb2312", "ignore"))) // 2
