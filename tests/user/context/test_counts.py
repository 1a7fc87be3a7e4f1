import numpy as np
import pytest

from spacy_cspell.engine.project import Sentences
from spacy_cspell.engine.project.counts import Counts, from_archive, to_archive
from spacy_cspell.model.folder import Model, load_model
from spacy_cspell.text.alphabet import FIRST_HAN, Alphabet
from spacy_cspell.user.context.index import project_of


@pytest.mark.parametrize(
    "texts", [["我们用 PyTorch 写卷积层。再用 TensorBoard 看卷积层。", "English only."], [""]]
)
def test_a_model_with_another_alphabet_gets_what_it_would_have_read(texts):
    model = load_model()
    other = Model(model.path)
    vars(other)["alphabet"] = Alphabet(model.alphabet.symbols[FIRST_HAN:][::-1])
    counts = Counts(Sentences.of(texts, model), model.alphabet.symbols)
    sentences = counts.project(other).sentences
    np.testing.assert_equal(sentences.arrays(), Sentences.of(texts, other).arrays())
    tally = Counts(sentences, other.alphabet.symbols).tally()
    np.testing.assert_equal(
        project_of(from_archive(to_archive(counts)), None, other).index.keys,
        project_of(tally, None, other).index.keys,
    )
