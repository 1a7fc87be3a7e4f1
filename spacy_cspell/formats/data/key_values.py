"""YAML and TOML: the strings that `--field` names, as in the files that translators fill in."""

import re
import tomllib
from collections.abc import Iterator
from functools import partial
from itertools import accumulate
from typing import NamedTuple

from ...errors import InputError
from ...text.lines import count_lines
from ..base import ALL_FIELDS
from ..coverage.reasons import Unread
from ..markup.marked_prose import refusing
from ..prose import Prose, Stretch
from .columns import Columns
from .json_syntax import escape_to_ascii, unescape_code_points
from .rows import DataRow, ValueGuard

_STRING = (
    r'"""(?:[^"\\]++|\\(?s:.)|"(?!""(?!")))*+"""|\'\'\'(?:[^\']++|\'(?!\'\'(?!\')))*+\'\'\''
    r'|"(?:[^"\\]++|\\.)*+"|\'[^\']*+\''
)
_KEY = rf"(?:[\w-]++|{_STRING})(?:[ \t]*+\.[ \t]*+(?:[\w-]++|{_STRING}))*+"
_TOML_TOKEN = re.compile(
    rf"#.*+|(?P<key>{_KEY})[ \t]*+=|(?P<string>{_STRING})|[\w.-]++"
    r"|(?P<open>[\[{])|(?P<close>[\]}])"
)
_TOML_TABLE = re.compile(rf"\[\[?[ \t]*+(?P<key>{_KEY})[ \t]*+\]\]?")
# A scalar's anchor and tag, then its quote, or the line that opens its block.
_YAML_OPENING = re.compile(r"""(?:[&!]\S*+\s++)*+(?:["']|[|>][-+0-9]*+.*+\n)?""")

_WRAP = r"(?<![ \t])[ \t]*+\n(?:(?P<gap>[ \t]*+\n\s*+)|(?P<wrap>[ \t]*+))"
_ESCAPE = r"(?P<escape>\\(?:u.{4}|U.{8}|x..|\S))|\\[ \t]*+\n\s*+|\\(?= )"
_YAML_SYNTAX = {'"': f"{_ESCAPE}|{_WRAP}", "'": f"(?P<escape>'')|{_WRAP}", "|": r"(?<=\n)[ \t]++"}
_MEANINGS = {"'": "'", "n": "\n", "t": "\t", '"': '"', "\\": "\\", "/": "/"}
_REFUSING = refusing("\"'\\:#,[]{}", "YAML and TOML")


class _Scalar(NamedTuple):
    keys: tuple[str, ...]
    start: int
    end: int
    # What is not itself in the value's text, as a pattern.
    syntax: str


def value_stretches(prose: Prose, language: str, fields: tuple[str, ...]) -> Iterator[Stretch]:
    """Yield the chosen values of a source whose lines end in LF. A field is a path, as in JSON."""
    columns = Columns(prose)
    row = DataRow(partial(_yaml_data if language == "yaml" else tomllib.loads, prose.source))
    for value in (_yaml_values if language == "yaml" else _toml_values)(prose.source):
        paths = list(accumulate(value.keys, "{}.{}".format))
        named = set(fields).intersection([ALL_FIELDS, *paths])
        prose.fields_found |= named
        if not named:
            prose.skip(value.start, value.end, Unread.OTHER_FIELDS)
        elif value.start < value.end:
            path, text = ".".join(value.keys), prose.source[value.start : value.end]
            columns.add(path, path, value.start, value.end, unescape_code_points(text))
            add = partial(
                _add_value, prose, ValueGuard(row, f"{path}.", is_named=True), value.syntax
            )
            yield Stretch(value.start, value.end, add)
    columns.mark_languages()


def _add_value(prose: Prose, guard: ValueGuard, syntax: str, start: int, end: int) -> None:
    prose.guard(guard)
    is_escaped = prose.source[start:end].isascii() and _ESCAPE in syntax
    escape = (lambda text: escape_to_ascii(_REFUSING(text))) if is_escaped else _REFUSING
    for match in prose.copy_around(re.compile(syntax or "(?!)"), start, end, escape):
        if match.lastgroup == "escape":
            prose.add_decoded(*match.span(), _meaning(match[0]), escape)
        elif match.lastgroup == "wrap":
            prose.soft_break()
        elif match.lastgroup == "gap":
            prose.end_line()
    prose.end_line()
    prose.guard(None)


