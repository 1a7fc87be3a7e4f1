"""A unified diff, written as the blocks come. Corrections never add or remove a line."""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import groupby

LinePair = tuple[str, str]

_CONTEXT = 3


def unified_diff(name: str, blocks: Iterable[tuple[str, str]]) -> Iterator[str]:
    """Yield the diff's lines, given each block's text before and after."""
    # A tab ends a name, which tells `patch` that its spaces belong to it.
    label = name + "\t" * (" " in name)
    header = [f"--- {label}\n", f"+++ {label}\n"]
    for first, pairs in _hunks(_line_pairs(blocks)):
        yield from header
        header = []
        yield f"@@ -{first},{len(pairs)} +{first},{len(pairs)} @@\n"
        for is_same, group in groupby(pairs, key=lambda pair: pair[0] == pair[1]):
            old, new = zip(*group, strict=True)
            for sign, lines in [(" ", old)] if is_same else [("-", old), ("+", new)]:
                for line in lines:
                    yield sign + line
                    if not line.endswith("\n"):
                        yield "\n\\ No newline at end of file\n"


def _line_pairs(blocks: Iterable[tuple[str, str]]) -> Iterator[LinePair]:
    # A block ends in mid-line only if the line is very long.
    old_start: list[str] = []
    new_start: list[str] = []
    for old_text, new_text in blocks:
        (*old_lines, old_rest), (*new_lines, new_rest) = old_text.split("\n"), new_text.split("\n")
        for old, new in zip(old_lines, new_lines, strict=True):
            yield "".join([*old_start, old, "\n"]), "".join([*new_start, new, "\n"])
            old_start, new_start = [], []
        old_start.append(old_rest)
        new_start.append(new_rest)
    if any(old_start):
        yield "".join(old_start), "".join(new_start)


def _hunks(pairs: Iterable[LinePair]) -> Iterator[tuple[int, list[LinePair]]]:
    hunk: list[LinePair] = []
    same: deque[LinePair] = deque()
    first = 0
    for number, pair in enumerate(pairs, start=1):
        if pair[0] != pair[1]:
            first = first if hunk else number - len(same)
            hunk += [*same, pair]
            same.clear()
            continue
        same.append(pair)
        if hunk and len(same) > 2 * _CONTEXT:
            yield first, hunk + list(same)[:_CONTEXT]
            hunk = []
        while not hunk and len(same) > _CONTEXT:
            same.popleft()
    if hunk:
        yield first, hunk + list(same)[:_CONTEXT]
