"""Stretches that may be as their writer wants them, so that only a person should change them."""

import re
from collections.abc import Iterator

from ..codes import HAN
from ..layout import Span
from ..patterns import lazy_pattern
from ..sentences import sentence_spans

_CANTONESE = re.compile("[佢哋冇嘅咗喺嘢啲嚟睇唔咁噉嗰乜咩啱攞畀嘥喎啩㗎嘞]|边度|点解|而家|系咪")
_LEAST_SENTENCES = 2

# Spelt out, since a search is far faster if each choice starts with a plain character.
_TRADES = (
    "店|坊|铺|屋|轩|阁|面馆|饭馆|茶馆|餐馆|酒馆|菜馆|啡馆|生馆|车行|商行|琴行|茶行|酒吧|网吧|书吧|水吧"
    "|餐厅|舞厅|酒楼|茶楼|中心|会所|公司|工作室|发廊|超市|客栈|民宿|沙龙|俱乐部|美容院|烧烤|火锅"
)
_NAMING = f"店名|招牌|取名|起名|命名|名叫|名为|{_TRADES.replace('|', '叫|')}叫"
_TRADE_END = lazy_pattern(f"(?:{_TRADES})(?:(?![{HAN}])|(?=[的里是在开位]))")
_NOT_IN_NAMES = "的地得了着过是在去到进往从和与把被给叫为家这那我你他她们"
_NAME_BEFORE = lazy_pattern(f"(?:(?![{_NOT_IN_NAMES}])[{HAN}]){{4,10}}\\Z")
_QUOTED_NAMES = (
    lazy_pattern(f"(?:{_NAMING})[^“「，。\n]{{0,4}}[“「]([^”」\n]{{2,12}})[”」]"),
    lazy_pattern(f"[“「]([^”」\n]{{2,12}})[”」](?:的|这家)?[{HAN}]{{0,3}}?(?:{_TRADES})"),
)


def deliberate_spans(folded: str) -> list[Span]:
    """Return the sentences that are Cantonese throughout, and shops' names, which like to pun."""
    return [*_cantonese_sentences(folded), *_shop_names(folded)]


def _cantonese_sentences(folded: str) -> list[Span]:
    if not _CANTONESE.search(folded):
        return []
    signs = {span: len(set(_CANTONESE.findall(folded, *span))) for span in sentence_spans(folded)}
    marked = sum(map(bool, signs.values()))
    if marked >= _LEAST_SENTENCES and 2 * marked > len(signs) and max(signs.values()) > 1:
        return [(0, len(folded))]
    return [span for span, count in signs.items() if count > 1]


def _shop_names(folded: str) -> Iterator[Span]:
    for trade in _TRADE_END.finditer(folded):
        if name := _NAME_BEFORE.search(folded, max(trade.start() - 10, 0), trade.start()):
            yield name.start(), trade.start()
    if "“" in folded or "「" in folded:
        yield from (
            match.span(1) for pattern in _QUOTED_NAMES for match in pattern.finditer(folded)
        )
