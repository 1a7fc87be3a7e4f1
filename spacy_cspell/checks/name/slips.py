"""Whether one spelling of a name could be a slip for another."""

from ...model.channel.confusions import BIT
from ...model.folder import Model

_ALIKE = BIT["same_tone"] | BIT["other_tone"] | BIT["near_sound"] | BIT["phonetic"]
_LIKE_SHAPE = 5
# The confusion sets lack many of the rare characters of place names. Unicode orders characters by
# radical and strokes, so those that lie this close look much alike: 沐 and 沭.
_COMMON, _NEIGHBOURS = 2500, 60


def is_slip(written: str, name: str, model: Model) -> bool:
    """Say whether two folded names differ only by a swap, or a character like in sound or shape."""
    if len(written) != len(name):
        return False
    places = [place for place, char in enumerate(name) if written[place] != char]
    if len(places) == 2 and places[1] == places[0] + 1:
        return written[places[0]] == name[places[1]] and written[places[1]] == name[places[0]]
    if len(places) != 1:
        return False
    old, new = written[places[0]], name[places[0]]
    confusions, ids = model.confusions, model.alphabet.ids(old + new)
    if ids[1] > _COMMON and abs(ord(old) - ord(new)) <= _NEIGHBOURS:
        return True
    rows, is_pair = confusions.rows(ids[:1], ids[1:])
    is_alike = confusions.relations[rows[0]] & _ALIKE or confusions.shape[rows[0]] >= _LIKE_SHAPE
    return bool(is_pair[0] and is_alike)
