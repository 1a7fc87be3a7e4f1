"""Stops in the wrong place: stacked, opening a paragraph, before speech, in a list or a number."""

from collections import Counter
from collections.abc import Iterator

from ...text.codes import is_han
from ...text.patterns import lazy_pattern
from ..common.pattern_rules import DOUBTFUL, LIKELY, SAFE, SURE, Fault, Match, Scan, rule
from .syntax import is_syntax
from .width import CLOSERS, FULL_WIDTH, Habit

# Of several stops, the one that comes first here stays.
_BY_STRENGTH = "？！。：；，、"
_ANY_STOP = "，。；：？！、,.;:?!"
_LEADING = lazy_pattern(r"(?m)^[ \u3000]*+([，。；：？！、])")
_BULLETS = 3
_NOT_SAYING = lazy_pattern(
    "(?:[小学传演解游邪假一]说|[知街渠轨通管跑赛味频地之车河航大人厚霸]道|[学顾访疑]问|问答"
    "|[不没未别]有?(?:回答|说|问)|[这那]么说|这样说)\\Z"
)
_SPEECH = lazy_pattern('[“「"][^“”「」"]*?(?:[，。！？…]|[”」"](?:。|\\Z))')
# What follows 等 where it is no "and so on": the verb's objects, and the words that it starts.
_OTHER_DENG = lazy_pattern(
    "[我你您他她它咱着了到一不于待候级价同式号量距分额值温压边腰比差效长高车死、，]"
    "|人[、，。]|离子|外[品卖]|位基因|电[位梯]|[^等，。；、]{0,5}[、]"
)
_ENDS_LIST = lazy_pattern(r"等(?!\w)|[。）\r\n]|\Z")
_LIST_REACH = 25
_DIGITS = "一二三四五六七八九"
_NUMERALS = f"{_DIGITS}两十百千零〇"
_MEASURE = (
    "[十百千万亿](?![年届]代)|[个人天岁次倍米斤里元块位名家只条张本件辆台种遍趟回步句口尺寸亩吨成]"
    "|年(?![级代制生班])|分钟|小时|公[里斤尺分]|[厘毫]米|星期|秒"
)
_HEADING = lazy_pattern(rf"(?m)^[ \u3000]*+[{_DIGITS}十]、")
# What is numbered as well as counted: 一、二次大战, 三、四名决赛, 本法五、六条.
_NUMBERED = "年次名位条步回句本"
_RANKED = lazy_pattern(
    "分[获列居别]|[位名]列|位居|排[名在行]|[获夺]得|包揽|决赛|争夺|之争|[》法]第?.、|规定|诗"
)
_ORDINAL = lazy_pattern(f"(?:[第初周高大、]|星期|礼拜|民国|[甲乙丙丁])[{_NUMERALS}]*\\Z")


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


@rule("stacked_stops", r"[”」](?<=([。，]).)\1(?!。)")
def _stacked_around_quote(scan: Scan, match: Match) -> Iterator[Fault]:
    if is_han(scan.at(match.start() - 2)) and not scan.speaks_of_marks(match.start()):
        message = (
            f"引号内外都有“{match[1]}”，只需保留一个。",
            f"引號內外都有「{match[1]}」，只需保留一個。",
        )
        yield Fault(match.end() - 1, match.end(), [""], LIKELY, message)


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


@rule("semicolon_for_colon", r"；(?:(?<=[说道问答喊示出调称].)(?=[“「\"])|(?<=如下.)(?=[\r\n]))")
def _semicolon_for_colon(scan: Scan, match: Match) -> Iterator[Fault]:
    start, end = match.span()
    before = scan.clause_before(start)
    says = before.endswith(("表示", "指出", "强调", *"说道问答喊")) and not _NOT_SAYING.search(
        before
    )
    if before.endswith("如下") or (says and _SPEECH.match(scan.line_after(end))):
        message = "提示下文应该用冒号，而不是分号。", "提示下文應該用冒號，而不是分號。"
        yield Fault(start, end, ["："], SURE, message)


@rule("comma_before_deng", "、等")
def _comma_before_deng(scan: Scan, match: Match) -> Iterator[Fault]:
    start, end = match.span()
    before = scan.clause_before(start)[-_LIST_REACH:]
    goes_on = "、" in before and not _OTHER_DENG.match(scan.text, end)
    is_last = goes_on or _ENDS_LIST.match(scan.text, end)
    if is_last and before and not before.endswith(("、", " ")) and "、等" not in before:
        message = "“等”前面不用顿号。", "「等」前面不用頓號。"
        yield Fault(start, start + 1, [""], LIKELY, message)


def _has_headings(scan: Scan) -> bool:
    return len(_HEADING.findall(scan.text)) > 1


@rule("comma_in_estimate", f"、(?<=([{_DIGITS}两]).)([{_DIGITS}两])(?:{_MEASURE})")
def _comma_in_estimate(scan: Scan, match: Match) -> Iterator[Fault]:
    start, pair = match.start(), match[1] + match[2]
    before = scan.line_before(start - 1)
    if pair.replace("两", "二") not in _DIGITS or _ORDINAL.search(before):
        return
    # A rough count is 一两 or 两三, so with 二 these are likelier ordinals.
    clause = scan.clause_before(start) + scan.clause_after(start)
    if match[0][-1] in _NUMBERED and ("二" in pair or _RANKED.search(clause)):
        return
    opens_line = not before.strip()
    is_sentence = opens_line and "。" in scan.line_after(start) and not scan.derived(_has_headings)
    if not (is_han(before[-1:]) or is_sentence or (not opens_line and before[-1] == "，")):
        return  # 二、三个要点 is a numbered heading.
    message = (
        f"相邻的两个数字表示概数时不用顿号，应写作“{pair}”。",
        f"相鄰的兩個數字表示概數時不用頓號，應寫作「{pair}」。",
    )
    # Taiwan's official documents write 約三、四天.
    yield Fault(start, start + 1, [""], DOUBTFUL if scan.document.traditional else SURE, message)


RULES = (
    _stacked,
    _stacked_around_quote,
    _leading,
    _semicolon_for_colon,
    _comma_before_deng,
    _comma_in_estimate,
)
