import numpy as np
import pytest

from spacy_cspell.model.folder import load_model
from spacy_cspell.model.key_table import pack
from spacy_cspell.model.network import FAR, Network, WordNumbers
from spacy_cspell.text.alphabet import GAP
from spacy_cspell.training.network.hard_negatives import NegativeSampler
from spacy_cspell.training.network.layers import Activations, initial_weights, quantise, with_words
from spacy_cspell.training.network.network import pairwise_gradients

SIZE = 30


@pytest.fixture(scope="module")
def rivals():
    return NegativeSampler(load_model(), 2000, np.random.default_rng(0))


def drawn(draw, text, rival):
    alphabet = load_model().alphabet
    negatives = draw(alphabet.ids(text), np.full(20_000, 2))
    return np.mean(negatives.rivals == alphabet.ids(rival)) * len(negatives.rivals)


def fit(text):
    model = load_model()
    ids = model.alphabet.ids(text)
    return model.bigrams.log_probability(ids[:-1], ids[1:]).sum()


def test_a_rival_is_drawn_by_its_bigram_odds(rivals):
    first, second = "我们在看书", "我们再看书"
    ratio = drawn(rivals.replacements, first, "再") / drawn(rivals.replacements, second, "在")
    assert np.log10(ratio) == pytest.approx(fit(second) - fit(first), abs=0.15)


def test_an_insertion_is_drawn_by_its_bigram_odds(rivals):
    short, long = "重要问题", "重要的问题"
    ratio = drawn(rivals.insertions, short, "的") / drawn(rivals.deletions, long, "\n")
    assert np.log10(ratio) == pytest.approx(fit(long) - fit(short), abs=0.15)


@pytest.fixture
def toy():
    random = np.random.default_rng(0)
    config = {"vocabulary": SIZE, "width": 8, "hidden": 16, "output_width": 8}
    keys = np.unique(pack(random.integers(1, SIZE, (400, 2)).astype(np.uint16)))
    weights = with_words(initial_weights(config, np.ones(SIZE), random), len(keys), random)
    for name in ("word", "near", "output", "third"):
        weights[name] *= 4
    windows = random.integers(1, SIZE, (50, 2 * FAR + 1)).astype(np.uint16)
    others = random.integers(1, SIZE, 50).astype(np.uint16)
    windows[:5, FAR] = others[5:10] = GAP
    return weights, keys, windows, others


@pytest.mark.parametrize("name", ["near", "topic", "word", "first", "second_bias", "output"])
def test_gradients_match_finite_differences(toy, name):
    weights, keys, windows, others = toy
    weights = {key: array.astype(np.float64) for key, array in weights.items()}
    gradient = pairwise_gradients(weights, WordNumbers(keys), windows, others)[1][name]
    step = np.random.default_rng(1).normal(0, 1e-7, gradient.shape)
    step[0] = 0
    above, below = (
        pairwise_gradients({**weights, name: moved}, WordNumbers(keys), windows, others)[0]
        for moved in (weights[name] + step, weights[name] - step)
    )
    assert (above - below) / 2 * len(windows) == pytest.approx((gradient * step).sum(), rel=1e-3)


def test_the_stored_network_agrees_with_the_trained_one(toy):
    weights, keys, windows, others = toy
    words = WordNumbers(keys)
    contexts = Activations(weights, windows, words.around(windows)).contexts

    def score(ids):
        made = weights["word"][words.made_by(windows, ids)].reshape(len(ids), -1)
        return (contexts * np.hstack([weights["output"][ids], made])).sum(axis=1)

    trained = (score(others) - score(windows[:, FAR])) / np.log(10)
    stored = Network({**quantise(weights), "word_keys": keys}).preferences(windows, others)
    assert np.abs(stored - trained).mean() < 0.05 * np.abs(trained).mean()
