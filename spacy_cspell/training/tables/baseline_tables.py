"""The tables that only the baselines need, counted on samples of the corpus."""

import numpy as np

from ...baselines.k_value import FREQUENT
from ...baselines.parts_of_speech import NOUN, tag_words
from ...baselines.tables import TABLES_FILE, NgramSet, ngram_hashes
from ...baselines.words import Segmentation, shifted
from ...model.folder import Model
from ...model.key_table import LONGEST_KEY, pack
from ...text.alphabet import FIRST_HAN, GAP
from ...text.codes import Array, is_han
from ..job import Job, progress
from ..sources.dictionaries import jieba_entries
from ..vocabulary.characters import training_ids

_PAGE_LENGTH = 1000
# Sizes in pages. The first is the neighbourship paper's; the others are what 3 MB has room for.
_NEIGHBOURSHIP_PAGES = 16_000
_WORD_NGRAM_PAGES = 2_400
_INDEXED_PAGES = 3_072
_TAGGED_WORDS = 50_000


def build_baseline_tables(job: Job) -> None:
    """Write `baselines.npz`."""
    model = job.model()
    pages = _sample_pages(job)
    tables: dict[str, Array] = {}
    steps = (_page_index, _word_ngrams, _neighbourship)
    for step in progress(steps, "Counting for the baselines"):
        tables |= step(model, pages)
    np.savez_compressed(job.output / TABLES_FILE, **tables)  # type: ignore[arg-type]


def _sample_pages(job: Job) -> list[Array]:
    """Cut the corpus into pages of one length, and draw some at random."""
    pages = [
        ids[start : start + _PAGE_LENGTH]
        for _, ids in training_ids(job)
        for start in range(0, len(ids), _PAGE_LENGTH)
    ]
    order = np.random.default_rng(job.seed).permutation(len(pages))[:_NEIGHBOURSHIP_PAGES]
    return [np.append(pages[number], np.uint16(GAP)) for number in order]


def _page_index(model: Model, pages: list[Array]) -> dict[str, Array]:
    pages = pages[:_INDEXED_PAGES]
    index = np.zeros((max(int(page.max()) for page in pages) + 2, len(pages)), np.bool_)
    for number, page in enumerate(pages):
        index[page[page >= FIRST_HAN], number] = True
    return {"page_index": np.packbits(index, axis=1), "page_count": np.array(len(pages))}


def _word_ngrams(model: Model, pages: list[Array]) -> dict[str, Array]:
    keys = Segmentation(np.concatenate(pages[:_WORD_NGRAM_PAGES]), model.lexicon).keys
    bigrams, counts = np.unique(ngram_hashes(keys, 2), return_counts=True)
    return {
        "word_bigrams": NgramSet.of(bigrams).bits,
        "frequent_word_bigrams": NgramSet.of(bigrams[counts >= FREQUENT]).bits,
        "word_trigrams": NgramSet.of(np.unique(ngram_hashes(keys, 3))).bits,
    }


def _neighbourship(model: Model, pages: list[Array]) -> dict[str, Array]:
    words = Segmentation(np.concatenate(pages), model.lexicon)
    return _sparse_ngrams(words) | _tag_tables(model, words)


def _sparse_ngrams(words: Segmentation) -> dict[str, Array]:
    """Keep the pairs of one-character words seen twice, and the triples that hold a rarer pair."""
    is_pair = words.is_single & shifted(words.is_single, 1)
    pairs, rows, counts = np.unique(
        ngram_hashes(words.keys, 2)[is_pair], return_inverse=True, return_counts=True
    )
    is_rare = np.zeros(len(is_pair), np.bool_)
    is_rare[is_pair] = counts[rows] < 2
    needed = is_pair & shifted(is_pair, 1) & (is_rare | shifted(is_rare, 1))
    return {
        "sparse_bigrams": NgramSet.of(pairs[counts >= 2]).bits,
        "sparse_trigrams": NgramSet.of(np.unique(ngram_hashes(words.keys, 3)[needed])).bits,
    }


def _tag_tables(model: Model, words: Segmentation) -> dict[str, Array]:
    """Tag the sample with its commonest words' tags in jieba's dictionary, and count trigrams."""
    keys, tags = _dictionary_tags(model)
    seen, counts = np.unique(words.keys, return_counts=True)
    _, rows, seen_rows = np.intersect1d(keys, seen, assume_unique=True, return_indices=True)
    uses = np.zeros(len(keys), np.int64)
    uses[rows] = counts[seen_rows] * (tags[rows] != NOUN)
    kept = np.sort(np.argsort(-uses, kind="stable")[: min(_TAGGED_WORDS, (uses > 0).sum() + 1)])
    tagged = tag_words(words, keys[kept], tags[kept])
    trigrams = np.zeros((int(tags.max()) + 1,) * 3, np.uint32)
    np.add.at(trigrams, (tagged, shifted(tagged, 1), shifted(tagged, 2)), np.uint32(1))
    return {"tagged_words": keys[kept], "tags": tags[kept], "tag_trigrams": trigrams}


def _dictionary_tags(model: Model) -> tuple[Array, Array]:
    entries = sorted(jieba_entries(), key=lambda entry: -entry[1])
    entries = [e for e in entries if len(e[0]) <= LONGEST_KEY and all(map(is_han, e[0]))]
    names = ["n", *sorted({tag for _, _, tag in entries} - {"n"})]
    numbers = {name: number for number, name in enumerate(names, start=NOUN)}
    padded = "".join(word.rjust(LONGEST_KEY, "\n") for word, _, _ in entries)
    ids = model.alphabet.ids(model.folding.fold(padded, False)).reshape(-1, LONGEST_KEY)
    keys, first = np.unique(pack(ids), return_index=True)
    return keys, np.array([numbers[tag] for _, _, tag in entries], np.uint8)[first]
