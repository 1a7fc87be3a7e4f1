"""Normalised web relatedness (Yu et al. 2013), over whatever counts documents."""

from collections.abc import Callable, Sequence

import catalogue
import numpy as np

from ..errors import ConfigError
from ..model.folder import Model
from ..model.key_table import pair_keys, unpack
from ..text.alphabet import FIRST_HAN
from ..text.codes import Array
from .tables import baseline_tables

# Takes queries of up to two Simplified characters, and gives for each the number of documents
# that hold all of its characters. The empty query asks for the number of documents.
DocumentCounter = Callable[[Sequence[str]], Sequence[int]]

document_counters = catalogue.create("spacy_cspell", "document_counters", entry_points=True)

_DECAY = 0.6
_QUERIES_AT_ONCE = 8192
_BITS_SET = np.array([byte.bit_count() for byte in range(256)], np.uint8)


@document_counters.register("corpus")
def corpus_counter(model: Model) -> DocumentCounter:
    """Count in the model's index, which has a row of bits for each character, one for a page."""
    tables = model.derived(baseline_tables)
    index, pages = tables["page_index"], int(tables["page_count"])

    def count(queries: Sequence[str]) -> list[int]:
        ids = model.alphabet.ids("".join((query * 2 or "\n\n")[:2] for query in queries))
        # The last row is empty, and serves for the characters that no page has.
        both = index.take(ids[::2], axis=0, mode="clip") & index.take(ids[1::2], 0, mode="clip")
        counts = _BITS_SET[both].sum(axis=1).tolist()
        return [found if query else pages for query, found in zip(queries, counts, strict=True)]

    return count


def document_counter(model: Model) -> DocumentCounter:
    """Return the counter that a user has registered as `yu2013`, or else the corpus's."""
    name = "yu2013" if "yu2013" in document_counters else "corpus"
    counter: DocumentCounter = document_counters.get(name)(model)
    return counter


def relatedness(model: Model, counter: DocumentCounter, first: Array, second: Array) -> Array:
    """Return the relatedness of pairs of symbols, from 0 to 1. A mark is related to nothing."""
    result = np.zeros(len(first))
    is_han = (first >= FIRST_HAN) & (second >= FIRST_HAN)
    low, high = np.minimum(first, second)[is_han], np.maximum(first, second)[is_han]
    pairs, pair_rows = np.unique(pair_keys(low, high), return_inverse=True)
    halves = unpack(pairs)[:, 2:].ravel()
    symbols, symbol_rows = np.unique(halves, return_inverse=True)
    spelt = model.alphabet.spell(halves)
    queries = ["", *model.alphabet.spell(symbols)]
    queries += [spelt[start : start + 2] for start in range(0, len(spelt), 2)]
    counts = _counts(counter, queries)
    total, singles, joint = counts[0], counts[1 : len(symbols) + 1], counts[len(symbols) + 1 :]
    singles = singles[symbol_rows].reshape(-1, 2)
    with np.errstate(divide="ignore", invalid="ignore"):
        distance = np.log(singles.max(axis=1) / joint) / np.log(total / singles.min(axis=1))
    # 0/0 is for two characters that every document has.
    distance = np.nan_to_num(distance, nan=0.0).clip(0, 1e3)
    result[is_han] = np.where(joint > 0, np.exp(-_DECAY * distance), 0)[pair_rows]
    return result


def _counts(counter: DocumentCounter, queries: list[str]) -> Array:
    counts: list[int] = []
    for start in range(0, len(queries), _QUERIES_AT_ONCE):
        counts += list(counter(queries[start : start + _QUERIES_AT_ONCE]))
    if len(counts) != len(queries):
        raise ConfigError(
            f"The document counter gave {len(counts)} counts for {len(queries)} queries. "
            "It must give one for each."
        )
    return np.array(counts, np.float64)
