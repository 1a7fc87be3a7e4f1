"""The error model: the chance of writing one character for another.

A pair's rate is its count among real errors, smoothed towards a prior that is fitted on how the
two characters are alike. Simplified and Traditional writers use different input methods, so each
script has its own rates, and borrows from the other's counts.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from ..text.alphabet import Alphabet
from ..text.codes import Array
from .confusions import BIT, RELATIONS, Confusions
from .key_table import KeyTable, pack, unpack

UNRELATED_COST = 6.5
_PRIOR_STRENGTH = 0.25
_OTHER_SCRIPT = 0.2
_SOUND = BIT["same_tone"] | BIT["other_tone"] | BIT["near_sound"]


def likeness_traits(relations: Array, shape: Array) -> Array:
    """Return what the prior knows of how a pair is alike, one column a trait."""
    sounds_alike = relations & _SOUND > 0
    likeness = shape / 15
    columns = [relations & BIT[name] > 0 for name in RELATIONS]
    columns += [likeness, likeness * sounds_alike, np.ones(len(shape))]
    return np.array(columns, np.float32).T


def commonness_traits(written_commonness: Array, meant_commonness: Array) -> Array:
    """Return what the prior knows of how common the two characters are."""
    written, meant = written_commonness - 4, meant_commonness - 4
    return np.array([written, written**2, meant], np.float32).T


class ErrorModel:
    """Costs are negative log10 rates. `script` is 0 for Simplified and 1 for Traditional."""

    def __init__(
        self,
        arrays: Mapping[str, Array],
        confusions: Confusions,
        alphabet: Alphabet,
        character_counts: Array,
    ) -> None:
        self.arrays = arrays
        self._confusions = confusions
        self._alphabet = alphabet
        self.commonness = np.log10(character_counts + 1).astype(np.float32)
        # Keys pack a left neighbour, written, meant and a right neighbour. A neighbour of 0
        # stands for any. There is one count for each script.
        self._seen = KeyTable(arrays["keys"])
        self._counts = arrays["counts"]
        self.uses = arrays["uses"]  # How often each symbol was meant in the corrected texts.
        self.times_wrong = arrays["times_wrong"]  # How often each was written by mistake.

    def counts(
        self, written: Array, meant: Array, left: Array | None = None, right: Array | None = None
    ) -> Array:
        """Return how often each pair was seen as an error, by script, beside a given neighbour."""
        anything = np.zeros_like(written)
        columns = [anything if left is None else left, written, meant]
        keys = pack(np.stack([*columns, anything if right is None else right], axis=-1))
        return self._seen.get(keys, self._counts)

    def prior_costs(self, written: Array, rows: Array, script: Array) -> Array:
        """Return the costs of rows of the confusion sets, from likeness alone."""
        confusions = self._confusions
        traits = np.hstack(
            [
                likeness_traits(confusions.relations[rows], confusions.shape[rows]),
                commonness_traits(
                    self.commonness[written], self.commonness[confusions.meant[rows]]
                ),
            ]
        )
        return -(traits * self.arrays["weights"][script]).sum(axis=1) / np.float32(np.log(10))

    def smooth(self, priors: Array, counts: Array, meant: Array, script: Array) -> Array:
        """Return the costs of pairs, from their prior costs and their counts."""
        shares = np.where(script[:, None] == (0, 1), 1, _OTHER_SCRIPT)
        errors, uses = (counts * shares).sum(axis=1), (self.uses[meant] * shares).sum(axis=1)
        rates = (errors + _PRIOR_STRENGTH) / (uses + _PRIOR_STRENGTH * 10.0**priors)
        return -np.log10(rates).astype(np.float32)

    def costs(self, written: Array, meant: Array, script: Array) -> Array:
        """Return the cost of any pairs."""
        rows, related = self._confusions.rows(written, meant)
        priors = np.where(related, self.prior_costs(written, rows, script), UNRELATED_COST)
        return self.smooth(priors, self.counts(written, meant), meant, script)

    def log_probability(self, wrong: str, right: str, traditional: bool = False) -> float:
        """Return log10 P(wrong | right) for two folded characters."""
        ids = self._alphabet.ids(wrong + right)
        return -float(self.costs(ids[:1], ids[1:], np.array([int(traditional)]))[0])

    def pairs(self) -> Iterator[tuple[str, str, int]]:
        """Yield each pair that was seen as an error: wrong, right and its count."""
        symbols = self._alphabet.symbols
        for (left, wrong, right, following), counts in zip(
            unpack(self._seen.keys).tolist(), self._counts.tolist(), strict=True
        ):
            if not left and not following:
                yield symbols[wrong], symbols[right], sum(counts)
