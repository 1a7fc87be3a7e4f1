from pathlib import Path

import pytest

from spacy_cspell.model.folder import load_model
from spacy_cspell.text.alphabet import FIRST_HAN
from spacy_cspell.user.context import index, reader


@pytest.fixture(autouse=True)
def cache(tmp_path, tmp_path_factory, monkeypatch):
    """Work in an empty folder with an empty cache, and return the cache's folder."""
    folder = tmp_path_factory.mktemp("cache")
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(folder))
    monkeypatch.chdir(tmp_path)
    reader._in_use.clear()
    return folder / "context"


@pytest.fixture
def words():
    """Return a function that gives the runs of Han characters in a context, as a new process."""

    def words(context):
        reader._in_use.clear()
        model = load_model()
        ids = index.read_context(context, model).project(model).sentences.ids
        return sorted(model.alphabet.spell(ids * (ids >= FIRST_HAN)).split())

    return words


@pytest.fixture
def parsed(monkeypatch):
    """The names of the files whose prose is read."""
    names, prose_of = [], reader.prose_of

    def spy(file, *rest):
        names.append(Path(file.name).name)
        return prose_of(file, *rest)

    monkeypatch.setattr(reader, "prose_of", spy)
    return names
