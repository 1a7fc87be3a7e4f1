"""The forms of a table's row, and the conditions on either side of them."""

import re
from collections.abc import Mapping
from functools import cached_property
from itertools import product

Classes = Mapping[str, str]

_CLASS = re.compile(r"\{([a-z_]+)\}")
_PIECE = re.compile(r"\{([a-z_]+)\}|\[([^]]+)\]|(.)", re.DOTALL)
_RANGE = re.compile("(.)-(.)")


def written_out(source: str, classes: Classes) -> str:
    """Return a regular expression with its classes, and theirs, in place of their names."""
    return _CLASS.sub(lambda name: f"(?:{written_out(classes[name[1]], classes)})", source)


def spellings(form: str, classes: Classes) -> list[str]:
    """Return every phrase that a form stands for. A class in it must be a list of forms."""
    choices = []
    for name, characters, plain in _PIECE.findall(form):
        if name:
            words = classes[name].split("|")
            if not set("?*+\\^").isdisjoint(classes[name]):
                raise ValueError(f"the class {name} is no plain list, so it suits only a condition")
            choices.append([phrase for word in words for phrase in spellings(word, classes)])
        else:
            choices.append(list(_RANGE.sub(_all_between, characters) or plain))
    return list(map("".join, product(*choices)))


def _all_between(ends: re.Match[str]) -> str:
    return "".join(map(chr, range(ord(ends[1]), ord(ends[2]) + 1)))


class Side:
    """What must, or must not, stand on one side of a form. It compiles when first needed."""

    def __init__(self, source: str, classes: Classes, reach: int = 0) -> None:
        self._sources = source.split(" & ") if source else []
        # How far it looks back, or 0 if it looks ahead.
        self._classes, self._reach = classes, reach
        # It names what stands on its side, so the form's word must end there.
        self.vouches = any(each[0] != "!" for each in self._sources)

    @cached_property
    def tests(self) -> list[tuple[re.Pattern[str], bool]]:
        """Each condition's pattern, and whether it must match."""
        frame = r"(?:{})\Z" if self._reach else "{}"
        bodies = (written_out(each.removeprefix("!"), self._classes) for each in self._sources)
        return [
            (re.compile(frame.format(body)), source[0] != "!")
            for body, source in zip(bodies, self._sources, strict=True)
        ]

    def matches(self, folded: str, position: int) -> list[re.Match[str]] | None:
        """Return the matches of the conditions that must match, or None if any condition fails."""
        found = []
        for pattern, must in self.tests:
            if self._reach:
                match = pattern.search(folded, max(0, position - self._reach), position)
            else:
                match = pattern.match(folded, position)
            if must != bool(match):
                return None
            if match:
                found.append(match)
        return found
