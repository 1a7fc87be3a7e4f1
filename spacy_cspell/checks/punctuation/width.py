"""Half-width marks in Chinese prose, and whether they are the document's habit."""

import re
from collections import Counter
from collections.abc import Iterator

from ...text.codes import is_han
from ...text.patterns import lazy_pattern
from ..rules.patterns import LIKELY, SAFE, SURE, Fault, Match, Scan, rule
from ..rules.tables import table_of
from .syntax import is_face, is_syntax, surely_asks

FULL_WIDTH = str.maketrans(",.;:?!()", "，。；：？！（）")
CLOSERS = frozenset("”’」』》〉）】")
# A stop, or a run of ? and !, with the space after it. One inside a Latin word or a number is not.
HALF_WIDTH_STOP = r"([,.;:?!](?<![,.;:?!].)(?!(?<=[!-~].)[!-~])(?:(?<=[?!])[?!]*+)?)(?![,.;:?!]) ?"
HALF_WIDTH_ASIDE = r"\((?<![A-Za-z0-9_\]].)[^()（）\r\n]{1,80}+\)"

_OPENERS = frozenset("“‘「『《〈（【")
_STOP = lazy_pattern(HALF_WIDTH_STOP)
_ASIDE = lazy_pattern(HALF_WIDTH_ASIDE)
_FULL_ASIDE = lazy_pattern("（[^()（）\r\n]{1,80}+）")
_FULL_STOPS = "，。；：？！、"
_FULL_STOP = lazy_pattern(f"[{_FULL_STOPS}]")
_LABEL = lazy_pattern(r"(?:^|\W)[一二三四五六七八九十甲乙丙丁]{1,3}\Z")
_ONE_LATIN_WORD = lazy_pattern(r"[^\x00-\x7f] ?[A-Za-z0-9][A-Za-z0-9.+#%-]*+\Z")
_NAME_BEFORE = lazy_pattern(r"(?:[名库表类]|对象|变量|模块)\Z")
_SHORTEST_SENTENCE = 4
_HABIT = 3


def is_in_prose(scan: Scan, match: Match) -> bool:
    """Say whether a match of `HALF_WIDTH_STOP` is punctuation of a Chinese sentence."""
    return _is_in_sentence(scan, match) and not is_syntax(scan, match.start())


def _is_in_sentence(scan: Scan, match: Match) -> bool:
    start, mark = match.start(), match[1]
    before, after = scan.at(start - 1), scan.at(match.end())
    leads_on = is_han(after) or after in _OPENERS
    if not is_han(before) and not (before in CLOSERS and scan.is_chinese_near(start, start)):
        # 支持 Python, 也支持 Go. A longer run of Latin words may be English, which keeps its marks.
        if not (mark == "," and leads_on and _ONE_LATIN_WORD.search(scan.line_before(start))):
            return False
    elif mark == ".":
        if not _is_full_stop(scan, match):
            return False
    elif after.isascii() and not (after.isalnum() or after in '\r\n"( '):
        return False
    return not (is_face(scan, start) or scan.is_code(start) or scan.speaks_of_marks(start))


def has_one_reading(scan: Scan, match: Match) -> bool:
    """Say whether a stop in prose is safe to widen unattended."""
    (start, end), mark = match.span(), match[1]
    if mark in ".:" or ("?" in mark and not surely_asks(scan, start)):
        return False
    # What is in quotes may be a string to type.
    return is_han(scan.at(start - 1)) and is_han(scan.at(end)) and not scan.is_quoted(start)


def _is_full_stop(scan: Scan, match: Match) -> bool:
    """Tell a full stop from the dot of a label, a foreign name, a file's type or a field."""
    start, end = match.span()
    before, after = scan.clause_before(start), scan.clause_after(end)
    if _LABEL.search(before) or "." in before[-_SHORTEST_SENTENCE - 2 :]:
        return False
    if not after or after[0] in CLOSERS:
        return scan.at(end) not in _FULL_STOPS
    if not (is_han(after[0]) or after[0] in _OPENERS) or _NAME_BEFORE.search(before):
        return False
    foreign = table_of("punctuation", scan.model).classes["foreign"]
    is_name = before[-1] in foreign and after[0] in foreign
    if before[-1] in "了吧呢啊" or after[0] in "我你他她":
        return True
    return not is_name and min(len(before), len(after.split(".")[0])) >= _SHORTEST_SENTENCE


