"""An acronym's letters or a brand's capitals, where they differ once from the document's."""

from collections import Counter
from collections.abc import Iterator

from ..text.patterns import lazy_pattern
from .rules.patterns import LIKELY, Fault, Match, Scan, rule

# A word of the prose, and no part of an identifier, a path or a call.
_WORD = lazy_pattern(r"[A-Za-z](?<![!-'*-+\--9<-~].)[A-Za-z]{2,20}+(?![#-&(*+\--9<-~])")
_USES = 3


def _words(scan: Scan) -> Counter[str]:
    return Counter(_WORD.findall(scan.text))


def _fault(scan: Scan, written: str, meant: str) -> Iterator[Fault]:
    uses = scan.derived(_words)[meant]
    message = (
        f"本文中“{meant}”出现了 {uses} 次，只有这里写作“{written}”。",
        f"本文中「{meant}」出現了 {uses} 次，只有這裡寫作「{written}」。",
    )
    if scan.text.count(written) == 1:
        start = scan.text.index(written)
        end = start + len(written)
        # HODL 即 HOLD. In brackets it is being defined, and the other spelling may be the slip.
        is_meant = meant in scan.clause_before(start)[-len(meant) - 3 :]
        is_meant |= scan.at(start - 1) in "（("
        if scan.is_chinese_near(start, end) and not (is_meant or scan.is_code(start)):
            yield Fault(start, end, [meant], LIKELY, message)


@rule("acronym", r"[A-Z][A-Z]{2}(?s:.*)")  # One match, for the whole document.
def _swapped_letters(scan: Scan, _: Match) -> Iterator[Fault]:
    words = scan.derived(_words)
    for meant in (word for word, uses in words.items() if uses >= _USES and word.isupper()):
        for at in range(len(meant) - 1):
            written = meant[:at] + meant[at + 1] + meant[at] + meant[at + 2 :]
            if words[written] == 1:
                yield from _fault(scan, written, meant)


@rule("capitals", r"[A-Z](?<=[a-z].)(?s:.*)")
def _other_capitals(scan: Scan, _: Match) -> Iterator[Fault]:
    words = scan.derived(_words)
    brands = {
        word.lower(): word
        for word, uses in words.items()
        if uses >= _USES - 1 and not (word[1:].islower() or word.isupper())
    }
    for written, uses in words.items() if brands else ():
        # All in one case, it may be a command or a constant.
        if uses == 1 and written.lower() in brands and not (written.islower() or written.isupper()):
            yield from _fault(scan, written, brands[written.lower()])


RULES = (_swapped_letters, _other_capitals)
