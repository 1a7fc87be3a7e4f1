"""Half-width marks that are no punctuation: syntax, wildcards, faces and lost characters."""

from ...text.codes import HAN, is_han
from ...text.patterns import lazy_pattern
from ..rules.patterns import Scan

_FIELD = f"[{HAN}]{{1,4}}"
_WORDS = r"[^\s，。；：？！、“”「」\"]"
_QUESTION_END = "吗呢吧么嘛啊呀"
_MAY_END_QUESTION = f"{_QUESTION_END}啦哪咩了没不未否乎耶哉咦谁啥"
_QUESTION_WORD = lazy_pattern(
    "[什甚]么|[谁哪啥咋何岂怎乜]|[是能可]否|多[少久大长远高]|几[个点天年时岁次]|难道|还是|莫非|请问"
    r"|干[吗嘛]|点[解样]|(.)[不没唔]\1|有冇|系咪"
)
_COMMON_WORD = 30
_LONGEST_NAME = 4
_ABOUT_SYNTAX = lazy_pattern(
    "通配|万用字|占位|分隔|隔开|正则|表达式|(?:运算|操作)[符子]|字符?串|表头|格式[为是如：]|形如|颜文字|CSV"
)
_RATIO = lazy_pattern("比[例值为是]|[之配]比")
_AFTER_KEY = lazy_pattern("(?:按下?|输入|键入)\\Z")
_FACE = lazy_pattern(r"[:;][-^']?(?:[()|/*]|[DPpOoSsXx3](?![A-Za-z0-9.]))")
# From the mark on: a spreadsheet's 汇总!B2, and the first colon of 时:分:秒 or :微笑:.
_STARTS_TOKEN = lazy_pattern(rf"![A-Z]{{1,2}}\d|:{_FIELD}:")
_BEFORE_COLON = lazy_pattern(rf"[:?]{_FIELD}\Z")
_ROW = lazy_pattern(rf"{_FIELD}(?:[,;]\w{{1,4}}){{2,}}")
# What is before and after a mark in a token that spaces or quotes set off.
_SPACED = lazy_pattern(rf"[{HAN}] {_WORDS}{{1,6}}\Z"), lazy_pattern(rf"{_WORDS}{{1,12}} [{HAN}]")
_SHORT = (
    lazy_pattern(rf"(?:\A|[\s，。；：、]){_WORDS}{{1,6}}\Z"),
    lazy_pattern(rf"{_WORDS}{{1,6}}(?:[\s，。；、]|\Z)"),
)
_QUOTED = (
    lazy_pattern(rf'(?<![：:说道问])[“「"]{_WORDS}{{1,6}}\Z'),
    lazy_pattern(rf'{_WORDS}{{1,8}}[”」"]'),
)


def is_syntax(scan: Scan, position: int) -> bool:
    """Say whether a half-width stop may be something that its full-width twin is not."""
    mark, before, after = (
        scan.at(position),
        scan.line_before(position),
        scan.line_after(position + 1),
    )
    if mark == "?" and not _may_ask(scan, position):
        return True
    if is_face(scan, position) or _STARTS_TOKEN.match(scan.text, position):
        return True
    if _AFTER_KEY.search(before[-2:]) and not is_han(after[:1]):
        return True
    sentence = before[-30:].rpartition("。")[2] + after[:30].partition("。")[0]
    if mark == ":" and (_BEFORE_COLON.search(before[-5:]) or _RATIO.search(sentence)):
        return True
    if after[:1].strip() and _ABOUT_SYNTAX.search(sentence):
        return True
    return _is_set_off(before[-9:], after) or bool(_ROW.fullmatch(before + mark + after))


def is_face(scan: Scan, position: int) -> bool:
    """Say whether a colon or a semicolon is a pair of eyes."""
    return bool(_FACE.match(scan.text, position))


def surely_asks(scan: Scan, position: int) -> bool:
    """Say whether a ? follows a word that ends only questions."""
    return scan.at(position - 1) in _QUESTION_END


def _may_ask(scan: Scan, position: int) -> bool:
    """Tell a question mark from a wildcard, or from what a bad encoding left of a character."""
    clause = scan.clause_before(position)
    if not clause or clause[-1] in _MAY_END_QUESTION:
        return bool(clause)
    has_question_word = bool(_QUESTION_WORD.search(clause))
    if not scan.line_after(position).strip('?!”」" '):
        return has_question_word or len(clause) > _LONGEST_NAME
    # A question may hold a lost character too, but that does not follow a whole word.
    ends_word = scan.model.lexicon.count(clause[-2:]) >= _COMMON_WORD
    return has_question_word and (ends_word or not is_han(scan.at(position + 1)))


def _is_set_off(before: str, after: str) -> bool:
    sides = (_SPACED[0], _SHORT[1]), (_SHORT[0], _SPACED[1]), _QUOTED
    return any(left.search(before) and right.match(after) for left, right in sides)
