"""Hard negatives: places in the corpus where another wording fits about as well as the one written.

Most characters are plain from their two neighbours, and teach nothing. A rival is drawn with the
Metropolis chance min(1, its bigram odds), so the true odds of each are what the bigrams miss.
"""

from typing import NamedTuple

import numpy as np

from ...model.bigrams import STEPS
from ...model.folder import Model
from ...model.network import FAR, opened
from ...text.alphabet import FIRST_HAN, GAP, line_windows
from ...text.codes import Array

_WIDTH = 48
_ALWAYS_DRAWN = 2.6  # The error cost up to which a rival has its full chance.
_NEVER = -1000
_RANDOM_INSERTIONS = 8


class HardNegatives(NamedTuple):
    """Windows with the right symbol in the middle, and each one's rival. A gap is no character."""

    windows: Array
    rivals: Array


class NegativeSampler:
    """Draws hard negatives from a text."""

    def __init__(self, model: Model, vocabulary: int, random: np.random.Generator) -> None:
        self._bigrams, self._random = model.bigrams, random
        self._size = size = min(vocabulary, model.bigrams.size) - 1
        self._rivals, self._chances = _mutual_rivals(model, size)
        counts = model.character_counts[:size] * (np.arange(size) >= FIRST_HAN)
        self._shares = counts / counts.sum()
        self._common = random.choice(size, 1 << 20, p=self._shares).astype(np.uint16)

    def replacements(self, ids: Array, positions: Array) -> HardNegatives:
        """Set characters against those that are confused with them."""
        positions = positions[self._are_known(ids[positions])]
        left, here, right = ids.take(positions + np.array([[-1], [0], [1]]), mode="clip")[..., None]
        rivals = self._rivals[here[:, 0]]
        fit = self._bigrams.fit_between
        odds = fit(left, rivals, right) - fit(left, here, right)
        places, columns = self._draw(np.minimum(odds, 0) / STEPS + self._chances[here[:, 0]])
        return HardNegatives(line_windows(ids, positions[places], FAR), rivals[places, columns])

    def deletions(self, ids: Array, positions: Array) -> HardNegatives:
        """Set characters against nothing."""
        left, here, right = ids.take(positions + np.array([[-1], [0], [1]]), mode="clip")
        kept = self._are_known(here) & (np.minimum(left, right) != GAP)
        left, here, right = left[kept], here[kept, None], right[kept]
        (places, _) = self._draw(-self._insertion_odds(left, here, right))
        windows = line_windows(ids, positions[kept][places], FAR)
        return HardNegatives(windows, np.full(len(places), GAP, np.uint16))

    def insertions(self, ids: Array, positions: Array) -> HardNegatives:
        """Set nothing against characters that could stand before some positions."""
        positions = positions[np.minimum(ids[positions - 1], ids[positions]) != GAP]
        left, right = ids[positions - 1], ids[positions]
        by_chance = self._random.choice(self._common, (len(positions), _RANDOM_INSERTIONS))
        rivals = np.hstack([self._partners(left, right), by_chance])
        rivals *= self._are_known(rivals)
        odds = np.where(rivals == GAP, _NEVER, self._insertion_odds(left, rivals, right))
        places, columns = self._draw(odds)
        windows = opened(line_windows(ids, positions[places], FAR))
        return HardNegatives(windows, rivals[places, columns])

    def _insertion_odds(self, left: Array, middles: Array, right: Array) -> Array:
        """Return the log10 odds of insertions, for each time that they are expected to be tried."""
        bigrams = self._bigrams
        tries = (middles[..., None] == self._partners(left, right)[:, None]).sum(axis=2)
        tries = tries + _RANDOM_INSERTIONS * self._shares[middles] + 1e-9
        joined = bigrams.bond(bigrams.rows(left), bigrams.rows(right))[:, None]
        fit = bigrams.fit_between(left[:, None], middles, right[:, None])
        return (fit - joined) / STEPS - np.log10(tries)

    def _partners(self, left: Array, right: Array) -> Array:
        bigrams = self._bigrams
        after, before = bigrams.rows(left), bigrams.rows(right)
        return np.hstack([bigrams.followers[after], bigrams.forerunners[before]])

    def _are_known(self, ids: Array) -> Array:
        return (ids >= FIRST_HAN) & (ids < self._size)

    def _draw(self, log_chances: Array) -> tuple[Array, ...]:
        luck = np.log10(1 - self._random.random(log_chances.shape, np.float32))
        return np.nonzero(log_chances > luck)


def _mutual_rivals(model: Model, size: int) -> tuple[Array, Array]:
    """Return each character's rivals and their log10 chances, which are the same both ways."""
    confusions, errors = model.confusions, model.error_model
    written, meant = (confusions.keys >> 16).astype(np.uint16), confusions.meant
    known = np.maximum(written, meant) < size
    written, meant = written[known], meant[known]
    costs = np.full((size, size), np.inf, np.float32)
    by_script = [errors.costs(written, meant, np.full(len(meant), script)) for script in (0, 1)]
    costs[written, meant] = np.min(by_script, axis=0)
    costs = np.minimum(costs, costs.T)
    rivals = np.argsort(costs - 0.5 * errors.commonness[:size], kind="stable")[:, :_WIDTH]
    every = np.arange(size)[:, None]
    is_listed = np.zeros(costs.shape, np.bool_)
    is_listed[every, rivals] = True
    chances = np.clip(0.5 * (_ALWAYS_DRAWN - costs[every, rivals]), _NEVER, 0)
    chances[~is_listed[rivals, every]] = _NEVER
    return rivals.astype(np.uint16), chances
