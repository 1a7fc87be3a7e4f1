"""What a run says of the Chinese in a file that it did not read."""

from ....formats.coverage.counting import Coverage
from ..terminal import count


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
