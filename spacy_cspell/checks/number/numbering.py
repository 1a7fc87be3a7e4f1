"""A gap or a repeat in a run of numbered headings or items."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...text.patterns import lazy_pattern
from ..rules.patterns import LIKELY, Fault, Match, Scan, rule

_DIGITS = "零一二三四五六七八九"
_CIRCLED = "①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳"
_NUMERAL = "[一二三四五六七八九十百零]{1,5}+|[0-9]{1,3}+"
_TAIL = (
    "[条章节](?![之的第至到和及与或中所是里、，]|规定)|步(?=[\\s：:，])|[）)是，]"
    f"|[、.．](?![0-9]|[{_DIGITS}十][、年月])|(?<=[{_CIRCLED}])"
)
# A label opens a line, a sentence or an item of a list.
_LABELLED = f"[\n。；：;:][ \t\u3000]*+(第|[（(]|)({_NUMERAL}|[{_CIRCLED}])({_TAIL})"
_LABEL = lazy_pattern(_LABELLED)
_PARTS, _SPOKEN = ("条", "章", "节"), ("，", "是")
_WIDEST_GAP = 3
_EXCERPT = lazy_pattern("节[选录]|摘[录编自抄]|(?:相关|有关|法律|部分)(?:法条|条[文款])")
_OMISSION = lazy_pattern(r"(?:[…⋯]|\.{3})\W*\Z|[（(][中下从]?略[）)]")
_CHINESE = lazy_pattern("(?:(.)百)?零?(?:(.?)(十))?(.?)")


class _Label(NamedTuple):
    value: int
    start: int
    end: int


@rule("numbering", f"{_LABELLED}(?s:.*)")  # One match, if the text has room for a run.
def _numbering(scan: Scan, _: Match) -> Iterator[Fault]:
    text = f"\n{scan.text}"
    styles = defaultdict(list)
    for match in _LABEL.finditer(text):
        head, numeral, tail = match.groups()
        is_label = tail == "、" or (head == "第") == (tail in (*_PARTS, "步", "，"))
        is_set_off = match[0][0] == "\n" or text[match.end() : match.end() + 1].isspace()
        # An article that is cited inside a line is no heading.
        if is_label and (is_set_off or tail not in _PARTS):
            style = head.replace("(", "（"), numeral.isascii(), tail.replace(")", "）")
            styles[style].append(_Label(_value(numeral), match.start(2) - 1, match.end(2) - 1))
    for style, labels in styles.items():
        yield from _breaks(scan, labels, is_spoken=style[-1] in _SPOKEN)


def _breaks(scan: Scan, labels: list[_Label], is_spoken: bool) -> Iterator[Fault]:
    """Follow the runs of one style of label. A run may be nested in another, or start anew."""
    runs: list[list[_Label]] = []
    spare = None  # After a break, the number that would follow had the label been right.
    for label, following in zip(labels, [*labels[1:], None], strict=False):
        depths = [depth for depth, run in enumerate(runs) if run[-1].value + 1 == label.value]
        if depths or (runs and label.value == spare):
            del runs[(depths[-1] if depths else len(runs) - 1) + 1 :]
            runs[-1].append(label)
            spare = None
            continue
        run = runs[-1] if runs else []
        is_excused = run and is_spoken and _may_start_anew(scan, run, label)
        if run and not is_excused and _is_break(scan, run, label, following):
            yield _fault(scan, run[-1], label)
            spare = run[-1].value + 2
            run.append(label)
        else:
            runs, spare = [*runs[-3:], [label]], None


def _may_start_anew(scan: Scan, run: list[_Label], label: _Label) -> bool:
    """Say whether a second 第二 or 二是 may be of another run, which began with other words."""
    is_apart = run[0].value > 1 or "\n" in scan.text[run[-1].end : label.start]
    return label.value == run[-1].value and is_apart


def _is_break(scan: Scan, run: list[_Label], label: _Label, following: _Label | None) -> bool:
    last, step = run[-1], label.value - run[-1].value
    goes_on = following is not None and following.value == label.value + 1
    if step == 0:  # Markdown numbers every item 1, and a list of one item may precede another.
        if label.value == 1:
            return following is not None and following.value == 3
        return (len(run) > 1 or goes_on) and not _lies_between(scan, label.value - 1, last, label)
    is_run = len(run) > 1 or (last.value == 1 and goes_on)
    if not is_run or not 2 <= step <= (_WIDEST_GAP if run[0].value == 1 else 2):
        return False
    if scan.derived(_is_excerpt) or _OMISSION.search(scan.text, last.end, label.start):
        return False
    skipped = range(last.value + 1, label.value)
    return not any(_lies_between(scan, value, last, label) for value in skipped)


def _lies_between(scan: Scan, value: int, last: _Label, label: _Label) -> bool:
    """Say whether a label is there after all, in a place or a style that is not read."""
    numeral = _spelt(value, scan.text[label.start : label.end])
    between = scan.text[last.end : label.start]
    tails = [""] if numeral in _CIRCLED else "、.．）)是，,:：条章节步 "
    return any(numeral + tail in between for tail in tails)


def _is_excerpt(scan: Scan) -> bool:
    return bool(_EXCERPT.search(scan.text))


def _fault(scan: Scan, last: _Label, label: _Label) -> Fault:
    written = scan.text[label.start : label.end]
    previous, expected = scan.text[last.start : last.end], _spelt(last.value + 1, written)
    if label.value == last.value:
        message = (
            f"序号“{written}”重复了，这里应该是“{expected}”。",
            f"序號「{written}」重複了，這裡應該是「{expected}」。",
        )
    else:
        message = (
            f"序号从“{previous}”跳到了“{written}”，缺少“{expected}”。",
            f"序號從「{previous}」跳到了「{written}」，缺少「{expected}」。",
        )
    # An item may be missing, and the labels after it would need mending too: nothing is suggested.
    return Fault(label.start, label.end, [], LIKELY, message)


def _value(numeral: str) -> int:
    """Read a label's numeral. One that is ill-formed gives -2, which continues no run."""
    if numeral.isascii():
        return int(numeral)
    if numeral in _CIRCLED:
        return _CIRCLED.index(numeral) + 1
    if not (match := _CHINESE.fullmatch(numeral)):
        return -2
    hundreds, tens, ten, ones = match.groups("")
    digits = [_DIGITS.find(digit) for digit in (hundreds, tens or ("一" if ten else ""), ones)]
    return -2 if -1 in digits else 100 * digits[0] + 10 * digits[1] + digits[2]


def _spelt(value: int, like: str) -> str:
    """Write a number in the numerals of another label."""
    if like in _CIRCLED and value <= len(_CIRCLED):
        return _CIRCLED[value - 1]
    if like.isascii() or like in _CIRCLED or not 0 < value < 1000:
        return str(value)
    hundreds, tens, ones = (_DIGITS[int(digit)] for digit in f"{value:03}")
    spelt = f"{hundreds}百{tens}十{ones}".replace("零十", "零").removeprefix("零百").strip("零")
    return spelt.removeprefix("一") if 10 <= value < 20 else spelt


RULES = (_numbering,)
