"""Whole lines: one with no closing stop, with a space inside a sentence, or in the other script."""

from collections.abc import Iterator
from dataclasses import replace

from ...model.traditional import spell_character
from ...text.codes import is_han
from ...text.patterns import lazy_pattern
from ...text.prepared import BLANK
from ..rules.patterns import LIKELY, Fault, Match, Scan, rule
from .standards import HELD_TO, by_punctuation

_LINE = r"[^\r\n]++"
_LABEL = r"\s*(?:[-*•·#>]|[(（]?[\d一二三四五六七八九十]{1,3}[、.．)）]|第.{1,5}[条章节])"
_ITEM = lazy_pattern(_LABEL)
_HEADING = lazy_pattern(
    rf"{_LABEL}\s*\Z|.*(?:(?:记者|作者|编辑|摄影|通讯员|来源)(?: \w{{2,4}})*|\d日电?|[报网社]讯)\Z"
)
# A space before these shows respect.
_HONOURED = lazy_pattern(
    "[钧贵]|台端|国父|先?总统|[先蒋][父母严慈公]|上帝|神|主耶稣|[查惠鉴核][照予核示]"
)
_HANDLE = lazy_pattern(r"[@#]\S+\Z")
_SIGNED = lazy_pattern(r"\d ?日\Z|[|｜\t]")
_SHORTEST_PARAGRAPH = 14
_SHORTEST_SENTENCE = 5
_LONGEST_HEADLINE = 30
_MOST_SPACES = 2
_SHORTEST_DRIFT = 6
# Below the other rules, so that a whole line does not hide what they find in it.
_DRIFT = 0.36


def _is_a_list(scan: Scan) -> bool:
    """Say whether most lines have no stop, as in a list of headlines or in subtitles."""
    lines = [line for line in scan.text.splitlines() if len(line) >= _SHORTEST_PARAGRAPH]
    return len(lines) > 2 and 2 * sum("。" not in line for line in lines) > len(lines)


@rule("closing_stop", _LINE, HELD_TO)
def _closing_stop(scan: Scan, match: Match) -> Iterator[Fault]:
    line = match[0].rstrip()
    end = match.start() + len(line)
    if len(line) < _SHORTEST_PARAGRAPH or not is_han(line[-1]) or _SIGNED.search(line):
        return
    last = line.rpartition("。")[2].strip()
    if len(last) < _SHORTEST_SENTENCE or (
        " " in last and not any(map(str.isascii, last.replace(" ", "")))
    ):
        return  # A byline, or a caption.
    if "。" not in line:
        is_verse = len({len(clause) for clause in line.strip().split("，")}) == 1
        is_headline = len(line) <= _LONGEST_HEADLINE and scan.text[end : end + 9].strip()
        if is_verse or is_headline or _ITEM.match(line) or scan.derived(_is_a_list):
            return
    if not scan.is_code(end - 1):
        message = by_punctuation("句子的末尾要有句末点号", "句子的末尾要有句號、問號或驚嘆號")
        stop = (
            "：" if line.endswith(("如下", "例如", "比如")) else "？" if line[-1] == "吗" else "。"
        )
        yield Fault(end, end, [stop], LIKELY, message)


@rule("inner_space", r"[ \u3000](?<=[^\x00-\x7f\u3000].)[ \u3000]?+(?=[^\x00-\x7f\u3000])", HELD_TO)
def _inner_space(scan: Scan, match: Match) -> Iterator[Fault]:
    start, end = match.span()
    sides = scan.at(start - 1), scan.at(end)
    if not any(map(is_han, sides)) or not all(is_han(c) or c in "，。；：？！、" for c in sides):
        return
    before, after = scan.line_before(start), scan.line_after(end)
    if not any(stop in after for stop in "。！？") or _HEADING.match(before):
        return
    is_honorific = _HONOURED.match(after) or (scan.document.traditional and match[0] == "\u3000")
    if is_honorific or scan.is_quoted(start) or _HANDLE.search(before):
        return
    # A row of words, or spaces that stand for commas.
    sentence = before.rpartition("。")[2] + match[0] + after.partition("。")[0]
    if len(_inner_space.pattern.findall(sentence)) <= _MOST_SPACES and not scan.is_code(start):
        message = by_punctuation("句中的停顿用点号表示，不用空格", "句中的停頓用標點表示，不用空格")
        is_pause = all(map(is_han, sides)) and scan.gain(start, end, "，") > scan.gain(
            start, end, ""
        )
        yield Fault(start, end, ["，", ""] if is_pause else [""], LIKELY, message)


def _is_mostly_elsewhere(scan: Scan) -> bool:
    """Say whether the main script has most of the text, so that it is not meant to have both."""
    return scan.text.count(BLANK) > sum(map(is_han, scan.text))


@rule("script_drift", _LINE)
def _script_drift(scan: Scan, match: Match) -> Iterator[Fault]:
    document, line = scan.document, match[0].strip()
    if not document.in_other_script or BLANK in line or line[:1] in "“「『《>":
        return
    if sum(map(is_han, line)) < _SHORTEST_DRIFT or not scan.derived(_is_mostly_elsewhere):
        return
    start = match.start() + match[0].index(line)
    end = start + len(line)
    # The message is in the main script, which is not this document's.
    table = "常用字字形表" if document.main_variety == "zh-HK" else "常用國字標準字體表"
    message = (
        f"這一行是簡體字，與全文不一致；繁體的寫法見《{table}》。",
        "这一行是繁体字，与全文不一致；简体的写法见《通用规范汉字表》。",
    )
    yield Fault(
        start,
        end,
        [line if document.traditional else _traditional(scan, start, end)],
        _DRIFT,
        message,
    )


def _traditional(scan: Scan, start: int, end: int) -> str:
    document = replace(scan.document, variety=scan.document.main_variety)
    return "".join(
        spell_character(document, at, scan.text[at], scan.model) for at in range(start, end)
    )


RULES = (_closing_stop, _inner_space, _script_drift)
