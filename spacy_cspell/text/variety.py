"""Telling Hong Kong's Traditional text from Taiwan's."""

import re

VARIETIES = ("zh-CN", "zh-TW", "zh-HK")

_HONG_KONG = re.compile(
    "[裏着衞綫嘅喺咗佢哋冇嘢啲嚟]|香港|本港|港人|立法會|特區|的士|巴士|質素|網絡"
)
_TAIWAN = re.compile("[裡臺]|著(?![名作])|台灣|立法院|行政院|縣市|捷運|計程車|網路|軟體|民眾")


def traditional_variety(text: str) -> str:
    """Return the variety of a Traditional text, by its character forms and local words."""
    return "zh-HK" if len(_HONG_KONG.findall(text)) > len(_TAIWAN.findall(text)) else "zh-TW"
