"""The bake-offs' training files: `<DOC>` in 2013, `<ESSAY>` in 2014 and 2015."""

import re
from dataclasses import dataclass, field
from html import unescape
from pathlib import Path

from ...errors import InputError
from .example import Example
from .rows import MalformedRow, parse_rows

# The files are not XML (unquoted attributes, bare ampersands), so no XML parser reads them.
_TAG = re.compile(
    r"<(/?)(DOC|P|PASSAGE|MISTAKE|WRONG|CORRECT|CORRECTION)(\s[^<>]*)?>", re.IGNORECASE
)
_ATTRIBUTE = re.compile(r"""\b(\w+)\s*=\s*["']?([^\s"']*)""")
_ENTITY = re.compile(r"&#?\w{1,8};")
_CONTAINERS = ("DOC", "MISTAKE")


@dataclass
class _Element:
    tag: str
    attributes: dict[str, str]
    # The text of a passage, or of a mistake's WRONG and CORRECT, by tag.
    texts: dict[str, str] = field(default_factory=dict)


def read_sgml(path: Path, text: str) -> list[Example]:
    """Return each passage with its mistakes corrected."""
    sources: dict[str, str] = {}
    targets: dict[str, list[str]] = {}

    def parse(_: int, element: _Element) -> None:
        name = element.attributes.get("id", "")
        if element.tag == "MISTAKE":
            if name not in sources:
                raise MalformedRow(f"no passage before this mistake has the id {name!r}.")
            _correct(element, sources[name], targets[name])
        elif element.tag not in element.texts:
            raise MalformedRow(f"<{element.tag}> is not closed.")
        elif not name or name in sources:
            raise MalformedRow(f"the passage needs an id of its own, not {name!r}.")
        else:
            sources[name] = element.texts[element.tag]
            targets[name] = list(sources[name])

    parse_rows(path, _elements(text), parse)
    if not sources:
        raise InputError(f"{path} holds no <PASSAGE> or <P>, so it is not a bake-off's SGML file.")
    return [
        Example(name, source.rstrip(), "".join(targets[name]).rstrip())
        for name, source in sources.items()
    ]


def _elements(text: str) -> list[tuple[int, _Element]]:
    """Return the passages and mistakes, each with its line."""
    elements: list[tuple[int, _Element]] = []
    document, opened, line, start, end = "", "", 1, 0, 0
    for match in _TAG.finditer(text):
        line += text.count("\n", start, match.start())
        tag = match[2].upper().removesuffix("ION")
        attributes = {key.lower(): value for key, value in _ATTRIBUTE.findall(match[3] or "")}
        if match[1]:
            if tag == opened and tag not in _CONTAINERS and elements:
                inner = _ENTITY.sub(lambda entity: unescape(entity[0]), text[end : match.start()])
                elements[-1][1].texts[tag] = inner
        elif tag == "DOC":
            document = attributes.get("nid", "")
        elif tag in ("P", "PASSAGE", "MISTAKE"):
            elements.append((line, _Element(tag, {"id": document, **attributes})))
        opened = "" if match[1] else tag
        start, end = match.span()
    return elements


def _correct(mistake: _Element, source: str, target: list[str]) -> None:
    position = mistake.attributes.get("location") or mistake.attributes.get("wrong_position", "")
    if not re.fullmatch("[0-9]{1,9}", position):
        raise MalformedRow("the mistake needs a `location` or `wrong_position`, counted from 1.")
    wrong, right = (mistake.texts.get(tag, "").strip() for tag in ("WRONG", "CORRECT"))
    offset = int(position) - 1
    if offset < 0 and not wrong:
        return  # 2013's way to say that there is no mistake.
    if not wrong or len(wrong) != len(right):
        raise MalformedRow(f"the wrong text {wrong!r} needs a correction of the same length.")
    starts = range(max(offset - len(wrong) + 1, 0), offset + 1)
    for start in starts:
        # The quoted words give context; the position says which of their characters is meant.
        if source.startswith(wrong, start) and wrong[offset - start] != right[offset - start]:
            for index, (old, new) in enumerate(zip(wrong, right, strict=True), start=start):
                if old != new:
                    target[index] = new
            return
    raise MalformedRow(f"position {position} is not a character where {wrong!r} becomes {right!r}.")
