"""The counts of what a project writes again and again, and nothing of where it does.

This is all that a saved pipeline may hold. So it has no number or hash for a sentence: by those a
sentence could be pieced together from common wordings, or a guess at one confirmed.
"""

from dataclasses import dataclass, replace

import numpy as np

from ...model.folder import Model
from ...model.key_table import ID_BITS, starts_of_runs, unpack
from ...text.alphabet import FIRST_HAN, GAP
from ...text.codes import Array
from .index import Index, Project
from .sentences import Sentences
from .trigrams import Trigrams, trigram_keys

_LEAST_SENTENCES = 2


@dataclass(frozen=True)
class Tally:
    """Pairs and trigrams of Han characters, and Latin words, that several sentences have."""

    wordings: Array
    uses: Array  # A pair's are those that start no trigram here.
    latin_words: Array
    latin_uses: Array  # In sentences.

    @classmethod
    def of(cls, sentences: Sentences, symbols: str) -> "Tally":
        """Count in sentences that are encoded in an alphabet."""
        trigrams = Trigrams.of(sentences.ids)
        pairs = trigrams.keys >> ID_BITS << ID_BITS
        keys = np.where(_recur(trigrams.keys, trigrams.sentences), trigrams.keys, pairs)
        keys, uses = np.unique(keys[_recur(pairs, trigrams.sentences)], return_counts=True)
        ids = unpack(keys)[:, 1:]
        is_wording = ids[:, 1] >= FIRST_HAN
        characters = np.array(list(symbols))
        characters[GAP] = ""
        wordings = np.ascontiguousarray(characters[ids[is_wording]]).view("U3").ravel()
        words, latin_uses = np.unique(sentences.latin_words, return_counts=True)
        is_kept = latin_uses >= _LEAST_SENTENCES
        # The array's width would tell the length of the longest word that is left out.
        kept_words = np.array(words[is_kept].tolist(), np.bytes_)
        return cls(wordings, uses[is_wording], kept_words, latin_uses[is_kept])

    def added_to(self, project: Project, model: Model) -> Project:
        """Return a project with these uses too, each as if in a sentence of its own."""
        text = "".join(wording.ljust(3, "\n") for wording in self.wordings.tolist())
        ids = model.alphabet.ids(model.folding.fold(text, False)).reshape(-1, 3)
        added = trigram_keys(*ids.T).repeat(self.uses * (ids[:, 0] >= FIRST_HAN))
        index, sentences = project.index, project.sentences
        keys = np.r_[index.keys, added]
        first = len(index.fingerprints) + len(index.keys)
        users = np.r_[index.users, np.arange(first, first + len(added), dtype=np.int32)]
        words = np.r_[sentences.latin_words, self.latin_words.repeat(self.latin_uses)]
        numbers = np.arange(len(sentences.latin_words), len(words), dtype=np.uint64) + 1
        owners = np.r_[sentences.latin_sentences, numbers]
        order = keys.argsort(kind="stable")
        return Project(
            replace(sentences, latin_words=words, latin_sentences=owners),
            Index(keys[order], users[order], index.fingerprints),
        )


def _recur(keys: Array, sentences: Array) -> Array:
    """Mark the keys that enough sentences have. The sentences are in order."""
    order = keys.argsort(kind="stable")
    opens = starts_of_runs(keys[order])
    runs = opens.cumsum() - 1
    counts = np.bincount(runs[opens | starts_of_runs(sentences[order])])
    marked = np.empty(len(keys), np.bool_)
    marked[order] = counts[runs] >= _LEAST_SENTENCES
    return marked
