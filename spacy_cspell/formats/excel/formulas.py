"""What a formula reads, and which of that it compares or looks up."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

_TOKEN = re.compile(
    r"""
    "(?P<string>(?:[^"]++|"")*+)"?
    | (?P<call>[\w.]*+)\(
    | (?P<reference>(?:
        [\w.$!:\\]++
        | '(?:[^']++|'')*+'  # A sheet's name.
        | \[(?:'.|[^\[\]']++|\[(?:'.|[^\[\]']++)*+\]?)*+\]?  # A table's columns.
    )++)
    | (?P<sign>[),=<>])
    """,
    re.VERBOSE,
)
_CONSTANT = re.compile(r"[\d.]++(?:E\d*)?|TRUE|FALSE", re.IGNORECASE)
_PAIRS = range(0, 254, 2)
# Each function's groups of arguments that it compares with one another.
_COMPARED: dict[str, list[tuple[int, ...]]] = {
    **dict.fromkeys(("VLOOKUP", "HLOOKUP", "XLOOKUP", "LOOKUP", "MATCH", "XMATCH"), [(0, 1)]),
    **dict.fromkeys(("COUNTIF", "SUMIF", "AVERAGEIF", "EXACT", "SUBSTITUTE"), [(0, 1)]),
    **dict.fromkeys(("FIND", "FINDB", "SEARCH", "SEARCHB", "TEXTBEFORE", "TEXTAFTER"), [(0, 1)]),
    "COUNTIFS": [(n, n + 1) for n in _PAIRS],
    **dict.fromkeys(("SUMIFS", "AVERAGEIFS", "MAXIFS", "MINIFS"), [(n + 1, n + 2) for n in _PAIRS]),
    "SWITCH": [(0, *(n + 1 for n in _PAIRS))],
    **dict.fromkeys(("DSUM", "DGET", "DCOUNT", "DCOUNTA", "DAVERAGE", "DMAX", "DMIN"), [(0, 1, 2)]),
}
# These use their first argument's text as a key, a name or an address.
_KEYED = frozenset({"INDIRECT", "HYPERLINK", "UNIQUE", "GROUPBY", "PIVOTBY"})
# These work out a range, which could be any.
_COMPUTING = frozenset({"INDIRECT", "OFFSET"})
_SEARCHES = re.compile(
    r"(?i)(?:FINDB?|SEARCHB?|SUBSTITUTE|LEFTB?|RIGHTB?|MIDB?|TEXT(?:BEFORE|AFTER|SPLIT)|REGEX\w{0,9})\("
)
_WILDCARD = re.compile(r"[*?]")


class Reference(NamedTuple):
    """A range or a name, as it is written."""

    text: str
    # `VLOOKUP` or `HLOOKUP`, if only the first column or row counts.
    edge: str = ""


# It stands for no cells, but what it is compared with is kept, and so is any cell with that text.
COMPUTED = Reference("")


@dataclass
class Formula:
    """A formula's references and strings. `fragments` are those that may match inside a text."""

    references: list[Reference] = field(default_factory=list)
    compared: list[Reference] = field(default_factory=list)
    strings: set[str] = field(default_factory=set)
    fragments: set[str] = field(default_factory=set)


@dataclass
class _Call:
    name: str
    # Where each argument's references start, among the formula's.
    starts: list[int]
    # The arguments that have a comparison in them.
    comparing: set[int] = field(default_factory=set)


def read_formula(source: str) -> Formula:
    """Take a formula apart. Whatever cannot be understood is passed over."""
    formula, calls = Formula(), [_Call("", [0])]
    compared: set[Reference] = set()
    for token in _TOKEN.finditer(source):
        call = calls[-1]
        if token["string"] is not None:
            formula.strings.add(token["string"].replace('""', '"'))
        elif token["call"] is not None:
            calls.append(_Call(token["call"].rpartition(".")[2].upper(), [len(formula.references)]))
        elif token["reference"] and not _CONSTANT.fullmatch(token["reference"]):
            formula.references.append(Reference(token["reference"]))
        elif token["sign"] == ",":
            call.starts.append(len(formula.references))
        elif token["sign"] == ")" and len(calls) > 1:
            compared.update(_compared(calls.pop(), formula.references))
            formula.references += [COMPUTED] * (call.name in _COMPUTING)
        elif token["sign"]:
            call.comparing.add(len(call.starts) - 1)
    formula.compared = [*compared, *_compared(calls[0], formula.references)]
    # A criterion starts with its comparison: "<>完成".
    formula.strings |= {string.lstrip("<>=") for string in formula.strings}
    searches = _SEARCHES.search(source)
    for string in formula.strings:
        if searches or _WILDCARD.search(string):
            formula.fragments.update(_WILDCARD.split(string))
    return formula


def _compared(call: _Call, references: list[Reference]) -> list[Reference]:
    """A lone reference is compared only with constants, which the formula's strings stand for."""
    ends = [*call.starts[1:], len(references)]
    arguments = [references[start:end] for start, end in zip(call.starts, ends, strict=True)]
    if call.name in ("VLOOKUP", "HLOOKUP") and len(arguments) > 1 and len(arguments[1]) == 1:
        arguments[1] = [arguments[1][0]._replace(edge=call.name)]
    compared = list(arguments[0]) if call.name in _KEYED else []
    for group in [*_COMPARED.get(call.name, ()), *((index,) for index in call.comparing)]:
        together = [each for index in group if index < len(arguments) for each in arguments[index]]
        if len(together) > 1:
            compared += together
    return compared
