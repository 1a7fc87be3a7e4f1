import shutil

import numpy as np
import pytest

from spacy_cspell.baselines.relatedness import corpus_counter
from spacy_cspell.baselines.tables import NgramSet, baseline_tables, ngram_hashes
from spacy_cspell.baselines.words import Segmentation
from spacy_cspell.training.job import Job
from spacy_cspell.training.tables.baseline_tables import build_baseline_tables


def test_tables_from_a_tiny_corpus(model, tmp_path):
    pytest.importorskip("jieba")
    (tmp_path / "ids").mkdir()
    for name in ("characters.npz", "lexicon.npz"):
        shutil.copy(model.file(name), tmp_path)
    for number, text in enumerate(["猫很喜欢鱼。" * 3, "狗也喜欢鱼。"]):
        np.save(tmp_path / "ids" / f"{number}.npy", model.alphabet.encode(text)[0])
    job = Job({"training": {"seed": 0}}, *[tmp_path] * 7)
    build_baseline_tables(job)

    trained = job.model()
    assert corpus_counter(trained)(["", "鱼", "猫鱼", "猫狗", "龘"]) == [2, 2, 1, 0, 0]

    def holds(table, text):
        hashes = ngram_hashes(Segmentation(model.alphabet.ids(text), model.lexicon).keys, 2)
        return NgramSet(trained.derived(baseline_tables)[table]).holds(hashes)[0]

    assert holds("frequent_word_bigrams", "很喜欢") and holds("word_bigrams", "也喜欢")
    assert not holds("frequent_word_bigrams", "也喜欢") and not holds("word_bigrams", "不喜欢")
    assert holds("sparse_bigrams", "猫很") and not holds("sparse_bigrams", "狗也")