def is_chinese_aside(scan: Scan, match: Match) -> bool:
    """Say whether a match of `HALF_WIDTH_ASIDE` brackets Chinese words in a Chinese sentence."""
    inside, start = match[0][1:-1], match.start()
    is_chinese = is_han(inside[0]) and 2 * sum(map(is_han, inside)) > len(inside)
    is_formula = any(
        sign in inside + scan.at(start - 1) + scan.at(match.end()) for sign in "+*/=×÷|^_"
    )
    return is_chinese and not is_formula and not scan.is_code(start)


class Habit:
    """How many stops of each width a document has."""

    def __init__(self, scan: Scan) -> None:
        text = scan.text
        stops = (match for match in _STOP.finditer(text) if is_han(scan.at(match.start() - 1)))
        self._half = Counter(match[1][0] for match in stops if _is_in_sentence(scan, match))
        self._full = Counter({mark: text.count(mark) for mark in _FULL_STOPS})
        self.half, self.full = self._half.total(), self._full.total()

    @property
    def is_half_width(self) -> bool:
        """Whether the writer types half-width marks, as in a chat."""
        # Some keep 。 and 、, for which the keyboard has no plain twin.
        commas = self._half[","]
        return self.half > self.full or commas > max(self._full["，"], 1)

    def prefers(self, mark: str) -> bool:
        """Say whether the writer usually gives this one mark its half-width form."""
        return self._half[mark] > max(self._full[mark.translate(FULL_WIDTH)], _HABIT)


def widened(scan: Scan, match: Match, confidence: float, message: tuple[str, str]) -> Fault:
    """Replace a match of `HALF_WIDTH_STOP`, and the space after it."""
    start, mark = match.start(), match[1]
    suggestions = [mark.translate(FULL_WIDTH)]
    if mark == "." and is_han(scan.at(match.end())):
        suggestions.append("，")
    # Two spaces may be Markdown's line break.
    end = match.end(1) if scan.at(match.end()).isspace() else match.end()
    return Fault(start, end, suggestions, confidence, message)


@rule("half_width", HALF_WIDTH_STOP)
def _half_width_stop(scan: Scan, match: Match) -> Iterator[Fault]:
    habit, (start, end), mark = scan.derived(Habit), match.span(), match[1]
    if (
        not habit.full
        or habit.is_half_width
        or habit.prefers(mark[0])
        or not is_in_prose(scan, match)
    ):
        return
    line = scan.line_before(start) + scan.line_after(start)
    is_among_full = bool(_FULL_STOP.search(line))
    is_alone = len(_STOP.findall(line)) == 1
    if not is_among_full and not is_alone:
        return  # A line of data, or a message that is quoted as it was typed.
    is_plain = is_among_full and is_han(scan.at(start - 1)) and is_han(scan.at(end))
    is_rare = habit.half == 1 or habit.full >= _HABIT * habit.half
    is_safe = is_among_full and is_rare and is_alone and has_one_reading(scan, match)
    right = mark.translate(FULL_WIDTH)
    message = (
        f"全文用的是全角标点，半角的“{mark}”应写作“{right}”。",
        f"全文用的是全形標點，半形的「{mark}」應寫作「{right}」。",
    )
    yield widened(scan, match, SAFE if is_safe else SURE if is_plain else LIKELY, message)


def _brackets_are_full_width(scan: Scan) -> bool:
    half = sum(is_chinese_aside(scan, match) for match in _ASIDE.finditer(scan.text))
    full = sum(is_han(aside[1]) for aside in _FULL_ASIDE.findall(scan.text))
    return full >= _HABIT * half and not scan.derived(Habit).is_half_width


def widened_brackets(match: re.Match[str], message: tuple[str, str]) -> Iterator[Fault]:
    """Replace both ends of a match of `HALF_WIDTH_ASIDE`."""
    yield Fault(match.start(), match.start() + 1, ["（"], LIKELY, message)
    yield Fault(match.end() - 1, match.end(), ["）"], LIKELY, message)


@rule("half_width", HALF_WIDTH_ASIDE)
def _half_width_brackets(scan: Scan, match: Match) -> Iterator[Fault]:
    if is_chinese_aside(scan, match) and scan.derived(_brackets_are_full_width):
        message = "全文用的是全角括号，这里却是半角的。", "全文用的是全形括號，這裡卻是半形的。"
        yield from widened_brackets(match, message)


RULES = (_half_width_stop, _half_width_brackets)
