"""Front matter in YAML or TOML. Titles and descriptions are prose; slugs, tags and the rest not."""

import re

from ..markup.marked_prose import refusing
from ..markup.switches import read_comment
from ..markup.templates import TEMPLATE
from ..prose import PLACEHOLDER, Prose

_FRONT_MATTER = re.compile(
    r"(---|\+\+\+)[ \t]*+(?:\r\n?|\n)(?=\s*+(?:[#\[]|[^\r\n:=]++[:=]))"
    r"(?s:.*?)[\r\n](?:\1|\.\.\.)[ \t]*+(?![^\r\n])"
)
_PROSE_KEY = re.compile(
    r"(?:.*[_:.-]|sub|link|short)?(?:title|description)|desc|summary|excerpt|abstract|tagline"
    r"|details|caption|sidebar_label|副?(?:标题|標題)|描述|摘要|简介|簡介",
    re.IGNORECASE,
)
# The lines that go on with a value are indented further than its key.
_MORE = r"(?:(?:[ \t]*+[\r\n])++(?P=indent){}[^\r\n]*+)*+"
_ENTRY = re.compile(
    r"(?<![^\r\n])(?P<indent>[ \t]*+)(?P<dash>- ++)?[\"']?(?P<key>[\w.:-]{1,60}?)[\"']?"
    r"(?::(?=\s)|[ \t]*+=)[ \t]*+"
    r"(?:(?P<triple>\"\"\"|''')(?P<long>(?s:.*?))(?P=triple)"
    r"|\"(?P<double>(?:[^\"\\]|\\(?s:.))*+)\"|'(?P<single>(?:[^']|'')*+)'"
    rf"|[|>][-+0-9]*+(?P<comment>[^\r\n]*+)(?P<block>{_MORE.format('(?(dash)  )[ ]')})"
    r"|(?P<plain>(?![\[{&*!#])(?:[^\r\n#]|(?<!\s)#)*+"
    + _MORE.format(r"(?(dash)  )[ ]++(?![-#\"'\[{]|[^\r\n:]*+:\s)")
    + r"))|(?<!\S)(?P<remark>#[^\r\n]*+)"
)
_MARKUP = re.compile(
    r"(?P<wrap>(?<![ \t])[ \t]*+[\r\n]\s*+)"
    rf"|\\(?:u....|x..|.)|''|<[^<>]*+>|\]\([^()]*+\)|\[(?=[^\[\]]*+\]\()|{TEMPLATE}"
)
_ESCAPE = refusing("\"'\\:#[]{}", "front matter")


def add_front_matter(prose: Prose) -> int:
    """Add the prose of the source's front matter, and return where that ends: 0 if it has none."""
    front_matter = _FRONT_MATTER.match(prose.source)
    if not front_matter:
        return 0
    for entry in _ENTRY.finditer(prose.source, 0, front_matter.end()):
        value = entry.lastgroup
        if value == "remark":
            read_comment(prose, *entry.span())
        elif value and _PROSE_KEY.fullmatch(entry["key"]):
            _add_value(prose, *entry.span(value))
    return front_matter.end()


def _add_value(prose: Prose, start: int, end: int) -> None:
    for match in _MARKUP.finditer(prose.source, start, end):
        prose.copy(start, match.start(), _ESCAPE)
        start = match.end()
        if match["wrap"]:
            prose.soft_break()
        else:
            prose.fill(PLACEHOLDER)
    prose.copy(start, end, _ESCAPE)
    prose.end_line()
