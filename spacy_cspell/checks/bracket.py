"""Brackets, title marks and quotes that lack their partner, or have the wrong one."""

import re
from collections.abc import Iterator

from .. import registry
from ..finding import Finding
from ..model.folder import Model
from ..text.brackets import CLOSER_OF, OPENER_OF, QUOTES, pair_marks
from ..text.codes import HAN
from ..text.document import Document
from ..text.patterns import lazy_pattern

_MISMATCHED = 0.55
_UNPAIRED = 0.5
_MIXED_WIDTHS = 0.35
_MAYBE_CUT_OFF = 0.15

_HAN = lazy_pattern(f"[{HAN}]")
_REACH = 40
_LONGEST_TITLE = 16
_LONGEST_QUOTED_TERM = 25
_PARAGRAPH_REACH = 1000
_NEW_PARAGRAPH = lazy_pattern(r"[。！？!?][^\S\n]*+\n\s*+\S")
_SENTENCE_END = lazy_pattern(r"[。！？!?\r\n]")
_TERM = lazy_pattern(r"[^。！？!?\r\n]{1,40}")
_LIST_LABEL = lazy_pattern(
    r"(?:(?<![0-9A-Za-z.])(?:\d{1,2}(?:\.\d{1,2})*|[A-Za-z]|[ivx]{2,4}|[IVX]{2,4})"
    rf"|(?<![{HAN}])[一二三四五六七八九十甲乙丙丁注]{{1,3}}|[①-⑳ⅰ-ⅹⅠ-Ⅹ])[.、 ]?\Z"
)
_LIST_IN_ASIDE = lazy_pattern(r"[(（][^()（）]*[:：，,] ?[1a一][)）]")
_NOTE = lazy_pattern(".{0,3}[注註按][：:﹕]")
_OUTER_OPENERS = "“「（"
_SAID = lazy_pattern("[说說道问問][：:]")
_BOUND = r" ?[-+−]?[0-9A-Za-z∞πα-ω.+\-−*/^_√ ]{1,12}"
_INTERVAL = lazy_pattern(rf"[\[\](（［]{_BOUND}[,，]{_BOUND}[\[\])）］]")
_EYES = lazy_pattern(
    r"(?:[:;=][-^o'’]?|[：；]-|[：；](?=[)）])|[\^_T><°▽ω∀´`￣≧≦╯╰][ oO]?)[()（）\[\]]"
)
_FACE = lazy_pattern(
    r"[(（][ *oO]?[\^_><°▽ω∀´`￣≧≦╯╰・･๑ノ｡]|[(（].{0,2}$|(?<=：)[(（]\W", re.MULTILINE
)
_OPENS_SPEECH = lazy_pattern(r"(?:^|[\W说道称示言指问答喊]|[认以]为|[指提]出|强调|[提说写]到)\Z")
_FINISHED = ("。", ".", "吗？", "嗎？", "了！", "吧！")
_TITLE_MARKS = "《》〈〉"


@registry.checks.register("bracket")
def check_bracket(document: Document, model: Model) -> Iterator[Finding]:
    """Find the marks that do not pair, unless the text may just be cut out of a longer one."""
    text = document.text
    strays = []
    previous = (0, 0)
    for start, end in pair_marks(text):
        if start is None or end is None:
            strays.append(end if start is None else start)
            continue
        if previous[0] < start < previous[1] == end - 1:
            message = document.say("这两个符号的顺序反了。", "這兩個符號的順序反了。")
            yield _finding(document, end - 1, [text[end] + text[end - 1]], _MISMATCHED, message, 2)
        elif text[start] not in QUOTES + '"＂' and CLOSER_OF[text[start]] != text[end]:
            yield _wrong_partner(document, start, end, _MIXED_WIDTHS)
        previous = start, end
    places = sorted(place for place in strays if place is not None)
    places = [place for place in places if _is_punctuation(text, place)]
    paired = -1
    for place, following in zip(places, [*places[1:], None], strict=False):
        if place == paired:
            continue
        if following is not None and (finding := _mismatch(document, place, following)):
            paired = following
            yield finding
        elif text[place] in CLOSER_OF or text[place] in OPENER_OF:
            yield _unpaired(document, place)


def _is_punctuation(text: str, place: int) -> bool:
    """Tell a mark of Chinese prose from one in code, a list's label, an interval or a face."""
    mark, low = text[place], max(0, place - _REACH)
    reach = 2 if mark.isascii() else _REACH
    if not _HAN.search(text, max(0, place - reach), place + reach + 1):
        return False
    if mark in ")）" and _LIST_LABEL.search(text, max(0, place - 8), place):
        return False
    if mark in ")）" and _LIST_IN_ASIDE.search(text, max(0, place - 3 * _REACH), place):
        return False  # The list's first label was taken for the partner.
    if (
        mark == "》"
        and text[place - 1 : place] in tuple("-–—－=》")
        and "《" not in text[low:place]
    ):
        return False  # An arrow.
    if mark == "‘" and "'" in text[place : place + _REACH]:
        return False
    if mark == "’" and text[place - 1 : place].isascii():
        return False
    if mark in '”’"' and text[place - 1 : place].isdigit():  # Inches, minutes and seconds.
        return False
    return not _FACE.match(text, place) and not any(
        match.start() <= place < match.end()
        for pattern in (_INTERVAL, _EYES)
        for match in pattern.finditer(text, low, place + _REACH)
    )


