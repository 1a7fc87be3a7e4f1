"""The error model: the chance of writing one character for another.

A pair's rate is its count among real errors, smoothed towards a prior that is fitted on how the
two characters are alike. Simplified and Traditional writers use different input methods, so each
script has its own rates, and borrows from the other's counts.
"""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from ...text.codes import Array
from ..key_table import ID_BITS, KeyTable, pair_keys, unpack
from .confusions import BIT, RELATIONS, Confusions
from .wordings import Wordings

UNRELATED_COST = 6.5
_PRIOR_STRENGTH = 0.25
_SHARES = np.array([[1, 0.2], [0.2, 1]])  # What each script's counts are worth to each.
# From a left neighbour, written, meant and a right neighbour to the keys of `sightings`.
_A, _B, _C, _D = (1 << shift for shift in (48, 32, 16, 0))
_SIGHTINGS = np.array([[0, _B, _C, 0], [0, _C, _B, 0], [_A, _B, _C, 0], [0, _B, _C, _D]], np.uint64)
_SOUND = BIT["same_tone"] | BIT["other_tone"] | BIT["near_sound"]


def likeness_traits(relations: Array, shape: Array) -> Array:
    """Return what the prior knows of how a pair is alike, one column a trait."""
    sounds_alike = relations & _SOUND > 0
    likeness = shape / 15
    columns: list[Array] = [relations & BIT[name] > 0 for name in RELATIONS]
    columns += [likeness, likeness * sounds_alike, np.ones(len(shape))]
    return np.array(columns, np.float32).T


def commonness_traits(written_commonness: Array, meant_commonness: Array) -> Array:
    """Return what the prior knows of how common the two characters are."""
    written, meant = written_commonness - 4, meant_commonness - 4
    return np.array([written, written**2, meant], np.float32).T


class ErrorModel:
    """Costs are negative log10 rates. `script` is 0 for Simplified and 1 for Traditional."""

    def __init__(
        self, arrays: Mapping[str, Array], confusions: Confusions, character_counts: Array
    ) -> None:
        self.arrays = arrays
        self._confusions = confusions
        self.commonness = np.log10(character_counts + 1).astype(np.float32)
        # Keys pack a left neighbour, written, meant and a right neighbour. A neighbour of 0
        # stands for any. There is one count for each script.
        self._seen = KeyTable(arrays["keys"])
        self._counts = arrays["counts"]
        # The log odds that `adapt` takes back, where a user's errors would raise false alarms.
        self.restraint = float(arrays.get("restraint", 0))
        self.wordings = Wordings(arrays)
        self.uses = arrays["uses"]  # How often each symbol was meant in the corrected texts.
        self.total_uses = self.uses.sum(axis=1)
        self._shared_uses = (self.uses * _SHARES[:, None]).sum(axis=2)
        left, written, meant, right = unpack(arrays["keys"]).T
        alone = (left == 0) & (right == 0)
        # Each pair that was seen as an error: written, meant, and its counts by script.
        self.pairs = written[alone], meant[alone], self._counts[alone]
        totals = self._counts[alone].sum(axis=1)
        # Against its uses: how often each symbol was written by mistake, and another stood for it.
        self.wrong_shares, self.missed_shares = (
            (np.bincount(ids[alone], totals, len(character_counts)) + 0.05) / (self.total_uses + 5)
            for ids in (written, meant)
        )

    def counts(self, written: Array, meant: Array) -> Array:
        """Return how often each pair was seen as an error, by script."""
        return self._seen.get(pair_keys(written, meant) << ID_BITS, self._counts)

    def sightings(self, left: Array, written: Array, meant: Array, right: Array) -> Array:
        """Return the `counts` of pairs: anywhere, reversed, after `left`, and before `right`."""
        keys = _SIGHTINGS @ np.array([left, written, meant, right], np.uint64)
        return self._seen.get(keys, self._counts)

    def syllable_costs(self, written: Array, meant: Array, script: Array) -> Array:
        """Return the cost of typing the one character's syllable for the other's."""
        syllables = self._confusions.syllables
        return self._syllable_costs[script, syllables[written], syllables[meant]]

    def prior_costs(self, written: Array, rows: Array, script: Array) -> Array:
        """Return the costs of rows of the confusion sets, from likeness alone."""
        confusions = self._confusions
        by_relations, for_each_shape_step, by_written, by_meant = self._prior_tables
        relations = confusions.relations[rows].astype(np.intp)
        costs = for_each_shape_step[script, relations] * confusions.shape[rows]
        costs += by_relations[script, relations]
        return costs + by_written[script, written] + by_meant[script, confusions.meant[rows]]

    def smooth(self, priors: Array, counts: Array, meant: Array, script: Array) -> Array:
        """Return the costs of pairs, from their prior costs and their counts."""
        shared = counts * _SHARES.take(script, axis=0)
        errors, uses = shared[:, 0] + shared[:, 1], self._shared_uses[script, meant]
        rates = (errors + _PRIOR_STRENGTH) / (uses + _PRIOR_STRENGTH * 10.0**priors)
        return -np.log10(rates).astype(np.float32)

    def costs(self, written: Array, meant: Array, script: Array) -> Array:
        """Return the cost of any pairs."""
        rows, related = self._confusions.rows(written, meant)
        priors = np.where(related, self.prior_costs(written, rows, script), UNRELATED_COST)
        return self.smooth(priors, self.counts(written, meant), meant, script)

    @cached_property
    def _prior_tables(self) -> tuple[Array, Array, Array, Array]:
        """The regression's terms, worked out for every value and each script."""
        every = np.arange(1 << len(RELATIONS))
        unlike, alike = (likeness_traits(every, np.full(len(every), step)) for step in (0, 1))
        weights = -self.arrays["weights"] / np.float32(np.log(10))
        of_likeness, of_commonness = np.dsplit(weights[:, None], [unlike.shape[1]])
        terms = commonness_traits(self.commonness, self.commonness) * of_commonness
        return (
            (unlike * of_likeness).sum(axis=2),
            ((alike - unlike) * of_likeness).sum(axis=2),
            terms[..., :2].sum(axis=2),
            terms[..., 2],
        )

    @cached_property
    def _syllable_costs(self) -> Array:
        syllables = self._confusions.syllables
        written, meant, counts = self.pairs
        size = int(syllables.max()) + 1
        errors, uses = np.full((2, size, size), 0.05, np.float32), np.full((2, size), 200.0)
        for script in (0, 1):
            # A pair counts little more for being frequent: this is about the sounds.
            np.add.at(
                errors[script], (syllables[written], syllables[meant]), counts[:, script] ** 0.5
            )
            np.add.at(uses[script], syllables, self.uses[:, script])
        return np.log10(uses[:, None].astype(np.float32) / errors)
