"""Pieces of regular expressions for numbers and what they count, in folded text."""

UNIT = (
    "[%％‰℃°]|[万亿千百]|公[里斤尺分顷升]|[厘毫纳微]米|毫[升克秒]|[平立]方|分钟|小时|[美欧日港]元"
    "|[元米克吨斤升秒岁倍度亩天年月日号人个名位次件家条项张本辆台页分点时周户所种篇场]"
)
CHINESE_NUMERALS = "〇零一二两三四五六七八九十百千万亿"
AMOUNT = f"(?:[0-9０-９][0-9０-９.,]*+|[{CHINESE_NUMERALS}半])[{CHINESE_NUMERALS}点]*+"