def _meaning(escape: str) -> str:
    return chr(int(escape[2:], 16)) if escape[2:] else _MEANINGS.get(escape[1], " ")


def _yaml_data(source: str) -> object:
    import yaml

    try:
        return list(yaml.load_all(source, yaml.BaseLoader))
    except (yaml.YAMLError, RecursionError):
        # It parses, and so may have offsets, but has no plain data: a list is a key, say.
        return {"start": 0}


def _yaml_values(source: str) -> Iterator[_Scalar]:
    import yaml

    # For each open collection: None for a list, or a mapping's key and how many nodes it has had.
    opened: list[tuple[str, int] | None] = []
    try:
        for event in yaml.parse(source, yaml.SafeLoader):
            if isinstance(event, yaml.CollectionEndEvent):
                opened.pop()
            elif not isinstance(event, yaml.NodeEvent):
                continue
            elif opened and (mapping := opened[-1]):
                key = mapping[0] if mapping[1] % 2 else getattr(event, "value", "")
                opened[-1] = key, mapping[1] + 1
            if isinstance(event, yaml.CollectionStartEvent):
                opened.append(("", 0) if isinstance(event, yaml.MappingStartEvent) else None)
            elif isinstance(event, yaml.ScalarEvent):
                mappings = [each for each in opened if each]
                # A tag, such as !include, makes its string an instruction.
                is_text = not event.tag or event.tag.endswith(":str")
                if is_text and not any(count % 2 for _, count in mappings):
                    span = event.start_mark.index, event.end_mark.index
                    yield _yaml_value(source, tuple(key for key, _ in mappings), *span, event.style)
    except (yaml.YAMLError, ValueError, OverflowError) as error:
        mark = getattr(error, "problem_mark", None)
        line = count_lines(source[: mark.index if mark else getattr(error, "position", 0)]) + 1
        raise InputError(
            f"line {line} is not valid YAML. To check it anyway, use --type raw."
        ) from None


def _yaml_value(
    source: str, keys: tuple[str, ...], start: int, end: int, style: str | None
) -> _Scalar:
    opening = _YAML_OPENING.match(source, start, end)
    syntax = _YAML_SYNTAX.get(style or "", _WRAP)
    return _Scalar(keys, opening.end() if opening else start, end - (style in ("'", '"')), syntax)


def _toml_values(source: str) -> Iterator[_Scalar]:
    try:
        tomllib.loads(source)
    except (ValueError, RecursionError) as error:
        raise InputError(f"not valid TOML: {error}. To check it anyway, use --type raw.") from None
    # The keys of the table, then of each inline table or array that is open.
    opened: list[tuple[str, ...]] = [()]
    keys: tuple[str, ...] = ()
    position, follows_key = 0, False
    while token := _TOML_TOKEN.search(source, position):
        position = token.end()
        if (
            len(opened) == 1
            and not follows_key
            and (table := _TOML_TABLE.match(source, token.start()))
        ):
            opened, position = [_toml_keys(table["key"])], table.end()
        elif token["key"]:
            keys = opened[-1] + _toml_keys(token["key"])
        elif token["open"]:
            opened.append(keys)
        elif token["close"]:
            keys = opened.pop()
        elif string := token["string"]:
            quotes = 3 if string.startswith(('"""', "'''")) else 1
            syntax = _ESCAPE if string[0] == '"' else ""
            yield _Scalar(keys, token.start() + quotes, token.end() - quotes, syntax)
        follows_key = bool(token["key"])


def _toml_keys(dotted: str) -> tuple[str, ...]:
    keys, table = [], tomllib.loads(f"{dotted} = {{}}")
    while table:
        key, table = table.popitem()
        keys.append(key)
    return tuple(keys)
