"""Where the lines of a file's prose, and their ends, went in the edited text."""

from collections import Counter
from collections.abc import Iterator

from rapidfuzz.distance import LCSseq, Levenshtein

from .edits import LINE_END

# A line has moved if this much of it is in another. Less is a few words that were passed on.
_MOVED_SHARE = 0.8


def first_misplaced_line(prose: str, text: str) -> int | None:
    """Return the line of `text`, from 1, at which lines stop standing for those of `prose`.

    As many lines is not enough: joining two here and splitting one there moves all between.
    """
    old, new = LINE_END.split(prose), LINE_END.split(text)
    if len(old) != len(new):
        kept = _kept_line_ends(old, new)
        return next(line for line in range(len(new)) if kept.get(line) != line) + 1
    carried = Counter(
        (before, after) for before, after, kept in _kept_characters(old, new) if kept != "\n"
    )
    for (before, after), count in carried.items():
        is_whole = before != after and count >= max(2, _MOVED_SHARE * len(old[before]))
        if is_whole and new[before] and LCSseq.similarity(old[before], new[before]) < count:
            return min(before, after) + 1
    return None


def with_line_ends_of(source: str, text: str) -> str:
    """Give each line of `text` the end that it had in `source`, or else the one before it."""
    lines, old_ends = LINE_END.split(text), LINE_END.findall(source)
    if len({*old_ends}) < 2:
        return [*old_ends, "\n"][0].join(lines)
    kept = _kept_line_ends(LINE_END.split(source), lines)
    pieces, end = [], old_ends[0]
    for index, line in enumerate(lines[:-1]):
        own = old_ends[kept[index]] if index in kept else end
        # An LF straight after a CR would make one line end of the two.
        end = end if index and end + line + own == "\r\n" else own
        pieces += [line, end]
    return "".join([*pieces, lines[-1]])


def _kept_line_ends(old: list[str], new: list[str]) -> dict[int, int]:
    """Map each new line that ends with an old line end to the line that had it."""
    return {after: before for before, after, kept in _kept_characters(old, new) if kept == "\n"}


def _kept_characters(old: list[str], new: list[str]) -> Iterator[tuple[int, int, str]]:
    """Yield each character that outlasts the least edits, after its old line and its new one."""
    source, target = "\n".join(old), "\n".join(new)
    before = after = 0
    for step in Levenshtein.opcodes(source, target, score_hint=32):
        if step.tag != "equal":
            before += source.count("\n", step.src_start, step.src_end)
            after += target.count("\n", step.dest_start, step.dest_end)
            continue
        for character in source[step.src_start : step.src_end]:
            yield before, after, character
            if character == "\n":
                before, after = before + 1, after + 1
