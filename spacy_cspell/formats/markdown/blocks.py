"""The blocks of a Markdown text, with what site generators have added to CommonMark."""

import re
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, fence, html_block, paragraph
from markdown_it.token import Token
from mdit_py_plugins.admon import admon_plugin
from mdit_py_plugins.footnote import footnote_plugin

from ..markup.directives import WITH_CONTENT, WITH_TITLE

# markdown-it recurses, and drops all that follows once it is nested too deeply.
_DEEPEST = 100
_TAB = re.compile(r"===[+!]{0,2}(?= ++[\"'])")
_EMPTY_LINES = re.compile(r"\n(?:\r?\n){2,9}(?=( {4,40}|\t))")
_CONTAINER = re.compile(r":{3,}+|/{3,}+(?: |$)", re.MULTILINE)
_FENCE = re.compile(r"`{3,}+[^`]*+\Z|~{3,}+ *+[A-Za-z]")
# The HTML that runs to an end of its own, whatever lies before that.
_RAW_HTML = re.compile(r"<(?:[!?]|(?:script|style|pre|textarea)\b)", re.IGNORECASE)
_DIRECTIVE = re.compile(r"[`~]{3,}+ *+\{([\w:-]++)\}")
_OPTION = re.compile(r":[a-z-]++:(?: ++\S++|[ -~]*+)\s*+\Z|:alt:")


def parse_blocks(text: str, is_mdx: bool) -> tuple[list[Token], set[str]]:
    """Return the tokens, whose `map` has their lines, and the labels that are defined as links."""
    environment: dict[str, Any] = {}
    # MkDocs indents a tab's content just as it does an admonition's.
    text = _TAB.sub("!!!", text)
    # The plugin ends an admonition at two empty lines, unless it is indented. MkDocs does not.
    text = _EMPTY_LINES.sub(lambda run: run[0].replace("\n", "\n" + run[1])[: -len(run[1])], text)
    tokens = _parser(is_mdx).parse(text, environment)
    return tokens, set(environment.get("references", ()))


@cache
def _parser(is_mdx: bool) -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": 2 * _DEEPEST}).enable("table")
    parser.use(admon_plugin).use(footnote_plugin)
    parser.block.ruler.before("table", "too_deep", _flat_when_too_deep)
    interrupts = ["paragraph", "reference", "blockquote", "list"]
    parser.block.ruler.after("fence", "container_line", _container_line, {"alt": interrupts})
    parser.block.ruler.before("fence", "directive", _directive)
    parser.block.ruler.before("html_block", "html_up_to_fence", _html_up_to_fence)
    parser.disable(["inline", "text_join", "footnote_tail"])
    # In MDX, an indent makes no code, and what lies between tags is Markdown.
    return parser.disable(["code", "html_block", "html_up_to_fence"]) if is_mdx else parser


def _flat_when_too_deep(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    return state.level >= _DEEPEST and paragraph(state, line, end, silent)


def _text(state: StateBlock, line: int) -> str:
    return state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]]


def _html_up_to_fence(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """A fence right under a tag is meant as one, though CommonMark wants an empty line first."""
    if not _text(state, line).startswith("<") or not html_block(state, line, line + 1, False):
        return False
    state.tokens.pop()
    for below in range(line, end):
        text = _text(state, below)
        if not text or _RAW_HTML.search(text):
            break
        if _FENCE.match(text):
            return html_block(state, line, below, silent)
    return html_block(state, line, end, silent)


def _directive(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """Read MyST's ```{note} as a container: a title, options, and then Markdown."""
    named = _DIRECTIVE.match(_text(state, line))
    has_title = bool(named and WITH_TITLE.fullmatch(named[1]))
    if not named or not (has_title or WITH_CONTENT.fullmatch(named[1])):
        return False
    if not fence(state, line, end, False):
        return False
    marks, after, outer_end = state.tokens.pop().markup, state.line, state.lineMax
    last = after - (after - 1 > line and _text(state, after - 1).startswith(marks))
    if has_title:
        state.push("container_line", "", 0).map = [line, line + 1]
    first = line + 1
    if first < last and _text(state, first).rstrip() == "---":
        rules = (n + 1 for n in range(first + 1, last) if _text(state, n).rstrip() == "---")
        first = next(rules, first)
    state.level, state.lineMax = state.level + 1, last
    state.md.block.tokenize(state, _past_options(state, first, last), last)
    state.level, state.lineMax, state.line = state.level - 1, outer_end, after
    return True


def _container_line(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """Keep `::: tip Title`, and the `:::` that ends it, out of the paragraphs beside them."""
    if not _CONTAINER.match(state.src, state.bMarks[line] + state.tShift[line]):
        return False
    if not silent:
        state.push("container_line", "", 0).map = [line, line + 1]
        state.line = _past_options(state, line + 1, end)
    return True


def _past_options(state: StateBlock, line: int, end: int) -> int:
    while line < end and _OPTION.match(_text(state, line)):
        line += 1
    return line
