"""The English word list: a dictionary, its British spellings, the corpus's jargon, and pinyin."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping

import numpy as np

from ...model.english_words import EnglishWords, pack_words
from ...model.speller import likeliest_words
from ...resources import rule_rows
from ..job import Job, progress

_LATIN_WORD = re.compile("[A-Za-z]{3,}")
# Rarer words are accepted but never suggested.
_RAREST_SUGGESTION = 2.3
# The corpus is not proofread, so a word that looks like a slip needs many documents behind it.
_DOCUMENTS_FOR_A_SLIP = 12
_DOCUMENTS_FOR_A_NAME = 3
_DOCUMENTS_FOR_JARGON = 2
_BLATANT_SLIP = 4.8


def build_english(job: Job) -> None:
    """Write `english.npz`."""
    frequencies = _dictionary()
    syllables = _pinyin_syllables()
    dictionary = EnglishWords(pack_words(frequencies, syllables))
    documents, capitalised = _corpus_words(job)
    for word, count in documents.items():
        if word in frequencies or count < _DOCUMENTS_FOR_JARGON:
            continue
        is_name = capitalised[word] >= max(_DOCUMENTS_FOR_A_NAME, count / 2)
        is_established = is_name or count >= _DOCUMENTS_FOR_A_SLIP
        if is_established or not _looks_like_a_slip(word, dictionary):
            frequencies[word] = 0
    arrays = pack_words(frequencies, syllables)
    np.savez_compressed(job.output / "english.npz", allow_pickle=False, **arrays)


def _dictionary() -> dict[str, float]:
    from spellchecker import SpellChecker

    counts = SpellChecker(language="en").word_frequency.dictionary
    total = sum(counts.values())
    frequencies = {}
    for word, count in counts.items():
        if word.isascii() and word.isalpha():
            zipf = math.log10(1e9 * count / total)
            frequencies[word] = zipf if zipf >= _RAREST_SUGGESTION else 0
    # The second round is for words that differ twice, such as "colourise".
    british = dict(_british_spellings(frequencies))
    return dict(_british_spellings(british)) | british | frequencies


def _british_spellings(frequencies: Mapping[str, float]) -> Iterator[tuple[str, float]]:
    """Yield the spellings that the rules give. They overgenerate, so none is ever suggested."""
    words = "\n".join(frequencies)
    for american, british in rule_rows("british.tsv"):
        respelt = re.sub(american, british, words, flags=re.MULTILINE).split("\n")
        yield from ((word, 0) for word in respelt if word not in frequencies)


def _pinyin_syllables() -> list[str]:
    from pypinyin.contrib.tone_convert import to_normal
    from pypinyin.pinyin_dict import pinyin_dict

    readings = {reading for entry in pinyin_dict.values() for reading in entry.split(",")}
    syllables = {to_normal(reading) for reading in readings} | {"lue", "nue"}
    return [syllable for syllable in syllables if re.fullmatch("[a-z]*[aeiouv][a-z]*", syllable)]


def _corpus_words(job: Job) -> tuple[Counter[str], Counter[str]]:
    """Count the documents that hold each Latin word, and those that give it a capital."""
    documents: Counter[str] = Counter()
    capitalised: Counter[str] = Counter()
    for file in progress(job.corpus_files(), "Counting Latin words"):
        for text in file.documents("train"):
            words = set(_LATIN_WORD.findall(text))
            documents.update({word.lower() for word in words})
            capitalised.update({word.lower() for word in words if not word.islower()})
    return documents, capitalised


def _looks_like_a_slip(word: str, dictionary: EnglishWords) -> bool:
    return any(score >= _BLATANT_SLIP for _, score in likeliest_words(word, dictionary))
