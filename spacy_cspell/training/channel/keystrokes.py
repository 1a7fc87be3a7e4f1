"""How the keys that are typed for a syllable can differ from those that were meant."""

from ...model.channel.input_method import KEY_RELATIONS
from ...text.trimming import trimmed
from .similarity import blur

_KEYBOARD = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_PLACES = {key: (row, at) for row, keys in enumerate(_KEYBOARD) for at, key in enumerate(keys)}


def key_relation(meant: str, typed: str) -> int:
    """Return the first of `KEY_RELATIONS` that holds between two syllables."""
    head, _, (old, new) = trimmed(meant, typed)
    is_one_key = len(old) == len(new) == 1
    holds = {
        "same": meant == typed,
        "blurred": blur(meant) == blur(typed),
        "cut_short": meant.startswith(typed),
        "completed": typed.startswith(meant),
        "dropped": (len(old), new) == (1, ""),
        "added": (old, len(new)) == ("", 1),
        "swapped": len(old) == 2 and old[::-1] == new,
        "key_beside": is_one_key and _are_beside(old, new),
        "other_key": is_one_key,
        "same_initial": head > 0,
    }
    found = (name for name, is_so in holds.items() if is_so and meant and typed)
    return KEY_RELATIONS.index(next(found, "unrelated"))


def _are_beside(first: str, second: str) -> bool:
    (row, at), (other_row, other_at) = sorted([_PLACES[first], _PLACES[second]])
    # Each row lies half a key to the right of the one above.
    return (other_row - row, other_at - at) in ((0, 1), (1, 0), (1, -1))
