"""Whether one spelling of a name could be a slip for another."""

from ...model.channel.likeness import LIKE_SHAPE, Likeness, Likenesses
from ...model.folder import Model

_NEARLY_SAME_SHAPE = 8 / 15
# The confusion sets lack many of the rare characters of place names. Unicode orders characters by
# radical and strokes, so those that lie this close look much alike: 沐 and 沭.
_RARE, _NEIGHBOURS = 4000, 30


def is_slip(written: str, name: str, model: Model) -> bool:
    """Say whether two folded names differ only by a swap, or a character like in sound or shape."""
    if len(written) != len(name):
        return False
    changes = [(old, new) for old, new in zip(written, name, strict=True) if old != new]
    if len(changes) == 2:
        (first, second), other = changes
        return other == (second, first) and written.replace(first + second, second + first) == name
    return len(changes) == 1 and bool(_likeness(*changes[0], model))


def is_misread(written: str, name: str, model: Model) -> bool:
    """Say whether the character in which a slip differs from a name is easily read for it."""
    old, new = next(pair for pair in zip(written, name, strict=True) if pair[0] != pair[1])
    sound, shape = _likeness(old, new, model) or (0, 0)
    return shape >= (LIKE_SHAPE if sound == 1 else _NEARLY_SAME_SHAPE)  # 荷 and 菏 sound the same.


def _likeness(old: str, new: str, model: Model) -> Likeness | None:
    likeness = model.derived(Likenesses).between(old, new)
    is_neighbour = abs(ord(old) - ord(new)) <= _NEIGHBOURS and model.alphabet.ids(new)[0] > _RARE
    return likeness or (Likeness(0, _NEARLY_SAME_SHAPE) if is_neighbour else None)
