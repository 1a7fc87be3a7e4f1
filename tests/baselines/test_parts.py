import itertools
import math
from types import SimpleNamespace

import numpy as np
import pytest

from spacy_cspell.baselines.features import paper_scores
from spacy_cspell.baselines.k_value import k_values
from spacy_cspell.baselines.manual_templates import manual_matches
from spacy_cspell.baselines.published.neighbourship import rules_for
from spacy_cspell.baselines.relatedness import relatedness
from spacy_cspell.baselines.replacements import WU2010_SETS, Scored, bigram, confusion_sets
from spacy_cspell.baselines.tables import NgramSet, ngram_hashes
from spacy_cspell.baselines.translation import best_path
from spacy_cspell.model.folder import Model


def test_top_k_takes_the_first_of_each_set(model):
    sets = confusion_sets(model, WU2010_SETS, 3)
    for char in "辨的訢鱼":
        _, rows = sets.rows(model.alphabet.ids(char), np.array([0]))
        expected = "".join(model.confusions.similar(char, name, 3) for name in WU2010_SETS)
        assert set(model.alphabet.spell(sets.meant[rows])) == set(expected)


def test_the_best_path_is_the_best_of_all_combinations(model, batch_of):
    ids, draw = batch_of("他在家里等我门回来").ids, np.random.default_rng(0)
    for _ in range(20):
        places = np.sort(draw.choice(np.arange(4, 13), 5, replace=False))
        symbols = draw.integers(20, 120, (5, 2)).astype(np.uint16)
        scores = draw.uniform(-1, 3, (5, 2))

        def text_of(picks, places=places, symbols=symbols):
            text = ids.copy()
            text[places] = np.column_stack([symbols, ids[places]])[range(5), picks]
            return text

        def total(picks, scores=scores):
            text = text_of(picks)
            chosen = np.pad(scores, ((0, 0), (0, 1)))[range(5), picks]
            return bigram(model, text[:-1], text[1:]).sum() + chosen.sum()

        found = ids.copy()
        options = Scored(np.repeat(places, 2), symbols.ravel(), scores.ravel())
        positions, found[positions] = best_path(model, ids, options)
        best = max(itertools.product(range(3), repeat=5), key=total)
        assert found.tolist() == text_of(best).tolist()


def test_manual_templates_match_whole_words_only(model, batch_of, monkeypatch):
    rows = [["因该", "应该"], ["多字", "字"]]
    monkeypatch.setattr("spacy_cspell.baselines.manual_templates.rule_rows", lambda name: rows)
    batch = batch_of("你因该去", "这个原因该查")
    batch.model = Model(model.path)
    matches = manual_matches(batch)
    assert list(batch.replacing(matches.positions, matches.symbols)) == [(0, 1, 2, "应")]


@pytest.mark.parametrize(
    ("lengths", "judgement"),
    {
        "222": "tag trigram",
        "212": "tag trigram",
        "122": "tag trigram",
        "221": "tag bigram",
        "121": "tag bigram",
        "211": "",
        "112": "character bigram",
        "111": "character bigram, character trigram",
    }.items(),
)
def test_the_five_rules_cover_the_eight_cases(lengths, judgement):
    words = SimpleNamespace(is_single=np.array(list(lengths)) == "1", is_han=np.ones(3, np.bool_))
    names = "tag trigram", "tag bigram", "character bigram", "character trigram"
    applied = (name for name, mask in zip(names, rules_for(words), strict=True) if mask[0])
    assert ", ".join(applied) == judgement


def test_relatedness_follows_the_papers_equations(model):
    counts = {"": 10_000, "猫": 100, "狗": 1000, "鱼": 10, "猫狗": 10, "狗猫": 10}
    first, second = model.alphabet.ids("猫猫猫"), model.alphabet.ids("狗鱼。")
    result = relatedness(model, lambda qs: [counts.get(q, 0) for q in qs], first, second)
    # The distance is log(1000 / 10) / log(10,000 / 100).
    assert result.tolist() == pytest.approx([math.exp(-0.6), 0, 0])


def test_k_has_the_papers_weights(model, batch_of):
    def middle_k(text):
        batch = batch_of(text)
        return k_values(model, batch.ids, batch.words)[
            batch.han_positions[len(batch.han_positions) // 2]
        ]

    assert middle_k("这是一个非常重要的问题。") == pytest.approx(
        -2 * 1.2 - 3 * 1.2 - 2 * 1.5 - 3 * 1
    )
    assert middle_k("㐂㐃㐄㐆㐇") == pytest.approx(2 + 2.7 + 2 * 0.9 + 3 * 0.4 + 2 * 1 + 3 * 0.3)


def test_an_ngram_set_has_all_it_was_given_and_little_else():
    hashes = ngram_hashes(np.arange(20_000, dtype=np.uint64), 2)
    ngrams = NgramSet.of(hashes[:10_000])
    assert ngrams.holds(hashes[:10_000]).all()
    assert ngrams.holds(hashes[10_000:]).mean() < 0.03


def test_paper_scores_prefer_the_right_character(model, batch_of):
    batch = batch_of("医生给病人冶疗疾病。")
    scores = paper_scores(model, batch.ids, batch.han_positions[[5, 5]], model.alphabet.ids("冶治"))
    assert scores["k_value"][0] > scores["k_value"][1]
    assert scores["relatedness"][0] < scores["relatedness"][1]
    assert scores["part_of_speech"][0] < scores["part_of_speech"][1]
