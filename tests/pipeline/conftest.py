import os
import shutil

import pytest
import spacy

from spacy_cspell.resources import DEFAULT_MODEL


@pytest.fixture
def pipeline():
    def make(*factories, segmenter="char", **config):
        """The config goes to the last component."""
        nlp = spacy.blank("zh", config={"nlp": {"tokenizer": {"segmenter": segmenter}}})
        *stages, last = factories or ["cspell"]
        for stage in stages:
            nlp.add_pipe(stage)
        nlp.add_pipe(last, config=config)
        return nlp

    return make


@pytest.fixture
def custom_model(tmp_path):
    """A copy of the default model, linked where the file system allows."""
    folder = tmp_path / "my-model"
    try:
        shutil.copytree(DEFAULT_MODEL, folder, copy_function=os.link)
    except OSError:
        shutil.copytree(DEFAULT_MODEL, folder, dirs_exist_ok=True)
    yield folder
    shutil.rmtree(tmp_path)
