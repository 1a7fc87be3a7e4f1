"""A tagger that gives each word its one dictionary tag, and counts of the tags' trigrams."""

import numpy as np

from ..model.folder import Model
from ..text.codes import Array
from .tables import baseline_tables
from .words import Segmentation, shifted

# The other tags are numbered in training. A word that the tag lexicon lacks is a noun.
MARK, NOUN = 0, 1


def tag_words(words: Segmentation, keys: Array, tags: Array) -> Array:
    """Return each word's tag, given a tag lexicon with sorted keys."""
    rows = keys.searchsorted(words.keys).clip(max=len(keys) - 1)
    return np.where(words.is_han, np.where(keys[rows] == words.keys, tags[rows], NOUN), MARK)


def tag_counts(model: Model, words: Segmentation) -> tuple[Array, Array]:
    """Return the corpus counts of the tag bigram and the tag trigram that start at each word."""
    tables = model.derived(baseline_tables)
    trigrams = tables["tag_trigrams"]
    first = tag_words(words, tables["tagged_words"], tables["tags"])
    second, third = shifted(first, 1), shifted(first, 2)
    return trigrams.sum(axis=2)[first, second], trigrams[first, second, third]


def part_of_speech_scores(model: Model, words: Segmentation) -> Array:
    """Return the log10 probability of the three tag trigrams that hold each word."""
    bigrams, trigrams = tag_counts(model, words)
    steps = np.log10(
        (trigrams + 1) / (bigrams + len(model.derived(baseline_tables)["tag_trigrams"]))
    )
    return steps + shifted(steps, -1) + shifted(steps, -2)
