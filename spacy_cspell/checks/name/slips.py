"""Whether one spelling of a name could be a slip for another."""

from ...model.channel.confusions import BIT
from ...model.folder import Model

_ALIKE = BIT["same_tone"] | BIT["other_tone"] | BIT["near_sound"] | BIT["phonetic"]
_LIKE_SHAPE, _NEARLY_SAME_SHAPE = 5, 8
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
    if len(changes) != 1:
        return False
    relations, shape = _likeness(*changes[0], model)
    return bool(relations & _ALIKE) or shape >= _LIKE_SHAPE


def is_misread(written: str, name: str, model: Model) -> bool:
    """Say whether the character in which a slip differs from a name is easily read for it."""
    old, new = next(pair for pair in zip(written, name, strict=True) if pair[0] != pair[1])
    relations, shape = _likeness(old, new, model)
    is_homophone_twin = relations & BIT["phonetic"] and relations & BIT["same_tone"]  # 荷 and 菏
    return bool(is_homophone_twin) or shape >= _NEARLY_SAME_SHAPE


def _likeness(old: str, new: str, model: Model) -> tuple[int, int]:
    """Return the bits of two characters' relations, and how alike their shapes are."""
    confusions, ids = model.confusions, model.alphabet.ids(old + new)
    rows, is_pair = confusions.rows(ids[:1], ids[1:])
    if is_pair[0]:
        return int(confusions.relations[rows[0]]), int(confusions.shape[rows[0]])
    is_neighbour = ids[1] > _RARE and abs(ord(old) - ord(new)) <= _NEIGHBOURS
    return 0, _NEARLY_SAME_SHAPE if is_neighbour else 0
