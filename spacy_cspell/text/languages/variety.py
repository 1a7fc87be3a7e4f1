"""Varieties: telling Hong Kong's text from Taiwan's, and reading language tags."""

import re

VARIETIES = ("zh-CN", "zh-TW", "zh-HK")
# The standard tag for what is in no language.
NO_LANGUAGE = "zxx"
_SUBTAGS = {
    **dict.fromkeys(("hans", "cn", "sg", "my"), "zh-CN"),
    **dict.fromkeys(("hk", "mo"), "zh-HK"),
    "tw": "zh-TW",
    "hant": "zh-Hant",
}

_HONG_KONG = re.compile(
    "[裏着衞綫嘅喺咗佢哋冇嘢啲嚟]|香港|本港|港人|立法會|特區|的士|巴士|質素|網絡|恒[生指]"
    "|(?<![曾已財])經已|合符|配搭|私隱|取錄"
)
_TAIWAN = re.compile("[裡臺]|著(?![名作])|台灣|立法院|行政院|縣市|捷運|計程車|網路|軟體|民眾")
# Of those signs, the ones that the other region's writers hardly use.
_SURE_SIGNS = {
    "zh-HK": re.compile("[衞綫嘅喺咗佢哋冇嘢啲嚟]|香港|本港|港[人府元幣]|立法會|特區"),
    "zh-TW": re.compile(
        "臺|台[北中南東幣]|高雄|新北|桃園|新竹|立法院|行政院|縣市|捷運|計程車|網路|軟體|程式碼|國[小中]生"
    ),
}


def shows_variety(text: str, variety: str) -> bool:
    """Say whether a Traditional text has sure signs of one region, and none of the other."""
    return {name for name, signs in _SURE_SIGNS.items() if signs.search(text)} == {variety}


def traditional_variety(text: str) -> str:
    """Return the variety of a Traditional text, by its character forms and local words."""
    return "zh-HK" if len(_HONG_KONG.findall(text)) > len(_TAIWAN.findall(text)) else "zh-TW"


def is_foreign(tag: str) -> bool:
    """Say whether a language tag says that Han characters are not Chinese."""
    return _subtags(tag)[0] in ("ja", "jpn", "ko", "kor", NO_LANGUAGE)


def variety_of_tag(tag: str) -> str | None:
    """Return the variety that a language tag names, `zh-Hant` if only its script, or None."""
    language, *rest = _subtags(tag)
    if language != "zh":
        return None
    named = {_SUBTAGS.get(subtag) for subtag in rest}
    if "hant" in rest:
        named.discard("zh-CN")
    return next((name for name in (*VARIETIES, "zh-Hant") if name in named), None)


def _subtags(tag: str) -> list[str]:
    return re.split("[-_]", tag.strip().lower())
