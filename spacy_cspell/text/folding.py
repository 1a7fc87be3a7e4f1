"""Folding Traditional to Simplified, one character for one, so that one model serves both."""

import re

import numpy as np

from .codes import BMP_SIZE, Array, from_codes, look_up, to_codes

SIMPLIFIED_ONLY = 1
TRADITIONAL_ONLY = 2
# Each script uses a few of the other's characters, in names or as a regional standard.
_NO_VOTE = "吒徵瞭昇剋脩拚査温悦户脱税兑霉恒愠卧葱蜕囱媪氲揾榅凄肴羡昵"
# What decides a text whose characters all stand in both scripts.
_TRADITIONAL_HINT = re.compile("[佢哋冇嘅咗喺嘢啲嚟睇「]|[看想跟接笑拿等坐站]著(?![名作])")

# These stand in both scripts, so only their neighbours say whether Simplified text keeps them.
_KEEPS_FORM = {
    "著": re.compile(
        "(?<=[显卓昭巨名原专编论译遗拙土合所撰钜新力])著(?![想急手眼陆落色装])"
        "|著(?=名|作|称|述|者|书立|录|有[《〈「]|[）)])"
    ),
    "乾": re.compile("乾(?=[隆坤卦陵嘉元清])|(?<=[康萧承])乾|(?<![主次通路要速条])乾(?=道)"),
    "藉": re.compile("(?<=[慰狼蕴枕])藉"),
}
FOLDED_FORM = {"著": "着", "乾": "干", "藉": "借"}
_AMBIGUOUS = re.compile(f"[{''.join(FOLDED_FORM)}]")
# 有著作用 and 穿著名牌 are 着, though the neighbours suggest otherwise.
_ASPECT_MARKER = re.compile("(?<=[起穿戴带拿随挂写叫喊配混结])著|(?<=[配混结融符])合著")


class Folding:
    """The table from Traditional to Simplified, and which characters belong to one script only."""

    def __init__(self, table: Array, scripts: Array) -> None:
        self.table = table
        self.scripts = scripts
        self._votes = scripts.copy()
        self._votes[to_codes(_NO_VOTE)] = 0

    def is_traditional(self, codes: Array) -> bool:
        """Say whether more of the text's characters are Traditional than Simplified."""
        counts = np.bincount(look_up(self._votes, codes), minlength=3)
        if counts[TRADITIONAL_ONLY] == counts[SIMPLIFIED_ONLY] == 0:
            return bool(_TRADITIONAL_HINT.search(from_codes(codes)))
        return bool(counts[TRADITIONAL_ONLY] > counts[SIMPLIFIED_ONLY])

    def is_plainly(self, text: str, traditional: bool) -> bool:
        """Say whether a text has two characters or more of one script, and none of the other."""
        counts = np.bincount(look_up(self._votes, to_codes(text)), minlength=3)
        own = TRADITIONAL_ONLY if traditional else SIMPLIFIED_ONLY
        return bool(2 <= counts[own] == counts[1:].sum())

    def votes(self, text: str) -> bytes:
        """Return a byte for each character: `SIMPLIFIED_ONLY`, `TRADITIONAL_ONLY` or 0."""
        return look_up(self._votes, to_codes(text)).astype(np.uint8, copy=False).tobytes()

    def fold(self, text: str, traditional: bool | None = None) -> str:
        """Return the text in Simplified characters, at the same length."""
        codes = to_codes(text)
        folded = from_codes(np.where(codes < BMP_SIZE, look_up(self.table, codes), codes))
        if traditional is None:
            traditional = self.is_traditional(codes)
        return _AMBIGUOUS.sub(_fold_by_neighbours, folded) if traditional else folded


def scriptless(folded: str) -> str:
    """Fold what depends on its neighbours too, which differ between a listed word and a text."""
    for traditional, simplified in FOLDED_FORM.items():
        folded = folded.replace(traditional, simplified)
    return folded


def _fold_by_neighbours(match: re.Match[str]) -> str:
    char, text, position = match.group(), match.string, match.start()
    is_marker = _ASPECT_MARKER.match(text, position) or (
        position and _ASPECT_MARKER.match(text, position - 1) and text[position - 1] == "合"
    )
    if _KEEPS_FORM[char].match(text, position) and not is_marker:
        return char
    return FOLDED_FORM[char]
