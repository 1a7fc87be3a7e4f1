"""What the rest of a row relies on in one of its values: offsets into it, or a copy of a part.

Annotated sets come in too many shapes to know each, so a row is judged by its keys and numbers.
A row that is wrongly thought to have offsets only keeps a typo.
"""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any

from ...finding import Finding
from ...text.layout import Span
from ...text.phrases import Phrases
from .json_syntax import unescape_code_points
from .labels import is_sentence, key_words

_LABEL = 'it is a name or a short label. To change those, give --field a name or "*"'
_MOVES = "it would change the length of a text that may have offsets into it"
_QUOTED = "an entity or an answer has the same words, and would no longer match"

_OFFSET_KEY = re.compile(
    r"start|begin|offset|span|indices|(?<![a-z])(?:end|pos|position|range|loc|location|char|s|e)s?"
    r"(?![a-z])|(?<![a-z])(?:from|to)\W*+\Z|(?<=.)(?:idx|index)"
    r"|起[始点點止]|[开開]始|[结結]束|[终終][点點止]|位置|偏移|下[标標]|索引|\A[起止始终終]\W*+\Z"
)
_TIME_KEY = re.compile(
    r"time|date|year|month|day|(?<![a-z])(?:ms|sec|page)|[时時][间間]|[年月日页頁]"
)
_COUNT_KEY = re.compile(
    r"(?<![a-z])(?:u?id|no|index|label)(?![a-z])|count|stars|score|rating|[号號数數分级級量价價]"
)
_ANNOTATION_KEY = re.compile(
    r"answer|entit|mention|span|subject|object|trigger|argument|aspect|slot|token"
    r"|(?<![a-z])(?:ents?|ner|words|chars)(?![a-z])|答案|[实實][体體]"
)
# pandas writes 3.0 in a column that has gaps.
_INTEGER = re.compile(r"\d{1,7}(?:\.0)?")
_TAG = re.compile(r"[BIMESLU][-_]\w[\w.-]*+")
_CODED_TAGS = re.compile("[BIOMESLU]++|[01]++")
_ITEMS = re.compile(r"[\s\x02,;|]++")

# Annotations that were written into one cell: `[(0, 2, 'PER')]`, `{'start': [5]}`, `PER:0-2`.
_LITERAL = re.compile(r"""\s*+(?:[\[{(]\s*+)++["'\d].*[\]})]\s*+""", re.DOTALL)
_LISTED = re.compile(r"[\[(,]\s*+(\d{1,7})\s*+(?=[,\])])")
_KEYED = re.compile(r"""(?<!\w)(\w++)["']?\s*+[:=]\s*+["']?\d{1,7}(?![\d.])""")
_PAIR = re.compile(r"(?<![\d.一-鿿])(\d{1,7})[\s,，:;|~_-]++(?=(\d{1,7})(?![\d.一-鿿]))")
_DATE = re.compile(r"\d{4}[-/.]\d\d?[-/.]\d\d?(?:[ T][\d:]++)?|\d\d?:\d\d:\d\d")
_PART = re.compile(r""""([^"]*+)"|'([^']*+)'|([^\W\d]++)""")
# Under a key that does not say what it is, a longer string is a text and no entity.
_LONGEST_ENTITY = 100
# A shorter list is too often as long as a text by chance.
_FEWEST_TAGS = 5


class _Annotations:
    """All that a row's data says of its texts."""

    def __init__(self, data: Any) -> None:
        self.strings: Counter[tuple[str, str]] = Counter()
        # The lengths of the lists that may have a tag for each character.
        self.tag_counts: set[int] = set()
        self.has_offsets = False
        self._keys: set[str] = set()
        # The numbers that are offsets if they are small enough, and the other whole numbers.
        self._numbers: set[int] = set()
        self.integers: set[int] = set()
        self._gather(data)
        self.joined = "\0".join(text for _, text in self.strings.elements())
        strings = self._keys | {text for _, text in self.strings}
        parts = {part for text in strings for part in self._read_string(text)}
        self.has_offsets |= any(number <= len(self.joined) for number in self._numbers)
        self.named = {text for path, text in self.strings if _is_annotation(path)}
        self.entities = parts | self.named | {s for s in strings if len(s) <= _LONGEST_ENTITY}

    @cached_property
    def named_phrases(self) -> Phrases:
        return Phrases(text for text in self.named if not text.isdecimal())

    @cached_property
    def entity_phrases(self) -> Phrases:
        return Phrases(text for text in self.entities if not text.isdecimal())

    def _gather(self, data: Any) -> None:
        # YAML's aliases can repeat one list any number of times.
        waiting, seen = [("", data, False)], set[int]()
        while waiting:
            path, value, is_listed = waiting.pop()
            if value is None or isinstance(value, bytes):
                continue
            if not isinstance(value, dict | list | tuple):
                self._add(path, str(value), is_listed)
            elif id(value) not in seen:
                seen.add(id(value))
                if isinstance(value, dict):
                    self._keys.update(map(str, value))
                    self._numbers.update(_rising(value))
                    waiting += [
                        (f"{path}{key}.", each, is_listed and not _is_other_number(str(key)))
                        for key, each in value.items()
                    ]
                else:
                    self._read_items(value)
                    waiting += [(path, each, True) for each in value]

    def _add(self, path: str, text: str, is_listed: bool) -> None:
        if not _INTEGER.fullmatch(text):
            self.strings[path, text] += 1
            return
        self.has_offsets |= _is_offset(path)
        (self._numbers if is_listed else self.integers).add(int(float(text)))

    def _read_items(self, items: Sequence[Any]) -> None:
        tags = [item for item in items if isinstance(item, str)]
        if len(tags) == len(items) > 1:
            self.has_offsets |= all(t == "O" or _TAG.fullmatch(t) for t in tags)
            is_plain = all(len(t) == 1 or t.isascii() for t in tags)
            if len(tags) >= _FEWEST_TAGS and (is_plain or len(set(tags)) < len(tags)):
                self.tag_counts.add(len(tags))

    def _read_string(self, text: str) -> Iterator[str]:
        """Note the offsets or tags that a string spells, and yield the words that go with them."""
        if _LITERAL.fullmatch(text):
            text = unescape_code_points(text)
            self._numbers.update(map(int, _LISTED.findall(text)))
            self.has_offsets |= any(map(_is_offset, _KEYED.findall(text)))
        elif is_sentence(text):
            return
        else:
            pairs = [(int(a), int(b)) for a, b in _PAIR.findall(_DATE.sub("", text))]
            self._numbers.update(end for start, end in pairs if start <= end)
            if not pairs:
                self._read_items(text if _CODED_TAGS.fullmatch(text) else _ITEMS.split(text))
                return
        parts = list(map("".join, _PART.findall(text)))
        self._read_items(parts)
        yield from parts


