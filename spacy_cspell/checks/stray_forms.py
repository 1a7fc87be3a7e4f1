"""Radicals, compatibility ideographs, Japanese forms and rare look-alikes in Chinese text.

They come from OCR, from text copied out of PDF files and from handwriting input.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from .. import registry
from ..finding import Finding
from ..model.folder import Model
from ..model.traditional import spell_character
from ..text.codes import BMP_SIZE, is_han, look_up, to_codes
from ..text.document import Document
from .common import surroundings

_REACH = 3


class _Forms:
    def __init__(self, model: Model) -> None:
        self.meant: dict[str, str] = model.json("stray_characters.json")["forms"]
        self.table = np.arange(BMP_SIZE, dtype=np.uint16)
        self.table[to_codes("".join(self.meant))] = to_codes("".join(self.meant.values()))
        self.is_stray = self.table != np.arange(BMP_SIZE)


@registry.checks.register("stray_forms")
def check_stray_forms(document: Document, model: Model) -> Iterable[Finding]:
    """Find characters that look like a common one but are not it."""
    forms = model.derived(_Forms)
    positions = look_up(forms.is_stray, to_codes(document.text)).nonzero()[0].tolist()
    if not positions:
        return
    # Strays come in crowds, so each is judged with its neighbours put right.
    chars = list(document.folded)
    for position in positions:
        chars[position] = forms.meant[document.text[position]]
    mended = replace(document, folded="".join(chars))
    for position in positions:
        written = document.text[position]
        if surroundings.is_cited(mended, position):
            continue
        if is_han(written):
            confidence = _confidence(mended, position, model)
            cause = "是日文字形或形近的生僻字", "是日文字形或形近的罕用字"
        else:
            confidence = 0.97
            cause = "是外形相同的部首或兼容字符", "是外形相同的部首或相容字元"
        right = spell_character(mended, position, chars[position], model)
        if right == written:
            continue
        code, right_code = (f"U+{ord(char):04X}" for char in (written, right))
        yield document.finding(
            position,
            position + 1,
            [right],
            kind="typo",
            confidence=confidence,
            message=document.say(
                f"“{written}”（{code}）{cause[0]}，应写作“{right}”（{right_code}）。",
                f"「{written}」（{code}）{cause[1]}，應寫作「{right}」（{right_code}）。",
            ),
            source="stray_forms",
            evidence={"code_point": code},
        )


def _confidence(mended: Document, position: int, model: Model) -> float:
    """Trust the common character where it makes ordinary prose, which a name does not."""
    char = mended.folded[position]
    if surroundings.is_in_name(mended, position, char, model):
        return 0.15
    left = mended.folded[max(position - _REACH, 0) : position]
    right = mended.folded[position + 1 : position + 1 + _REACH]
    # How well the character binds its two sides, as pointwise mutual information.
    apart = sum(map(model.log_probability, (left, char, right)))
    fit = model.log_probability(left + char + right) - apart
    in_word = surroundings.makes_word(mended, position, char, model)
    if surroundings.speaks_of_japan(mended, position):
        return 0.2 if in_word else 0.1
    if in_word:
        return 0.93 if fit > 1.5 else 0.55 if fit > 0 else 0.2
    if surroundings.follows_surname(mended, position) or char in surroundings.SURNAMES:
        return 0.15
    return 0.55 if fit > 1 else 0.15
