"""Quantities that are wrongly worded: 二 for 两, a fall by so many times, two words for "about"."""

from collections.abc import Iterator

from ...text.patterns import lazy_pattern
from ..common.pattern_rules import DOUBTFUL, LIKELY, SURE, Fault, Match, Scan, rule
from .units import AMOUNT, CHINESE_NUMERALS, UNIT

# Measure words that take 两, less the words that they start in which 二 is "second" or a name.
_MEASURE = (
    "个(?!月|工作日)|间|只|本(?=[书小杂笔护字词])|天|件(?!套)|张|辆|台(?![子阶])|架|艘|棵|颗|双|杯|瓶|碗|块|把(?![手刀])"
    "|封|篇|首|句|支|根|匹|(?<![在住于]二)[座栋](?![\\d一二三四五六七八九])|份|套|顿|趟|遍|岁|条(?![城街]|胡同|\\d+号)|家(?=[公医银企店工学餐])|小时|分钟"
    "|[名种]|[次周](?!\\w)|(?<=了二)[年周次]|年[多半]"
)
_NOT_A_COUNT = lazy_pattern(
    f"(?:[{CHINESE_NUMERALS}0-9第初周高大其之廿卅、，,.·/／点分小老王无不期拜独唯研国中专乘图表]|[至到或]|中央|央视|电视台)\\Z"
)
_COUNTED_WITH = {
    numeral: lazy_pattern(f"{numeral}(?<![十第].)(?:{_MEASURE})") for numeral in "二两"
}
# Statutes and contracts count with 二.
_LEGAL = lazy_pattern("以[上下内]|应当|不得|前[项款]|本[法条办]|规定|第.{1,5}条|[甲乙]方")
_HABIT = 3

_ABOUT = "(?:大约|约|将近|近|大概|超过|足足|整整|好|至少)?"
_FALL = lazy_pattern(
    f"(?:[降减]低|下[降跌滑调]|减[少小轻慢弱]|缩[短减水小]|节[省约]|削减"
    f"|[降跌]价|便宜|[降跌少]了)了?{_ABOUT} ?"
    f"(?:{AMOUNT}|[几数])[几多余]? ?\\Z"
)
_SCALING = lazy_pattern("[放扩]大|缩放|比例尺|小数点")
_VALUE = f"{AMOUNT}(?:(?:[-~～至到/:]|分之){AMOUNT})? ?"
# With a second number, the last word belongs to that: 约三成人20岁左右.
_WHAT = "[^\\d，。；：、的和与及或在到至而但是有于从比向朝往我你他她]{0,5}?"
# After a noun, 以上 belongs to that: 至少三名本科以上, 超过百家规模以上.
_ONLY_UNIT = f"[多余]?(?:个?(?:{UNIT}|星期)|[成层级票字]|[A-Za-z]+)? ?"
_ROUGHLY = lazy_pattern(
    "(大约|大概|将近|约莫"
    "|(?<![合条契公节预签违制相邀特解续纽盟密婚租履毁失"
    "隐简集旧新赴之北和订立缔赛片稿])约)"
    f"(?:[有是为在需要了]|需要|只有|[达占]|等于|为期)? ?{_VALUE}{_WHAT}\\Z"
)
# 约 is also "to arrange to meet".
_APPOINTMENT = lazy_pattern(
    f"约(?:了|在? ?{AMOUNT} ?[点:号日]|在 ?{AMOUNT}月)|(?<=[我你他她们咱俩就想先再])约"
)
_AT_LEAST = lazy_pattern(
    f"(至少|最少|起码|(?<![不未没])超过)[有是为在需要应达到得了]{{0,3}} ?{_VALUE}{_ONLY_UNIT}\\Z"
)
_AT_MOST = lazy_pattern(f"(至多|最多)[有是为在只能]{{0,2}} ?{_VALUE}{_ONLY_UNIT}\\Z")
_HEDGES = {"左右": _ROUGHLY, "上下": _ROUGHLY, "以上": _AT_LEAST, "以下": _AT_MOST}


def _counts_with_er(scan: Scan) -> bool:
    er, liang = (len(pattern.findall(scan.text)) for pattern in _COUNTED_WITH.values())
    return er >= _HABIT and er > liang


@rule("er_for_liang", f"二(?<![十第].)(?:{_MEASURE})")
def _er_for_liang(scan: Scan, match: Match) -> Iterator[Fault]:
    start, end = match.span()
    before = scan.line_before(start)
    if _NOT_A_COUNT.search(before.removesuffix("，")) or scan.derived(_counts_with_er):
        return
    if (
        scan.gain(start, start + 1, "两") < 1
        or scan.model.lexicon.count(scan.text[start - 1 : start + 1]) > 300
    ):
        return
    is_legal = _LEGAL.search(before[-40:] + scan.line_after(end)[:40])
    measure = scan.document.text[start + 1 : end]
    message = (
        f"量词“{measure}”前面用“两”，不用“二”。",
        f"量詞「{measure}」前面用「兩」，不用「二」。",
    )
    right = scan.document.say("两", "兩")
    yield Fault(start, start + 1, [right], DOUBTFUL if is_legal else LIKELY, message)


@rule("fall_by_times", "倍(?![数率增速频镜])")
def _fall_by_times(scan: Scan, match: Match) -> Iterator[Fault]:
    before = scan.clause_before(match.start())
    fall = _FALL.search(before)
    # A picture or a number is enlarged and reduced by a factor.
    if fall and not _SCALING.search(
        scan.line_before(match.start())[-40:] + scan.line_after(match.end())[:40]
    ):
        message = (
            "减少不能用倍数表示，请改用分数或百分比。",
            "減少不能用倍數表示，請改用分數或百分比。",
        )
        yield Fault(match.start() - len(fall[0]), match.end(), [], SURE, message)


@rule("double_hedge", "左右(?![两手边侧眼脚翼为逢摇])|上下(?![班学文车午游级楼两])|以[上下]")
def _double_hedge(scan: Scan, match: Match) -> Iterator[Fault]:
    start, end = match.span()
    before = scan.clause_before(start)
    if not (hedge := _HEDGES[match[0]].search(before)):
        return
    if _APPOINTMENT.match(before, hedge.start()):
        return
    first_at = start - len(before) + hedge.start(1)
    first = scan.document.text[first_at : first_at + len(hedge[1])]
    message = (
        f"“{first}”和“{match[0]}”意思重复，只需保留一个。",
        f"「{first}」和「{match[0]}」意思重複，只需保留一個。",
    )
    yield Fault(start, end, [""], LIKELY, message)


RULES = (_er_for_liang, _fall_by_times, _double_hedge)
