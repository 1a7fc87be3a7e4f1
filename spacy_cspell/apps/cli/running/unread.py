"""What a run says of the files, and of the Chinese in a file, that it did not read."""

from collections import Counter
from collections.abc import Sequence
from pathlib import PurePath

from ....formats.coverage.counting import Coverage
from ....formats.file_types import type_of
from ..terminal import count

_SUFFIXES_SHOWN = 12
_PATTERNS_SHOWN = 3


def passed_over_note(names: Sequence[str]) -> str:
    """Count the files by suffix, those that could be read first, and say how to include them."""
    suffixes = Counter(PurePath(name).suffix.lower() for name in names)
    readable = {suffix for suffix in suffixes if suffix and type_of(f"a{suffix}")}
    ordered = sorted(suffixes, key=lambda each: (each not in readable, -suffixes[each], each))
    counts = [f"{suffixes[each]:,} {each or 'with no suffix'}" for each in ordered]
    if others := sum(suffixes[each] for each in ordered[_SUFFIXES_SHOWN:]):
        counts[_SUFFIXES_SHOWN:] = [f"{others:,} more"]
    patterns = [f'"*{each}"' for each in ordered[:_PATTERNS_SHOWN] if each in readable]
    flags = " ".join(f"--include {pattern}" for pattern in patterns or ["PATTERN"])
    return (
        f"Passed over {count(len(names), 'file')}: {', '.join(counts)}. "
        f"To read such files, add {flags}, or set `include`."
    )


def coverage_line(name: str, coverage: Coverage) -> str:
    """Give the numbers of characters that were read and not read, by reason."""
    line = f"{name}: {count(coverage.read, 'Han character')} read, "
    line += f"{coverage.unread.total():,} not read"
    reasons = [f"{number:,} in {reason.label}" for reason, number in coverage.unread.most_common()]
    return f"{line}: {'; '.join(reasons)}." if reasons else f"{line}."


def unread_notice(name: str, coverage: Coverage) -> str:
    """Say that finding nothing in a file means little, and how to have the rest of it read."""
    reason, number = next(pair for pair in coverage.unread.most_common() if pair[0].advice)
    total = count(coverage.read + coverage.unread.total(), "Han character")
    return (
        f"{name}: most of its Chinese was not read: of {total}, {number:,} in {reason.label}. "
        f"To have it read, {reason.advice}."
    )
