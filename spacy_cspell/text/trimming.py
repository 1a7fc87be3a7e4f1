"""What is left of some spellings once their common start and end are trimmed off."""

from os.path import commonprefix


def trimmed(*spellings: str) -> tuple[int, int, list[str]]:
    """Return the lengths of the common start and of the common end, and what lies between."""
    head = len(commonprefix(spellings))
    tail = len(commonprefix([each[head:][::-1] for each in spellings]))
    return head, tail, [each[head : len(each) - tail] for each in spellings]
