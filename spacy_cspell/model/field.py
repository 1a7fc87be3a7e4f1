"""A field's own n-grams, mixed into the general language model."""

from collections.abc import Mapping

import numpy as np

from ..text.alphabet import GAP
from ..text.codes import Array
from .key_table import KeyTable, ngram_keys
from .language_model import LanguageModel

FIELD_SHARE = 0.5
_DISCOUNT = 0.75
_DOUBT = 2.0  # Added to each context's count, so that one seen twice is not yet trusted.


class FieldModel(LanguageModel):
    """Interpolates with counts that back off to the general model. It needs no KenLM tools."""

    def __init__(self, general: LanguageModel, arrays: Mapping[str, Array]) -> None:
        self._general = general
        keys, self._counts = arrays["keys"], arrays["counts"].astype(np.float32)
        self._ngrams = KeyTable(keys)
        contexts, groups = np.unique(keys >> np.uint64(16), return_inverse=True)
        self._contexts = KeyTable(contexts)
        totals = self._ngrams.get(contexts, self._counts)
        is_symbol = contexts < 1 << 16
        totals[is_symbol] = arrays["symbol_counts"][contexts[is_symbol]]
        kept = np.bincount(groups, self._counts - _DISCOUNT, len(contexts))
        totals = np.maximum(totals, kept) + _DOUBT
        # For each context: its count, and the share that goes to its own n-grams.
        self._context_facts = np.column_stack([totals, kept / totals]).astype(np.float32)

    def score(self, windows: Array) -> Array:
        """Return the log probability of each row."""
        return self.trace(np.pad(windows, ((0, 0), (1, 0))))[0].sum(axis=1)

    def trace(self, ids: Array) -> tuple[Array, Array]:
        """Return each symbol's log probability, and the longest n-gram that either model has."""
        log_general, lengths = (part.ravel() for part in self._general.trace(ids))
        flat = ids.ravel()
        general = np.float32(10) ** log_general
        field = general.copy()
        unbroken = flat != GAP
        for extra, keys in enumerate(ngram_keys(flat)[1:], start=1):
            unbroken = unbroken[1:] & (flat[: len(keys)] != GAP)
            counts = self._ngrams.get(keys, self._counts) * unbroken
            totals, shares = self._contexts.get(keys >> np.uint64(16), self._context_facts).T
            own = np.maximum(counts - _DISCOUNT, 0) / np.maximum(totals, 1)
            field[extra:] = own + (1 - shares * unbroken) * field[extra:]
            lengths[extra:] = np.maximum(lengths[extra:], (counts > 0) * (extra + 1))
        mixed = np.log10((1 - FIELD_SHARE) * general + FIELD_SHARE * field) * (flat != GAP)
        return mixed.reshape(ids.shape), lengths.reshape(ids.shape)