def _mismatch(document: Document, first: int, second: int) -> Finding | None:
    """Return a finding if two marks left over were meant as a pair."""
    text = document.text
    opener, closer = text[first], text[second]
    if not _TERM.fullmatch(text[first + 1 : min(second, first + 2 * _REACH)].rstrip("。！？!?")):
        return None
    if opener in CLOSER_OF and (closer in OPENER_OF or closer == opener):
        return _wrong_partner(document, first, second, _MISMATCHED)
    if opener in OPENER_OF and closer == opener:
        message = document.say(
            f"这里应该用“{OPENER_OF[opener]}”。", f"這裡應該用「{OPENER_OF[opener]}」。"
        )
        return _finding(document, first, [OPENER_OF[opener]], _UNPAIRED, message)
    is_turned = opener in OPENER_OF and OPENER_OF[opener] == closer
    if is_turned and second - first <= _REACH // 4 and _HAN.match(text[first - 1 : first]):
        message = document.say("这对符号的方向写反了。", "這對符號的方向寫反了。")
        turned = closer + text[first + 1 : second] + opener
        return _finding(document, first, [turned], _UNPAIRED, message, len(turned))
    return None


def _wrong_partner(document: Document, start: int, end: int, confidence: float) -> Finding:
    opener, closer = document.text[start], document.text[end]
    message = document.say(
        f"前面的 {opener} 和这里的 {closer} 不是一对。",
        f"前面的 {opener} 和這裡的 {closer} 不是一對。",
    )
    return _finding(document, end, [CLOSER_OF[opener]], confidence, message)


def _unpaired(document: Document, place: int) -> Finding:
    text = document.text
    mark = text[place]
    opens = mark in CLOSER_OF
    partner = CLOSER_OF[mark] if opens else OPENER_OF[mark]
    is_doubled = mark in (text[place - 1 : place], text[place + 1 : place + 2])
    cut_off = _may_close_later(document, place) if opens else _may_open_earlier(text, place)
    message = document.say(
        f"这个 {mark} 缺少配对的 {partner}。", f"這個 {mark} 缺少配對的 {partner}。"
    )
    confidence = _MAYBE_CUT_OFF if cut_off else _UNPAIRED
    return _finding(document, place, [""] if is_doubled else [], confidence, message)


def _may_close_later(document: Document, place: int) -> bool:
    """Say whether an opening mark's partner may lie beyond the end of the text."""
    text = document.text
    if len(text) - place > _PARAGRAPH_REACH or _NEW_PARAGRAPH.search(text, place):
        return False
    mark, rest = text[place], text[place + 1 :].rstrip()
    if any(rest.count(CLOSER_OF[opener]) > rest.count(opener) for opener in _OUTER_OPENERS):
        return False
    if mark in QUOTES and _OPENS_SPEECH.search(document.folded, max(0, place - 2), place):
        return True
    if _SENTENCE_END.search(rest.rstrip("。！？!?”’」』")):
        return False
    # A title or a term may hold a question, but no full stop.
    if not rest.endswith(_FINISHED):
        return len(rest) < _LONGEST_TITLE if mark in _TITLE_MARKS else True
    if mark in _TITLE_MARKS:
        return False
    opens_sentence = mark in "（(" and (not place or text[place - 1] in "。！？!?\n")
    if mark in QUOTES:
        return len(rest) > _LONGEST_QUOTED_TERM
    return opens_sentence or bool(_NOTE.match(rest))


def _may_open_earlier(text: str, place: int) -> bool:
    """Say whether a closing mark's partner may lie before the start of the text."""
    if place > _PARAGRAPH_REACH:
        return False
    mark, before, after = text[place], text[:place].strip(), text[place + 1 : place + 2]
    if mark in QUOTES and _SAID.search(before) and not any(q in before for q in QUOTES):
        return False
    if not _HAN.search(before) or (mark in QUOTES and not _HAN.match(after)):
        return True
    if before[-1] in "。！？!?…":
        return mark in QUOTES or not _SENTENCE_END.search(before.rstrip("。！？!?"))
    if _SENTENCE_END.search(before) or mark in _TITLE_MARKS:
        return False
    if mark in QUOTES:
        return len(before) > _LONGEST_QUOTED_TERM
    return not _HAN.search(text, place)


def _finding(
    document: Document,
    place: int,
    suggestions: list[str],
    confidence: float,
    message: str,
    length: int = 1,
) -> Finding:
    return document.finding(
        place, place + length, suggestions, kind="bracket", confidence=confidence, message=message
    )
