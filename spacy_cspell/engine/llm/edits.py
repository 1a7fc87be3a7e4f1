"""A model's claims become the smallest edits that they imply. Whatever is more is dropped."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby
from typing import NamedTuple

from ...model.channel.likeness import Likenesses
from ...model.folder import Model
from ...text.codes import HAN
from ...text.numerals import HAS_VALUE, MISREAD_NUMERALS
from .answers import Claim
from .lines import Line

_MARKS = "，。、；：？！“”‘’「」『』（）《》〈〉…—·"
# So no digit, letter, space, line end or markup is ever taken out or put in.
_MAY_GO, _MAY_COME = re.compile(f"[{HAN}{_MARKS},.;:?!]*"), re.compile(f"[{HAN}{_MARKS}]*")
_IN_ONE_WORD = re.compile(r"[^\W\u3000-\u9fff]{2}|[!-~]{2}|[.,:+-]\d|\d[.,:%‰]")
_LEADING_STOP = re.compile(r"\.[0-9A-Za-z]")  # As in .NET and .5.
# Here a numeral is no slip for another word. A cheque's numerals are words too, as in 登陆.
_PLAIN_NUMBER = re.compile(
    "[壹贰叁参肆伍陆柒捌玖拾佰仟][拾佰仟万亿元圆角]+|(?<=第)N+|N+(?:分之N+|兆|N)".replace(
        "N", HAS_VALUE.pattern
    )
)
_LONGEST_CHANGE, _LONGEST_MOVE = 4, 8
# A line or a quotation with more changed characters than both is being rewritten.
_MOST_CHANGED, _MOST_SHARE = 4, 0.2

Change = tuple[int, int, str]


class LineEdit(NamedTuple):
    """Offsets are in a line. `new` is folded to Simplified."""

    start: int
    end: int
    new: str
    is_grammar: bool
    is_sure: bool
    reason: str
    # Whether its quotation stands in the line more than once, so that another may be meant.
    has_twin: bool


class Verdict(NamedTuple):
    """A line's edits, in order, and whether they are all that the model objected to."""

    edits: list[LineEdit]
    is_complete: bool


def verdict_on(line: Line, claims: Iterable[Claim], model: Model) -> Verdict:
    """Return the edits that a line's claims come to. They may overlap."""
    text = model.folding.fold(line.text, line.variety != "zh-CN")
    by_claim = [list(_edits(line, text, claim, model)) for claim in claims]
    # Two quotations may mend one doubled character at either of its places.
    by_result = {text[: e.start] + e.new + text[e.end :]: e for own in by_claim for e in own}
    edits = sorted(by_result.values())
    if _is_rewrite([edit[:3] for edit in edits], len(text)):
        return Verdict([], False)
    kept = [e for run in _runs(edits) if _is_allowed(text, *_as_one(run), model) for e in run]
    return Verdict(sorted(kept), all(by_claim) and len(kept) == len(edits))


def _edits(line: Line, text: str, claim: Claim, model: Model) -> Iterator[LineEdit]:
    if not claim.quotes(line):
        return
    # Folding both leaves no change of script to be seen.
    old, new = (model.folding.fold(each, line.variety != "zh-CN") for each in claim[:2])
    changes = list(_changes(old, new))
    places = [match.start() for match in re.finditer(re.escape(claim.wrong), line.text)]
    has_twin = len(places) > 1
    if (has_twin and len(old) == 1) or _moves_far(old, changes) or _is_rewrite(changes, len(old)):
        return
    said = claim.is_grammar, claim.is_sure and not has_twin, claim.reason, has_twin
    for place in places:
        placed = [(place + start, place + end, new) for start, end, new in changes]
        if all(_is_allowed(text, *change, model) for change in placed):
            yield from (LineEdit._make(change + said) for change in placed)


