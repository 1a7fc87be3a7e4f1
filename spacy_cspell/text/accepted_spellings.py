"""Whether a change would only swap one accepted spelling for another."""

from collections import defaultdict
from functools import cache

from ..resources import rule_rows


def only_respells(written: str, meant: str, variety: str) -> bool:
    """Say whether two folded phrases differ just in a word that may be spelt either way."""
    others = other_spellings(variety)
    return any(
        written[:start] + other + written[end:] == meant
        for start in range(len(written))
        for end in range(start + 2, len(written) + 1)
        for other in others.get(written[start:end], ())
    )


@cache
def other_spellings(variety: str) -> dict[str, set[str]]:
    """Map each word of `accepted.tsv` to all the ways in which a variety may spell it."""
    others = defaultdict(set)
    for where, *group in rule_rows("accepted.tsv"):
        if where == "all" or variety in where:
            for word in group:
                others[word].update(group)
    return others
