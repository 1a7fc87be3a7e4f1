"""Stops that are stacked, or that open a paragraph."""

from collections import Counter
from collections.abc import Iterator

from ...text.codes import is_han
from ...text.patterns import lazy_pattern
from ..rules.patterns import DOUBTFUL, LIKELY, SAFE, SURE, Fault, Match, Scan, rule
from .syntax import is_syntax
from .width import CLOSERS, FULL_WIDTH, Habit

# Of several stops, the one that comes first here stays.
_BY_STRENGTH = "？！。：；，、"
_ANY_STOP = "，。；：？！、,.;:?!"
_LEADING = lazy_pattern(r"(?m)^[ \u3000]*+([，。；：？！、])")
_BULLETS = 3


@rule("stacked_stops", f"[{_ANY_STOP}][{_ANY_STOP}]++")
def _stacked(scan: Scan, match: Match) -> Iterator[Fault]:
    (start, end), run = match.span(), match[0]
    if not is_han(scan.at(start - 1)):  # The dot of "etc.", or a mark that belongs to a name.
        run = run.lstrip(".?!:;")
        start = end - len(run)
    if not is_han(scan.at(end)) and scan.at(end) not in "\r\n":  # .NET, !important, :)
        run = run.rstrip(".?!:;")
        end = start + len(run)
    marks = set(run.translate(FULL_WIDTH))
    is_drawn_out = len(run) > 3 or ".." in run or (len(run) == 3 and len(marks) == 1)
    if len(run) < 2 or marks <= set("？！") or is_drawn_out:
        return
    before, after = scan.at(start - 1), scan.at(end)
    if not (before.isalnum() or before in CLOSERS) or not scan.is_chinese_near(start, end):
        return
    if run.isascii() and not (is_han(before) and is_han(after) and scan.derived(Habit).full):
        return
    if scan.derived(Habit).is_half_width or scan.speaks_of_marks(start) or scan.is_code(start):
        return
    if any(is_syntax(scan, at) for at in range(start, end) if scan.at(at).isascii()):
        return
    kept = sorted(marks, key=_BY_STRENGTH.index)
    is_safe = run in ("，，", "、、", "；；") and is_han(before) and is_han(after)
    # In a list of titles or questions, each may keep its own mark. A link may have been lost
    # between a colon and a stop.
    has_excuse = run in ("？、", "！、", "？：", "：。", "：，")
    message = f"“{run}”标点重叠，只需保留一个。", f"「{run}」標點重疊，只需保留一個。"
    confidence = SAFE if is_safe else DOUBTFUL if has_excuse else SURE
    yield Fault(start, end, [*kept, "……"] if run == "。。" else kept, confidence, message)


def _openings(scan: Scan) -> Counter[str]:
    return Counter(_LEADING.findall(scan.text))


@rule("leading_stop", r"[，。；：？！、](?<![^\s].)(?=\w)")
def _leading(scan: Scan, match: Match) -> Iterator[Fault]:
    start, mark = match.start(), match[0]
    if scan.line_before(start).strip() or not is_han(scan.at(start + 1)):
        return
    if scan.derived(_openings)[mark] >= _BULLETS:
        return
    previous = scan.text[max(start - 20, 0) : start].rstrip().rstrip("”」")
    message = f"“{mark}”不能出现在段落的开头。", f"「{mark}」不能出現在段落的開頭。"
    if previous and previous[-1] not in "。！？…：；，":
        # It belongs at the end of the line before, or follows something that is not prose.
        yield Fault(start, start + 1, [], LIKELY if is_han(previous[-1]) else DOUBTFUL, message)
    elif previous or any(stop in scan.line_after(start + 1) for stop in "。！？"):
        yield Fault(start, start + 1, [""], LIKELY, message)


RULES = (_stacked, _leading)