class DataRow:
    """A row's data, as JSON would give it. Few rows have findings, so it is read when needed."""

    def __init__(self, read: Callable[[], Any]) -> None:
        self._read = read
        # A long text has many findings, which come one after another.
        self._last: tuple[tuple[str, str], bool, list[Span]] = (("", ""), False, [])

    @classmethod
    def of_cells(cls, read: Callable[[], Sequence[tuple[str, str]]]) -> "DataRow":
        """Return a table's row, given each cell's heading and text."""
        # The padding keeps apart the columns that have one heading, or none.
        return cls(lambda: {key + " " * at: text for at, (key, text) in enumerate(read())})

    @cached_property
    def _annotations(self) -> _Annotations:
        return _Annotations(self._read())

    def why_left(self, path: str, text: str, finding: Finding) -> str:
        """Say what a correction of the value at a path would break, or return ""."""
        if self._last[0] != (path, text):
            self._last = (path, text), *self._relied_on(path, text)
        _, has_offsets, copied = self._last
        if has_offsets and len(finding.suggestions[0]) != len(finding.text):
            return _MOVES
        return _QUOTED * any(start < finding.end and finding.start < end for start, end in copied)

    def _relied_on(self, path: str, text: str) -> tuple[bool, list[Span]]:
        """Return whether a value's length must stay, and the spans that have a copy elsewhere."""
        row = self._annotations
        lengths = len(text), len("".join(text.split()))
        has_offsets = row.has_offsets or not row.tag_counts.isdisjoint(lengths)
        whole = len(text.strip())
        if row.integers and not has_offsets:
            # Under any key, a number is an offset if another of the row's strings stands there.
            spans = row.entity_phrases.spans(text)
            has_offsets = any(a in row.integers and a and 1 < b - a < whole for a, b in spans)
        copies = row.entities if has_offsets else row.named
        is_copy = text in copies and row.joined.count(text) > max(row.strings[path, text], 1)
        if is_copy or (has_offsets and _LITERAL.fullmatch(text)):
            return has_offsets, [(0, len(text))]
        spans = (row.entity_phrases if has_offsets else row.named_phrases).spans(text)
        return has_offsets, [(start, end) for start, end in spans if end - start < whole]


@dataclass(frozen=True, slots=True)
class ValueGuard:
    """The guard of one value. Its path is its keys, each with a dot after it."""

    row: DataRow | None
    path: str
    # Whether the user asked for its field, and so for its labels too.
    is_named: bool

    def __call__(self, text: str, finding: Finding) -> str:
        if not (self.is_named or is_sentence(text, self.path)):
            return _LABEL
        return self.row.why_left(self.path, text, finding) if self.row else ""


def header_guard(text: str, finding: Finding) -> str:
    """Guard a table's header, and any title above it."""
    return "it is in the table's header"


def _rising(fields: dict[Any, Any]) -> Iterator[int]:
    """Yield the second of two rising numbers side by side, unless a key says what they are."""
    numbers = [
        float(str(value))
        if isinstance(value, str | int | float)
        and _INTEGER.fullmatch(str(value))
        and not _is_other_number(str(key))
        else math.nan
        for key, value in fields.items()
    ]
    return (int(end) for start, end in pairwise(numbers) if start < end)


@lru_cache(1024)
def _is_other_number(key: str) -> bool:
    return any(pattern.search(key_words(key)) for pattern in (_TIME_KEY, _COUNT_KEY))


@lru_cache(1024)
def _is_offset(path: str) -> bool:
    words = key_words(path)
    parents, _, key = words.rstrip(".").rpartition(".")
    is_offset = _OFFSET_KEY.search(words) or _ANNOTATION_KEY.search(parents)
    return bool(is_offset) and not _TIME_KEY.search(key)


@lru_cache(1024)
def _is_annotation(path: str) -> bool:
    return bool(_ANNOTATION_KEY.search(key_words(path)))
