"""Which characters may stand for a term's. A name's are often too rare for the confusion sets."""

from collections.abc import Iterator, Mapping

import numpy as np

from ...model.channel.likeness import Likenesses
from ...model.folder import Model
from ...model.key_table import ID_BITS, LONGEST_KEY, spread
from ...text.codes import Array
from ...text.folding import scriptless

# Terms come in families that differ in one of these, and each member means something else.
_CONTRASTS = (
    "〇零一二两三四五六七八九十百千万亿 甲乙丙丁戊己庚辛壬癸 东西南北 上下左右前后内外 大中小高低 "
    "省市县区镇乡村 买卖 授受 阴阳 男女 父母子 出入 正负 增减 升降 主被 动静 急慢"
)


class TermLikenesses(Likenesses):
    """Adds what only a glossary needs: keys to look sounds up by, and the families of terms."""

    def __init__(self, model: Model, arrays: Mapping[str, Array]) -> None:
        super().__init__(model, arrays)
        alphabet = model.alphabet
        self.plain = alphabet.ids(scriptless(alphabet.symbols))
        self._families = np.arange(len(alphabet))
        for number, members in enumerate(_CONTRASTS.split(), start=len(alphabet)):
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
        alike = self.listed(written, meant)[0] | (self.sound(written, meant) > 0)
        return np.asarray(alike & (self._families[written] != self._families[meant]))
