"""Front matter in YAML, TOML or JSON. Titles and descriptions are prose; slugs and tags are not."""

import re
from collections.abc import Iterator

from ...text.layout import Span
from ..coverage.reasons import Unread
from ..markup.marked_prose import refusing
from ..markup.switches import read_comment
from ..markup.templates import BRACES, TEMPLATE
from ..prose import PLACEHOLDER, Prose

_BREAK = r"[ \t]*+(?:\r\n?+|\n)"
_LINE_END = r"[ \t]*+(?![^\r\n])"
_FENCED = re.compile(
    rf"\s*+(---|\+\+\+|;;;){_BREAK}(?P<body>(?s:.*?))(?<![^\r\n])(?:\1|\.\.\.){_LINE_END}"
)
# YAML that nothing else marks as such has only keys, items, comments and indented lines.
_YAML_LINE = r"[\w.-]++:[^\r\n]*+|(?:- |#|[ \t](?!\s*+```))[^\r\n]*+|(?![\r\n]++(?:#|- ))"
_YAML_LINES = rf"(?:(?:{_YAML_LINE}){_BREAK}){{0,200}}+"
_COMMON_KEY = r"(?:title|date|layout|tags|categories|permalink|author|slug|id|name)"
_UNFENCED = re.compile(
    # Hexo needs no first fence, and Hugo's JSON none at all.
    rf"(?=(?:[\w.-]++:[^\r\n]*+{_BREAK}){{0,20}}?{_COMMON_KEY}:|(?:[a-z_]++:[^\r\n]*+{_BREAK}){{2}})"
    rf"{_YAML_LINES}-{{3,}}+{_LINE_END}"
    rf'|(?:(?:[ \t]*+["\]}}][^\r\n]*+|[ \t][^\r\n]*+){_BREAK}){{1,200}}+;;;{_LINE_END}'
    rf'|\s*+(?=\{{\s*+"){BRACES}{_LINE_END}'
)
# In Slidev and Marp, each slide can have its own.
_OF_SLIDE = re.compile(
    rf"(?<![^\r\n])---{_BREAK}(?=[a-z_][A-Za-z0-9_-]*+:\s){_YAML_LINES}---{_LINE_END}"
)
# The lines that say whether a block is settings: not those that are indented, comments or items.
_OUTER_LINE = re.compile(r"(?<![^\r\n])(?:# ?(?=[A-Za-z_]++:)|(?![\s#\]}-]))([^\r\n]++)")
_SETTING = re.compile(r"""\[[^\[\]]*+\]|\[\[|["'{]|[^\r\n:=，。]{1,60}+(?:=|:(?!//))""")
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


def front_matter_spans(source: str) -> Iterator[Span]:
    """Yield the span of the front matter at a text's start, and of each slide's."""
    first = _FENCED.match(source)
    if not first or not (first[1] != "---" or _is_settings(first["body"])):
        first = _UNFENCED.match(source)
    if first:
        yield first.span()
    yield from (slide.span() for slide in _OF_SLIDE.finditer(source, first.end() if first else 0))


def add_front_matter(prose: Prose, start: int, end: int) -> None:
    """Add the prose of one block of front matter."""
    prose.skip(start, end, Unread.METADATA)
    for entry in _ENTRY.finditer(prose.source, start, end):
        value = entry.lastgroup
        if value == "remark":
            read_comment(prose, *entry.span())
        elif value and _PROSE_KEY.fullmatch(entry["key"]):
            _add_value(prose, *entry.span(value))


def _is_settings(block: str) -> bool:
    """Tell front matter from the prose between two rules."""
    lines = [bool(_SETTING.match(line)) for line in _OUTER_LINE.findall(block)]
    if not lines:
        return "spacy-cspell" in block or bool(re.match(r"\s++[\w-]++:", block))
    return lines[0] and 2 * sum(lines) > len(lines)


def _add_value(prose: Prose, start: int, end: int) -> None:
    for match in prose.copy_around(_MARKUP, start, end, _ESCAPE):
        if match["wrap"]:
            prose.soft_break()
        else:
            prose.fill(PLACEHOLDER)
    prose.end_line()
