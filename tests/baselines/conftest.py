import pytest

from spacy_cspell.baselines.batch import SegmentedBatch
from spacy_cspell.model.folder import load_model
from spacy_cspell.text.document import Document


@pytest.fixture
def model():
    return load_model()


@pytest.fixture
def batch_of(model):
    return lambda *texts: SegmentedBatch(
        [Document.read(text, model.folding) for text in texts], model
    )
