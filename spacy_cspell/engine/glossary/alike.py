"""Which characters may stand for a term's. A name's are often too rare for the confusion sets."""

from collections.abc import Iterator, Mapping

import numpy as np

from ...model.folder import Model
from ...model.key_table import ID_BITS, LONGEST_KEY, KeyTable, spread
from ...text.alphabet import FIRST_HAN
from ...text.codes import Array, from_codes

# The levels of `Alike.sound`.
NEAR_SOUND, SAME_SYLLABLE, SAME_TONE = 1, 2, 3
# Folding these depends on their neighbours, which differ between a term and a text.
_UNFOLDED, _FOLDED = "著乾藉", "着干借"
# Terms come in families that differ in one of these, and each member means something else.
_CONTRASTS = (
    "〇零一二两三四五六七八九十百千万亿",
    "甲乙丙丁戊己庚辛壬癸",
    "东西南北",
    "上下左右前后内外",
    "大中小高低",
    "省市县区镇乡村",
    *(
        "买卖",
        "授受",
        "阴阳",
        "男女",
        "父母子",
        "出入",
        "正负",
        "增减",
        "升降",
        "主被",
        "动静",
        "急慢",
    ),
)


class Alike:
    """Compares symbols by all of their readings, and by the confusion sets read both ways."""

    def __init__(self, model: Model, arrays: Mapping[str, Array]) -> None:
        alphabet, self._confusions = model.alphabet, model.confusions
        self._pairs = KeyTable(self._confusions.keys)
        # By level less one, symbol and reading, the commonest first. No reading is 0.
        self._readings = np.zeros((3, len(alphabet), arrays["readings"].shape[2]), np.uint16)
        self._readings[:, alphabet.ids(from_codes(arrays["characters"]))] = arrays["readings"]
        self._readings[:, :FIRST_HAN] = 0
        self.plain = np.arange(len(alphabet), dtype=np.uint16)
        self.plain[alphabet.ids(_UNFOLDED)] = alphabet.ids(_FOLDED)
        self._families = np.arange(len(alphabet))
        for number, members in enumerate(_CONTRASTS, start=len(alphabet)):
            self._families[alphabet.ids(members)] = number

        sounds = np.sort(self._readings[0], axis=1)
        sounds[:, :-1] *= sounds[:, :-1] != sounds[:, 1:]
        # What has no reading sounds like itself.
        silent = np.flatnonzero(sounds[:, -1] == 0)
        sounds[silent, -1] = sounds.max() + 1 + silent
        self._sounds, self._counts = sounds[sounds > 0], np.count_nonzero(sounds, axis=1)
        self._firsts = self._counts.cumsum() - self._counts

    def sound_keys(self, ids: Array, starts: Array) -> Iterator[tuple[Array, Array]]:
        """Yield every way to say the first 1, 2, 3 and 4 symbols: indices of `starts`, and keys."""
        rows, keys = np.arange(len(starts)), np.zeros(len(starts), np.uint64)
        for step in range(LONGEST_KEY):
            symbols = ids.take(starts[rows] + step, mode="clip")
            counts = self._counts[symbols]
            sounds = self._sounds[spread(self._firsts[symbols], counts)]
            rows, keys = rows.repeat(counts), keys.repeat(counts) << ID_BITS | sounds
            yield rows, keys

    def are_alike(self, written: Array, meant: Array) -> Array:
        """Mark the pairs of which one may be written for the other."""
        alike = _share(self._readings[0], written, meant)
        alike[self._pairs.find(_both_ways(written, meant))[0] % max(len(meant), 1)] = True
        return np.asarray(alike & (self._families[written] != self._families[meant]))

    def sound(self, written: Array, meant: Array) -> Array:
        """Return how close each pair's closest readings are, from 0 to `SAME_TONE`."""
        return np.asarray(_share(self._readings, written, meant).sum(axis=0))

    def usual_sound(self, written: Array, meant: Array) -> Array:
        """Like `sound`, for the commonest reading of each."""
        usual = self._readings[:, :, 0]
        return np.asarray(((usual[:, written] == usual[:, meant]) & (usual[:, meant] > 0)).sum(0))

    def shape(self, written: Array, meant: Array) -> Array:
        """Return each pair's likeness of shape, from 0 to 15."""
        shapes = self._pairs.get(_both_ways(written, meant), self._confusions.shape)
        return np.asarray(shapes.max(axis=0))


def _share(readings: Array, written: Array, meant: Array) -> Array:
    ours, theirs = readings.take(written, axis=-2), readings.take(meant, axis=-2)[..., None]
    return np.asarray(((ours[..., None, :] == theirs) & (theirs > 0)).any(axis=(-2, -1)))


def _both_ways(written: Array, meant: Array) -> Array:
    pairs = np.array([written, meant], np.uint32)
    return pairs << 16 | pairs[::-1]
