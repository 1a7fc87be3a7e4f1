"""Rules that are a regular expression, and a function that judges each of its matches.

They are for what no table can say. Every batch meets every pattern, so a pattern starts with a rare
character and looks behind it. It must take a line end as it takes the edge of a text.
"""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from ...finding import Finding
from ...model.deriving import Deriving
from ...model.folder import Model
from ...text.codes import is_han
from ...text.document import Document
from ...text.languages.variety import VARIETIES
from ...text.patterns import lazy_pattern

# Confidences: applied by `precision`; reported by `balanced`, surely or just; only by `detection`.
SAFE, SURE, LIKELY, DOUBTFUL = 0.9, 0.7, 0.5, 0.2

Match = re.Match[str]

_LINE_REACH = 200
_NEARBY = 30
_CLAUSE_END = re.compile("[，。；：！？,;!?\r\n]")
_CODE = lazy_pattern(
    r"[{}\\]|[=!<>]=|[-=]>|&&|\|\||::|(?<![:\w])//|/\*|[\w\])] ?[-+*/]?= ?[\w\[(\"']|\);"
    r"|^\s*[$#>] |\b(?:SELECT|FROM|WHERE|INSERT|VALUES)\b"
)
# What `_CODE` needs, in a form that is quick to scan for.
_CODE_HINT = re.compile(r"[{}\\=>&|:/)$#EM]")
_ABOUT_MARKS = lazy_pattern(
    "标点|符号|[逗句顿分冒问叹引括]号|省略号|删节号|破折号|书名号|[全半][角形]"
)
_ASCII_PAIRS = lazy_pattern(
    r"""[(\[<'$"](?:(?<=[A-Za-z0-9_]\()[^()\n]*+\)|(?<=\[)[^\[\]\n]*+\]|(?<=<)[^<>\n]*+>"""
    r"""|(?<=')[^'\n]*+'|(?<=\$)[^$\n]*+\$|(?<=")[^"\n]*+"(?=:)"""
    r"""|(?:(?<=[A-Za-z(=,:\[]")|(?<=[A-Za-z(=,:\[] "))[^"\n]*+")"""
)


class Fault(NamedTuple):
    """What a rule reports. The message is in Simplified and in Traditional characters."""

    start: int
    end: int
    suggestions: Sequence[str]
    confidence: float
    message: tuple[str, str]


class Scan(Deriving):
    """One document as the rules see it. `text` is folded."""

    def __init__(self, document: Document, model: Model) -> None:
        self.document = document
        self.model = model
        self.text = document.folded

    def at(self, position: int) -> str:
        """Return a character, or a line end for what lies outside the text."""
        return self.text[position] if 0 <= position < len(self.text) else "\n"

    def line_before(self, position: int) -> str:
        """Return what precedes a position on its line, within reach."""
        before = self.text[max(position - _LINE_REACH, 0) : position]
        return before.rpartition("\n")[2].rpartition("\r")[2]

    def line_after(self, position: int) -> str:
        """Return the rest of a line, within reach."""
        return self.text[position : position + _LINE_REACH].partition("\n")[0].partition("\r")[0]

    def clause_before(self, position: int) -> str:
        """Return what precedes a position in its clause, within reach."""
        return _CLAUSE_END.split(self.text[max(position - _NEARBY, 0) : position])[-1]

    def clause_after(self, position: int) -> str:
        """Return the rest of a clause, within reach."""
        return _CLAUSE_END.split(self.text[position : position + _NEARBY], 1)[0]

    def is_chinese_near(self, start: int, end: int, reach: int = 3) -> bool:
        """Say whether a span has a Han character in or beside it."""
        return any(map(is_han, self.text[max(start - reach, 0) : end + reach]))

    def is_code(self, position: int) -> bool:
        """Say whether a position seems to lie in code or a formula that no markup sets off."""
        before, after = self.line_before(position), self.line_after(position)
        near = before[-_NEARBY:].rpartition("。")[2] + after[:_NEARBY].partition("。")[0]
        if _CODE_HINT.search(near) and _CODE.search(near):
            return True
        pairs = _ASCII_PAIRS.finditer(before + after)
        return any(pair.start() <= len(before) < pair.end() for pair in pairs)

    def is_quoted(self, position: int) -> bool:
        """Say whether a position lies in quotes, title marks or brackets that its line opened."""
        before = self.line_before(position)
        opened = sum(map(before.count, "“「《（(")) - sum(map(before.count, "”」》）)"))
        return opened > 0 or before.count('"') % 2 == 1

    def speaks_of_marks(self, position: int) -> bool:
        """Say whether punctuation is the subject near a position, so that a mark may be cited."""
        near = self.line_before(position)[-_NEARBY:] + self.line_after(position)[:_NEARBY]
        return bool(_ABOUT_MARKS.search(near))

    def gain(self, start: int, end: int, new: str) -> float:
        """Return how much likelier the language model finds a span replaced, in log10."""
        left, right = self.text[max(start - 3, 0) : start], self.text[end : end + 3]
        score = self.model.log_probability
        return score(left + new + right) - score(left + self.text[start:end] + right)


FaultFinder = Callable[[Scan, Match], Iterable[Fault]]


class PatternRule(NamedTuple):
    """`name` goes into `sources`. Several rules may share one."""

    name: str
    pattern: re.Pattern[str]
    judge: FaultFinder
    varieties: Collection[str]

    def findings(self, kind: str, scan: Scan) -> Iterator[Finding]:
        """Judge every match in a document."""
        document = scan.document
        for match in self.pattern.finditer(scan.text) if document.variety in self.varieties else ():
            for start, end, suggestions, confidence, message in self.judge(scan, match):
                yield document.finding(
                    start,
                    end,
                    suggestions,
                    kind=kind,
                    confidence=confidence,
                    message=document.say(*message),
                    source=self.name,
                )


def rule(
    name: str, pattern: str, varieties: Collection[str] = VARIETIES
) -> Callable[[FaultFinder], PatternRule]:
    """Make a rule of the function that judges a pattern's matches in folded text."""
    return lambda judge: PatternRule(name, lazy_pattern(pattern), judge, varieties)
