"""File names and paths in prose. Chinese puts no space around them, so their edges are guessed."""

import re
import string
from collections.abc import Iterator

from ..layout import Span
from ..patterns import lazy_pattern

_DOCUMENT = "(?i:docx?|xlsx?|pptx?|wps|pdf|txt|md|csv|html?|jpe?g|png|gif|zip|rar|7z|mp[34])"
_EXTENSION = rf"\.(?:[a-z][a-z0-9]{{0,7}}|{_DOCUMENT})"
_SIGN = re.compile(rf"{_EXTENSION}(?![A-Za-z0-9])|[/\\]")
_TOKEN = re.compile(r"(?:[\w.~+&%/\\-]|(?<=[A-Za-z]):(?=[/\\])|[(（]\w{1,8}[)）](?=[.\w]))++")
# 支持.docx格式, 使用.net, 调用.close() and 升级到3.x have no Chinese in their names.
_NO_NAME = re.compile(
    r"\.(?:x|net)(?![A-Za-z0-9])"
    r"|\.[A-Za-z0-9]++(?:\(\)|格式|[后後][缀綴]|[扩擴]展名|副檔名|[结結]尾)"
)
_FILE = re.compile(rf"(?<=[\w)）]){_EXTENSION}(?![A-Za-z0-9])")
# Quotes show where a name with spaces starts. Speech may end in Node.js, so the type counts.
_QUOTED_FILE = re.compile(
    rf"""[“‘「『《"]([^“”‘’「」『』《》"，。；！？\r\n]{{1,120}}\.{_DOCUMENT})[”’」』》"]"""
)
# A root, and the folders under it. A last part in Latin letters ends where they do.
_FOLDERS = re.compile(
    r"(?:(?<![A-Za-z0-9.])(?:[A-Za-z]:|~|\.\.?)[/\\]|^/(?=[^/]+/)|(?<![!-~])/(?=[a-z]+/)|\\\\"
    r"|^(?=[^\\:]++\\[^!-~])|^(?=[a-z_-]{2,}+/(?:[^/]++/|[^!-~]))|^(?=(?:[^/]++/)++$))"
    r"(?:[^/\\]++[/\\])*+(?:[!-~]++|.*+)"
)
# Spaces between Chinese characters set a path off. Beside Latin words they are only style.
_SET_OFF = re.compile(r"(?<=[^\s!-~] )\w{2,10}+(?:/\w{2,10}+)++(?= [^\s!-~])")
# The words that lead up to a file's name.
_LEAD = re.compile(
    ".*(?:打[开開]|查看|[参參详詳][见見]|[参參]考|[运運执執]行|[编編][辑輯]|修改|[删刪]除|上[传傳]|下[载載]"
    "|[读讀]取|[名存][为為]|保存[到在至]|[叫把将將]|附件|文件|檔案)(?=[^.]{2})"
)
_LATIN = re.compile(r"[A-Za-z0-9_.-]")
_LATIN_STEM = re.compile(r"(?<![!-~])[A-Za-z]{2}[!-~]*+\Z")
_LONGEST_NAME = 120
_COMMAND = re.compile(
    r"(?:c[dp]|ls|mv|rm(?:dir)?|mkdir|touch|cat|vim?|nano|pushd|unzip|git (?:add|checkout|switch))"
    r"(?: -[!-~]++)*+ (?=[^!-~])"
)
# What follows a command that is only named: 用 cd 命令, 先 cd 到, ls 的输出, 用 cat 查看.
_NO_ARGUMENT = (
    "命令|指令|[到至进進回去过過来來后後时時之前中和与與或及等会會能可就也都还還只不用把将將对對在从從一这這那]"
    "|查看|列出|[显顯]示|[切转轉][换換]|[创創新]建|[删刪]除|[复複][制製]|移[动動]|打[开開]|[编編][辑輯]|解[压壓]"
)
_ARGUMENTS = lazy_pattern(
    rf"(?!{_NO_ARGUMENT})[^\W的了是]{{1,16}}+(?!\w)(?: [^\W的了是]{{1,16}}+(?![^\r\n]))?"
)


def path_spans(text: str) -> Iterator[Span]:
    """Yield the spans of file names and paths. They may overlap."""
    for command in _COMMAND.finditer(text) if " " in text else ():
        before = text[command.start() - 1 : command.start()]
        if not _LATIN.match(before) and (arguments := _ARGUMENTS.match(text, command.end())):
            yield arguments.span()
    if not _SIGN.search(text):
        return
    yield from (match.span(1) for match in _QUOTED_FILE.finditer(text) if " " in match[1])
    for token in _TOKEN.finditer(text):
        word, offset = token[0], token.start()
        if not _SIGN.search(word):
            continue
        stands_apart = offset > 0 and text[offset - 1] in ' \t"“「《'
        start = 0
        for extension in _FILE.finditer(word):
            start = max(start, extension.start() - _LONGEST_NAME)
            name = word[start : extension.start()]
            is_whole = stands_apart and not start and extension.end() == len(word)
            if _NO_NAME.match(text, offset + extension.start()):
                skipped = len(name.rstrip(string.printable))
            else:
                skipped = _name_start(name, is_whole)
            yield offset + start + skipped, offset + extension.end()
            start = extension.end()
        if not start and (folders := _FOLDERS.search(word[:_LONGEST_NAME])):
            yield offset + folders.start(), offset + folders.end()
        elif not (start or word.isascii()) and _SET_OFF.match(text, offset):
            yield token.span()


def _name_start(name: str, is_whole: bool) -> int:
    """Return where a file's name starts in the characters before its extension."""
    first = re.split(r"[/\\]", name, maxsplit=1)[0]
    # 修改config.py names no Chinese file, but 报告_final.docx and 报告v2.docx do.
    if latin := _LATIN_STEM.search(first):
        return 0 if is_whole and first == name else latin.start()
    lead = None if is_whole else _LEAD.match(first)
    return lead.end() if lead else 0