def _is_rewrite(changes: Iterable[Change], length: int) -> bool:
    changed = sum(min(max(end - start, len(new)), _LONGEST_CHANGE) for start, end, new in changes)
    return changed > max(_MOST_CHANGED, _MOST_SHARE * length)


def _runs(edits: Iterable[LineEdit]) -> list[list[LineEdit]]:
    """Group the edits that follow each other with no gap, since together they are one."""
    runs: list[list[LineEdit]] = []
    for edit in edits:
        if run := next((run for run in runs if run[-1].end == edit.start), None):
            run.append(edit)
        else:
            runs.append([edit])
    return runs


def _as_one(run: Sequence[LineEdit]) -> Change:
    return run[0].start, run[-1].end, "".join(edit.new for edit in run)


def _changes(old: str, new: str) -> Iterator[Change]:
    if len(old) == len(new):
        differing = [at for at in range(len(old)) if old[at] != new[at]]
        start, end = (differing[0], differing[-1] + 1) if differing else (0, 0)
        if 0 < end - start <= _LONGEST_MOVE and sorted(old) == sorted(new):
            yield start, end, new[start:end]
            return
        if len(differing) <= 2:  # An alignment could take one changed character for two.
            for _, run in groupby(enumerate(differing), lambda pair: pair[1] - pair[0]):
                places = [at for _, at in run]
                yield places[0], places[-1] + 1, new[places[0] : places[-1] + 1]
            return
    if len(new) > 2 * len(old) + 2 * _LONGEST_CHANGE:  # Not worth aligning.
        yield 0, len(old), new
        return
    for tag, start, end, first, last in SequenceMatcher(None, old, new, False).get_opcodes():
        if tag != "equal":
            yield start, end, new[first:last]


def _moves_far(old: str, changes: list[Change]) -> bool:
    """Half of a move would be damage, and each edit is weighed alone."""
    return any(
        not new and (old[start:end] in [c[2] for c in changes]) for start, end, new in changes
    )


def _is_allowed(text: str, start: int, end: int, new: str, model: Model) -> bool:
    old = text[start:end]
    longest = _LONGEST_MOVE if sorted(old) == sorted(new) else _LONGEST_CHANGE
    around = text[max(start - 1, 0) : start] + text[end : end + 1]
    return bool(
        max(len(old), len(new)) <= longest
        and _MAY_GO.fullmatch(old)
        and _MAY_COME.fullmatch(new)
        and not (_IN_ONE_WORD.fullmatch(around) and (not old or not _MAY_COME.fullmatch(old)))
        and not (old and _LEADING_STOP.match(text, end - 1))
        and not _plain_numbers(text) - _plain_numbers(text[:start] + new + text[end:])
        and not _changes_value(text, start, end, new, model)
    )


def _plain_numbers(text: str) -> Counter[str]:
    return Counter(_PLAIN_NUMBER.findall(text))


def _changes_value(text: str, start: int, end: int, new: str, model: Model) -> bool:
    """A numeral, or what stands by one, changes only to a character that it was mistaken for."""
    old = text[start:end]
    before, after = (bool(HAS_VALUE.search(c)) for c in (text[start - 1 : start], text[end:][:1]))
    gone, come = HAS_VALUE.findall(old), HAS_VALUE.findall(new)
    if before and after:
        return bool(gone or come) or not (old and new) or "点" in old + new
    if not (gone or come):
        return old + new == "半" or ((before or after) and bool(set("负半点倍") & set(old + new)))
    if gone and come:
        return before or after or gone != come
    if len(old) != len(new):  # A lone 一 is an article, or part of a word.
        return before or after or gone + come != ["一"]
    return not all(_is_slip(*pair, model) for pair in zip(old, new, strict=True))


def _is_slip(written: str, meant: str, model: Model) -> bool:
    likeness = model.derived(Likenesses).between(written, meant)
    return written + meant in MISREAD_NUMERALS or bool(likeness and likeness.sound >= 0.6)
