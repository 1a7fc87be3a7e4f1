"""The lexicon: dictionary words, counted in the corpus."""

import pickle

import numpy as np

from ...model.folder import Model
from ...model.key_table import LONGEST_KEY, KeyTable, ngram_keys, pack
from ...model.lexicon import IDIOM, IN_DICTIONARY, PERSON, PLACE
from ...resources import rule_rows
from ...text.codes import Array, is_han
from ..job import Job, progress
from ..sources.dictionaries import jieba_entries, package_file
from .characters import training_ids

_TAG_FLAGS = {"i": IDIOM, "nr": PERSON, "nrt": PERSON, "nrfg": PERSON, "ns": PLACE}
_LANES = 2048


def build_lexicon(job: Job) -> None:
    """Write `lexicon.npz`."""
    model = job.model()
    keys, flags, prior = _dictionary_words(model)
    table = KeyTable(keys)
    weights = np.log(prior / prior.sum())
    single_weights = np.log((model.character_counts + 1) / model.character_counts.sum()) - 2.5
    corpus = [ids for _, ids in training_ids(job)]
    # The first round, on a part of each file, puts the dictionary's frequencies right.
    for part in ([ids[: len(ids) // 8] for ids in corpus], corpus):
        counts, singles = np.zeros(len(keys)), np.zeros(len(model.alphabet))
        for ids in progress(part, "Counting words"):
            rows, alone = _likeliest_words(ids, table, weights, single_weights)
            counts += np.bincount(rows, minlength=len(keys))
            singles += np.bincount(alone, minlength=len(singles))
        total = counts.sum() + singles.sum()
        weights = np.log(0.9 * counts / total + 0.1 * prior / prior.sum())
        single_weights = np.log((singles + 0.5) / total)
    config = job.config["lexicon"]
    trusted = (flags & IN_DICTIONARY > 0) & (
        (prior >= config["trusted_frequency"]) | (flags & IDIOM > 0)
    )
    needed = np.where(flags & IN_DICTIONARY, 1, config["minimum_count"])
    kept = trusted | (counts >= needed)
    np.savez(
        job.output / "lexicon.npz",
        keys=keys[kept],
        counts=counts[kept].astype(np.uint32) + 1,
        flags=flags[kept],
        single_counts=singles.astype(np.uint32) + 1,
    )


def _dictionary_words(model: Model) -> tuple[Array, Array, Array]:
    with package_file("spacy_pkuseg", "dicts/default.pkl").open("rb") as file:
        entries = dict.fromkeys(pickle.load(file).split(), (0, 1.0))
    for word, frequency, tag in jieba_entries():
        entries[word] = (IN_DICTIONARY | _TAG_FLAGS.get(tag, 0), float(frequency))
    # Both lists have some well-known misspellings.
    for wrong, _ in rule_rows("templates.tsv"):
        entries.pop(wrong, None)
    words = [w for w in entries if 2 <= len(w) <= LONGEST_KEY and all(map(is_han, w))]
    words.sort(key=lambda word: -entries[word][1])
    padded = model.folding.fold("".join(word.rjust(LONGEST_KEY, "\n") for word in words), False)
    keys = pack(model.alphabet.ids(padded).reshape(-1, LONGEST_KEY))
    keys, first = np.unique(keys, return_index=True)
    flags, prior = np.array([entries[words[index]] for index in first]).T
    return keys, flags.astype(np.uint8), prior


def _likeliest_words(
    ids: Array, table: KeyTable, weights: Array, single_weights: Array
) -> tuple[Array, Array]:
    """Segment by Viterbi; return the words' rows and the ids that stand alone.

    The text is cut into lanes that numpy walks side by side. A word across a cut is lost.
    """
    steps = min(_LANES, len(ids))
    grid = np.pad(ids, (0, -len(ids) % steps)).reshape(-1, steps)
    rows = np.full((LONGEST_KEY, steps, len(grid)), -1, np.int32)
    for extra, keys in enumerate(ngram_keys(grid)[1:], start=1):
        rows[extra, extra:] = table.get(keys, np.arange(1, len(weights) + 1, dtype=np.int32)).T - 1
    scores = np.append(weights, -np.inf).astype(np.float32)[rows]
    scores[0] = single_weights[grid.T]
    best = np.zeros((steps + LONGEST_KEY, len(grid)), np.float32)
    choice = np.zeros((steps, len(grid)), np.intp)
    for step in range(steps):
        options = scores[:, step] + best[step : step + LONGEST_KEY][::-1]
        choice[step] = options.argmax(axis=0)
        best[step + LONGEST_KEY] = options.max(axis=0)
    is_end = np.zeros(choice.shape, np.bool_)
    next_end = np.full(len(grid), steps - 1)
    for step in reversed(range(steps)):
        is_end[step] = next_end == step
        next_end -= is_end[step] * (choice[step] + 1)
    chosen = np.take_along_axis(rows, choice[None], axis=0)[0]
    return chosen[is_end & (choice > 0)], grid.T[is_end & (choice == 0)]
