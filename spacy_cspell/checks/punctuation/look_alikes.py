"""What is typed for the marks that the keyboard hides: the ellipsis and the dash."""

from collections.abc import Iterator

from ...text.codes import is_han
from ...text.patterns import lazy_pattern
from ..rules.patterns import LIKELY, SURE, Fault, Match, Scan, rule
from .width import CLOSERS, Habit

_LONGEST_ELLIPSIS = 12
_PAGE_NUMBER = lazy_pattern(r" ?[(（]?\d+[)）]?\s*(?:[\r\n]|\Z)")
_THREE_DOTS = lazy_pattern(r"\.(?<!\.\.)\.\.(?!\.)")
_NUMERALS = frozenset("〇○零一二三四五六七八九十百千万两第")
# Words that end in 一, and what a second 一 then starts or counts.
_ENDS_IN_ONE = lazy_pattern("(?:[之唯惟统单同万逐专划归合不初高大周其每这那某任]|星期|礼拜)\\Z")
# What comes before and after the adverb 一一, "one by one".
_BEFORE_ADVERB = "不再都也就已便并将要会能可须未没被"
_COMMON_WORD = 1000
_SEVERAL = lazy_pattern("[把将对被各些逐]|们\\Z|所有|全部")
_AFTER_ADVERB = lazy_pattern(
    "[地的作做加予进向为给与和跟对把被在从]|[列例]举|[回解]答|[告介说记解检核查排击化实呈展浮握问询登]"
    "|映射|对应|道来|赘述|过目|尝试|分析|落实|兑现|克服|满足|点评|回[应复]|品尝|拜访|[道告]别"
)
_LIKE_ADVERBS = ("一一", "逐一", "分别", "都")
# What a dash goes on to explain.
_ANNOUNCES = lazy_pattern("[一这那两][个件位种座名本句项条只场点]|最|是")
_ONE_THING = lazy_pattern("(?<![每又])一[个件位座名本句条只场][^一]{1,4}\\Z")
_KNOWN_WORD = 30
_DASH_GAIN = _SEVERAL_MARGIN = 1.5


@rule("ellipsis_form", r"([。.．·・‧•，、])\1\1++")
def _ellipsis(scan: Scan, match: Match) -> Iterator[Fault]:
    (start, end), run = match.span(), match[0]
    before, after = scan.at(start - 1), scan.at(end)
    is_ended = is_han(before) or (before in CLOSERS and scan.is_chinese_near(start, start))
    if not is_ended and not (run[0] == "。" and scan.is_chinese_near(start, end)):
        return
    if len(run) > _LONGEST_ELLIPSIS or _PAGE_NUMBER.match(scan.text, end):
        return
    habit = scan.derived(Habit)
    if habit.is_half_width or (run.isascii() and not habit.full):
        return
    # Three dots end the labels of menus, and some houses use them throughout.
    is_label = not is_han(after) and "、" not in scan.clause_before(start)
    if run == "..." and (is_label or scan.derived(_has_three_dot_habit)):
        return
    if not (scan.is_code(start) or scan.speaks_of_marks(start)):
        message = f"省略号应写作“……”，而不是“{run}”。", f"刪節號應寫作「……」，而不是「{run}」。"
        # A key that was held down gives the same run.
        suggestions = ["……", run[0]] if run[0] in "。，、" else ["……"]
        yield Fault(start, end, suggestions, SURE, message)


def _has_three_dot_habit(scan: Scan) -> bool:
    return len(_THREE_DOTS.findall(scan.text)) > max(scan.text.count("……"), 2)


def _stands_for_dash(scan: Scan, start: int, end: int) -> bool:
    """Tell a dash from the adverb, from numerals, and from a word's last 一 before another."""
    left, right = scan.clause_before(start), scan.text[end : end + 3]
    if _ENDS_IN_ONE.search(left) or _AFTER_ADVERB.match(right):
        return False
    if left[-1] in _BEFORE_ADVERB and scan.model.lexicon.count(left[-2:]) < _COMMON_WORD:
        return False
    if right[0] in _NUMERALS - {"一"}:
        return False
    may_be_doubled = scan.model.lexicon.count(f"一{right[0]}") >= _COMMON_WORD  # As in 一一起.
    if _ONE_THING.search(left) and not (may_be_doubled or _SEVERAL.search(left)):
        return True
    if scan.gain(start, end, "—") < _DASH_GAIN:  # The language model reads a dash as one symbol.
        return False
    if _ANNOUNCES.search(left) and not _SEVERAL.search(left):
        return scan.gain(start, end, "—") > scan.gain(start, end, "一")
    # Beside words that it hardly knows, the model prefers a dash to anything.
    if min(map(scan.model.lexicon.count, (left[-2:], right[:2]))) < _KNOWN_WORD:
        return False
    score = scan.model.log_probability
    after_adverb = max(score(adverb + right) - score(adverb) for adverb in _LIKE_ADVERBS)
    margin = _SEVERAL_MARGIN if _SEVERAL.search(left) else 0
    return after_adverb + margin < score(f"—{right}") - score("—")


@rule("dash_form", "一一++|ーー++")
def _dash(scan: Scan, match: Match) -> Iterator[Fault]:
    start, end = match.span()
    before, after = scan.at(start - 1), scan.at(end)
    if not (is_han(before) or before in CLOSERS) or not (is_han(after) or after in "“「《"):
        return
    if before in _NUMERALS or len(match[0]) > 3 or not scan.is_chinese_near(start, start):
        return
    if match[0][0] == "一":
        end = start + 2  # A third is the numeral: 一件礼物一一一本书.
        if not _stands_for_dash(scan, start, end):
            return
    written = scan.text[start:end]
    message = f"破折号应写作“——”，而不是“{written}”。", f"破折號應寫作「——」，而不是「{written}」。"
    yield Fault(start, end, ["——"], LIKELY, message)


RULES = (_ellipsis, _dash)
