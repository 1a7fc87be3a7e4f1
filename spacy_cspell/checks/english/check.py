"""Misspelt ordinary English words inside Chinese text."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from ... import registry
from ...finding import Finding
from ...model.english_words import LONGEST_WORD
from ...model.folder import Model
from ...model.speller import Speller, likeliest_words
from ...text.codes import HAN
from ...text.document import Document
from ...text.patterns import lazy_pattern

# A word on its own: not part of an identifier, a path, an option, a tag or an accented word.
_JOINED = r"A-Za-z0-9\u00c0-\u024f\u0300-\u036f_/\\@#$%&=<>{}\[\]|~^*+\-"
_WORD = lazy_pattern(
    rf"[A-Za-z](?<![{_JOINED}.].)(?<![A-Za-z:][:'’].)[a-z]{{3,{LONGEST_WORD - 1}}}+"
    rf"(?![{_JOINED}]|[.:'’][A-Za-z0-9:]|\([ -~])"
)
_HAN = lazy_pattern(f"[{HAN}]")
_HAN_REACH = 60
# Other names in the same list may stand between a name and the word that shows it to be one.
_AND = " ?(?:[、,，和与及]|以及) ?"
_OTHER_NAME = r"@?[A-Za-z][A-Za-z0-9_.\-]*+"
_NAMED_BEFORE = lazy_pattern(
    "(?:名[为叫]|叫做?|[称简]称|昵称|网名|用户名?|账号|帐号|网友|博主|变量|函数|命令|参数|字段|品牌"
    "|[作译读]者|(?:贡献|维护|开发|提交)者|[感致鸣]谢|谢谢|校对|审[校阅]|署名|群友|楼主|同事|ID)"
    f"[是为]?[ :：“「\"']{{0,2}}(?:{_OTHER_NAME}{_AND})*$"
)
_NAMED_AFTER = lazy_pattern(
    f"(?:{_AND}{_OTHER_NAME}){{0,8}}[ ”」\"']{{0,2}}"
    "(?:命令|函数|变量|参数|字段|模块|插件|公司|品牌|[库包]|软件|工具|框架|目录|是一[个种款位]"
    "|(?:[这那]?[两二三四五几]?位)?(?:先生|女士|同学|老师|网友|大[佬神]|前辈)|等人)"
)
# 由 hzw 翻译: whoever did something to the text.
_BY = lazy_pattern(f"由 ?(?:{_OTHER_NAME}{_AND})*$")
_CREDIT = lazy_pattern(
    f"(?:{_AND}{_OTHER_NAME}){{0,8}} ?(?:共同|负责)?"
    "(?:翻译|校对|审[校阅核]|[编撰]写|整理|提[供交出]|贡献|维护|开发|创[建作]|制作|发[布起]|完成)"
)
_NAMED_REACH = 60
_NAME_BEFORE = lazy_pattern(r"[A-Z][A-Za-z.]* $")
_NAME_AFTER = lazy_pattern(" [A-Z0-9]")

_JOINT = lazy_pattern(r"(.)(?=\1)|e(?=ing|ly|ment)")
# A stem and its ending. A term of three letters counts only if it has no vowel, as ssh.
_STEM = "(.{4,}|[^aeiouy]{3})"
_INFLECTIONS = [
    lazy_pattern(f"{_STEM}{ending}")
    for ending in ("(?<![sy])s", "(?<=e)d", "(?:ed|ing)", r"(?<=[aeiou]([bgmnpt]))\2(?:ed|ing)")
]
_PREFIXES = "un re de pre non sub mis dis over under multi inter anti auto co micro mini"
_SUFFIXES = "s es d ed er ers r or ing able ness less ful ly ify ist ism ish ize"

# Scores are those of `likeliest_words`.
_CONFIDENCE_OF_SCORE = ((6.5, 0.9), (5.0, 0.55), (3.9, 0.4), (3.0, 0.2))
_CAPITALISED = -1.8
_NAMED = -2.5
_WELL_FORMED = -1.5
_REPEATED = -1.5
_UNSAFE = 0.55
_SAFE_MARGIN = 1.5


@registry.checks.register("english")
def check_english(document: Document, model: Model) -> Iterator[Finding]:
    """Find words that no list knows and that are one likely slip from a common word."""
    matches = list(_WORD.finditer(document.text))
    if not matches:
        return
    uses = Counter(match[0].lower() for match in matches)
    for match in matches:
        start, end = match.span()
        if not _HAN.search(document.text, max(0, start - _HAN_REACH), end + _HAN_REACH):
            continue
        written = match[0].lower()
        guesses = model.derived(_Guesser).guesses(written)
        if not guesses:
            continue
        doubt = _signs_of_a_name(document, match) + _REPEATED * (uses[written] > 2)
        score = guesses[0][1] + doubt
        confidence = next((value for least, value in _CONFIDENCE_OF_SCORE if score >= least), 0)
        close = [word for word, other in guesses[:3] if guesses[0][1] - other < _SAFE_MARGIN]
        if confidence:
            yield document.finding(
                start,
                end,
                [word if match[0].islower() else word.capitalize() for word in close],
                kind="english",
                confidence=min(confidence, _UNSAFE) if doubt or len(close) > 1 else confidence,
                message=document.say("这个英文单词可能拼错了。", "這個英文單字可能拼錯了。"),
                evidence={"score": round(score, 1)},
            )


def _signs_of_a_name(document: Document, match: re.Match[str]) -> float:
    text, (start, end) = document.folded, match.span()
    reach = max(0, start - _NAMED_REACH)
    is_named = _NAMED_BEFORE.search(text, reach, start) or _NAMED_AFTER.match(text, end)
    is_named = is_named or (_BY.search(text, reach, start) and _CREDIT.match(text, end))
    if match[0].islower():
        return _NAMED if is_named else 0
    is_in_name = _NAME_BEFORE.search(text, reach, start) or _NAME_AFTER.match(text, end)
    return _CAPITALISED + (_NAMED if is_named or is_in_name else 0)


def _misjoined(written: str, word: str) -> bool:
    """Say whether two spellings differ only in a doubled letter or a silent e.

    No speller doubles a first letter, as the names of commands do (mmap).
    """
    return written[0] != written[1] and _JOINT.sub("", written) == _JOINT.sub("", word)


class _Guesser:
    """Guesses what a lower-case string stands for, remembering recent answers."""

    def __init__(self, model: Model) -> None:
        self._speller = model.derived(Speller)
        self._words = self._speller.words
        self.guesses = lru_cache(maxsize=10_000)(self._guesses)

    def _guesses(self, written: str) -> list[tuple[str, float]]:
        if self._speller.is_word(written):
            return []
        guesses = likeliest_words(written, self._words)
        if not guesses or _misjoined(written, guesses[0][0]):
            return guesses
        if self._is_inflected_jargon(written):
            return []
        if self._is_well_formed(written):
            return [(word, score + _WELL_FORMED) for word, score in guesses]
        return guesses

    def _is_inflected_jargon(self, written: str) -> bool:
        """Say whether a string is a regular form of a term that the list has only bare (mmaps)."""
        stems = [match[1] for pattern in _INFLECTIONS if (match := pattern.fullmatch(written))]
        known = [stem for stem in stems if stem in self._words]
        return bool(known) and not self._words.frequencies(known)

    def _is_well_formed(self, written: str) -> bool:
        """Say whether a string is a known word with an affix, or two known words joined."""
        stems = [written.removeprefix(prefix) for prefix in _PREFIXES.split()]
        stems += [written.removesuffix(suffix) for suffix in _SUFFIXES.split()]
        if any(len(stem) >= 4 and stem != written and stem in self._words for stem in stems):
            return True
        halves = ([written[:cut], written[cut:]] for cut in range(3, len(written) - 2))
        return any(
            sum(zipf >= 4 for zipf in self._words.frequencies(pair).values()) == 2
            for pair in halves
        )
