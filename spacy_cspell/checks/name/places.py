"""A place after a larger one that does not hold it, or that holds one spelt nearly so."""

from collections.abc import Iterator

from ...model.traditional import spell_suggestion
from ...text.patterns import lazy_pattern
from ..rules.patterns import DOUBTFUL, LIKELY, SURE, Fault, Match, Scan, rule
from .divisions import divisions
from .slips import is_misread, is_slip

_RANKS = "市县区州旗盟乡镇"
_LONGEST = 15
_SHORTEST = 3
_PROVINCES = (
    "[河湖][南北]|[山广][东西]|[江陕]西|[海云]南|辽宁|吉林|黑龙江|江苏|浙江|安徽|福建|四川|贵州|甘肃|青海"
    "|内蒙古|西藏|宁夏|新疆"
)
# With these a rank starts another word: 市场, 区域.
_OTHER_WORD = lazy_pattern("市[场民值面价]|区[域别分块间]|县[级域]|乡[村镇亲]|镇[压定静]")
_FORMER = lazy_pattern(
    r"原属|[当旧那]时|[时旧曾]属|[原今旧]\Z|划[归入给]|民国|[清明]代|(?<!\d)1(?:[0-8]\d|9[0-7])\d年"
)
# Two places in a row may be a list, or the start and the end of something.
_LISTED = lazy_pattern("等|[两三]地|[两三][省市县]|之间|交界")
_NOT_AN_ADDRESS = lazy_pattern("(?:[驻援赴往到至离距邻]|对口|支持|帮扶)\\Z")
# Many cities have, or had, a district that is named only for where it lies.
_ANY_CITYS = lazy_pattern(
    "(?!..新区).?[东西南北中城新郊矿市山湖江河海港].?区|(?:和平|红旗|向阳|朝阳|前进|工农|滨.新)区"
)
_COMMON_WORD = 30


@rule("place", f"[省市州区盟县](?=[^\\W\\d]{{1,{_LONGEST}}}?[{_RANKS}])")
def _after_full_name(scan: Scan, match: Match) -> Iterator[Fault]:
    end, table = match.end(), divisions()
    names = (scan.text[max(end - length, 0) : end] for length in range(_LONGEST, 2, -1))
    if parent := next((name for name in names if name in table.within), None):
        yield from _faults(scan, end - len(parent), end, parent, SURE)


@rule("place", f"(?:{_PROVINCES})(?=[^\\W\\d省]{{2,3}}[市县])")
def _after_short_name(scan: Scan, match: Match) -> Iterator[Fault]:
    start, end = match.span()
    # In 唐山东港区 the first character ends another name.
    is_cut = scan.model.lexicon.count(scan.text[max(start - 1, 0) : start + 1]) >= _COMMON_WORD
    if not is_cut and not _NOT_AN_ADDRESS.search(scan.clause_before(start)):
        yield from _faults(scan, start, end, divisions().short_names[match[0]], LIKELY)


def _faults(scan: Scan, start: int, end: int, parent: str, confidence: float) -> Iterator[Fault]:
    table = divisions()
    provinces = [home.province for home in table.homes[parent]]
    written = [scan.text[end : end + length] for length in range(_LONGEST, 1, -1)]
    written = [name for name in dict.fromkeys(written) if name and name[-1] in _RANKS]
    if any(table.has_or_had(province, name) for province in provinces for name in written):
        return
    if _FORMER.search(scan.line_before(start).rpartition("。")[2][-30:]):
        confidence = DOUBTFUL
    for name in written:
        if len(name) < _SHORTEST or _OTHER_WORD.match(scan.text, end + len(name) - 1):
            continue
        if name in table.homes:
            fault = _elsewhere(scan, start, end, name, parent)
        else:
            fault = _misspelt(scan, end, name, parent)
        if fault:
            yield fault._replace(confidence=min(confidence, fault.confidence))
            return


def _misspelt(scan: Scan, start: int, name: str, parent: str) -> Fault | None:
    table, model, end = divisions(), scan.model, start + len(name)
    if any(model.lexicon.count(name[:-1] + rank) for rank in {name[-1], *"市县"}):
        return None  # A place that the table lacks, such as a former county.
    near = (
        each for each in table.within[parent] if len(each) == len(name) and each[-1] == name[-1]
    )
    meant = sorted(each for each in near if is_slip(name, each, model))
    is_word = model.lexicon.count(name[:-1]) >= _COMMON_WORD
    is_area = name.endswith("市区")  # 旧市区
    if not meant or is_area or (is_word and len(name) == _SHORTEST and not _is_address(scan, end)):
        return None
    spelt = [spell_suggestion(scan.document, start, end, each, model) for each in meant]
    written, holder = scan.document.text[start:end], _spelt(scan, start, parent)
    if written in spelt:
        return None
    message = (
        f"{holder}没有“{written}”，可能是“{spelt[0]}”。",
        f"{holder}沒有「{written}」，可能是「{spelt[0]}」。",
    )
    # No list has every place there ever was, and many sound like another by chance.
    if len(meant) == 1 and is_misread(name, meant[0], model):
        return Fault(start, end, spelt, SURE, message)
    return Fault(start, end, [], DOUBTFUL, message)


def _is_address(scan: Scan, end: int) -> bool:
    """Say whether a name ends its phrase, or leads on to a smaller place."""
    after = scan.clause_after(end)
    return not after or after[0] in "的人、" or any(rank in after[2:5] for rank in "区县镇乡村路街")


def _elsewhere(scan: Scan, start: int, end: int, name: str, parent: str) -> Fault | None:
    table, last = divisions(), end + len(name)
    own = table.homes[parent][0]
    homes = [home for home in table.homes[name] if home.region == own.region]
    if not homes or name == parent or _LISTED.match(scan.text, last):
        return None
    is_province, is_top = parent[-1] in "省区", name in table.within
    # 杭州市南京市 is a list, and so is 江苏省上海市浙江省.
    if is_top and (not is_province or scan.text[last + 2 : last + 3] in ("省", "市")):
        return None
    # Districts may share a name, so only one that is well known tells where it lies.
    is_shared = _ANY_CITYS.fullmatch(name) or scan.model.lexicon.count(name) < _COMMON_WORD
    if own.region == "CN" and name[-1] == "区" and not is_top and is_shared:
        return None
    written, holder = scan.document.text[end:last], _spelt(scan, start, parent)
    where = "、".join(dict.fromkeys(_spelt(scan, start, home.province) for home in homes))
    if homes[0].province == name:
        message = f"“{written}”不属于{holder}。", f"「{written}」不屬於{holder}。"
    else:
        message = (
            f"“{written}”在{where}，不在{holder}。",
            f"「{written}」在{where}，不在{holder}。",
        )
    # Either of the two may be the wrong one, so nothing is suggested.
    return Fault(start, last, [], SURE, message)


def _spelt(scan: Scan, position: int, name: str) -> str:
    return spell_suggestion(scan.document, position, position, name, scan.model)


RULES = (_after_full_name, _after_short_name)
