"""The forms that the standards give to stops, brackets and quotes."""

from collections.abc import Iterator

from ...text.codes import is_han
from ...text.prepared import BLANK
from ..punctuation import width
from ..rules.patterns import LIKELY, SAFE, SURE, Fault, Match, Scan, rule
from .standards import HELD_TO, by_punctuation

_FULL_WIDTH = by_punctuation("中文里的标点用全角", "中文裡的標點用全形")


@rule("full_width_marks", width.HALF_WIDTH_STOP, HELD_TO)
def _stop(scan: Scan, match: Match) -> Iterator[Fault]:
    if width.is_in_prose(scan, match):
        confidence = SAFE if width.has_one_reading(scan, match) else LIKELY
        yield width.widened(scan, match, confidence, _FULL_WIDTH)


@rule("full_width_marks", width.HALF_WIDTH_ASIDE, HELD_TO)
def _brackets(scan: Scan, match: Match) -> Iterator[Fault]:
    if width.is_chinese_aside(scan, match):
        yield from width.widened_brackets(match, _FULL_WIDTH)


@rule(
    "quote_form",
    r""""([^"“”\r\n]{1,300}+)"|'(?<![A-Za-z0-9].)([^'‘’\r\n]{1,60}+)'(?![A-Za-z])""",
    HELD_TO,
)
def _straight_quotes(scan: Scan, match: Match) -> Iterator[Fault]:
    (start, end), inside = match.span(), match[1] or match[2]
    rest = scan.line_before(start) + scan.line_after(end)
    is_set_in = is_han(scan.at(start - 1)) and not scan.at(end).isascii()
    if rest.count('"') % 2 or not (is_set_in or any(map(is_han, inside))):
        return
    if scan.is_code(start if match[1] else start - 1):  # It takes any 'x' for a string.
        return
    if inside[-1] in "：:" or inside.endswith(("说，", "道，")) or inside[0] in "，。；、":
        return  # The words between two quotations.
    before = scan.line_before(start)
    is_inner = before.count('"') % 2 or sum(map(before.count, "“「")) > sum(
        map(before.count, "”」")
    )
    outer, inner = scan.document.say("“”", "「」"), scan.document.say("‘’", "『』")
    yield from _requoted(match, inner if is_inner else outer, SURE)


@rule("quote_form", "“[^“”\r\n]{1,300}+”|「[^「」\r\n]{1,300}+」", HELD_TO)
def _other_scripts_quotes(scan: Scan, match: Match) -> Iterator[Fault]:
    pair, before = scan.document.say("“”", "「」"), scan.line_before(match.start())
    is_inner = before.count(pair[0]) > before.count(pair[1])
    # A line in both scripts may take the quotes of either.
    is_mixed = BLANK in before + scan.line_after(match.end())
    if match[0][0] != pair[0] and any(map(is_han, match[0])) and not is_mixed:
        yield from _requoted(match, scan.document.say("‘’", "『』") if is_inner else pair, LIKELY)


def _requoted(match: Match, pair: str, confidence: float) -> Iterator[Fault]:
    message = by_punctuation(f"横排文字的引号写作 {pair}", f"引號寫作 {pair}")
    yield Fault(match.start(), match.start() + 1, [pair[0]], confidence, message)
    yield Fault(match.end() - 1, match.end(), [pair[1]], confidence, message)


RULES = (_stop, _brackets, _straight_quotes, _other_scripts_quotes)
