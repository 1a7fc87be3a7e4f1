"""A BERT of one layer with random weights, so that the machinery is tested with no download."""

import hashlib

import numpy as np
import pytest
from safetensors.numpy import save_file

from spacy_cspell.engine.thorough import bert, fetching
from spacy_cspell.model.folder import Model, load_model

WIDTH, INNER = 768, 16


def toy_weights(words):
    random = np.random.default_rng(0)
    layer, head = "bert.encoder.layer.0", "cls.predictions"
    shapes = {
        "bert.embeddings.word_embeddings.weight": (words, WIDTH),
        "bert.embeddings.position_embeddings.weight": (512, WIDTH),
        "bert.embeddings.token_type_embeddings.weight": (2, WIDTH),
        f"{head}.bias": (words,),
    }
    square = [f"{layer}.attention.self.{part}" for part in ("query", "key", "value")]
    square += [f"{layer}.attention.output.dense", f"{head}.transform.dense"]
    dense = dict.fromkeys(square, (WIDTH, WIDTH))
    dense |= {
        f"{layer}.intermediate.dense": (INNER, WIDTH),
        f"{layer}.output.dense": (WIDTH, INNER),
    }
    for name, shape in dense.items():
        shapes |= {f"{name}.weight": shape, f"{name}.bias": shape[:1]}
    weights = {name: random.normal(0, 0.04, s).astype(np.float32) for name, s in shapes.items()}
    for name in (
        "bert.embeddings",
        f"{layer}.attention.output",
        f"{layer}.output",
        f"{head}.transform",
    ):
        weights[f"{name}.LayerNorm.gamma"] = np.ones(WIDTH, np.float32)
        weights[f"{name}.LayerNorm.beta"] = np.zeros(WIDTH, np.float32)
    return weights


@pytest.fixture(scope="session")
def toy_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("toy-bert")
    words = ["[PAD]", "[UNK]", "[SEP]", "[MASK]", *load_model().alphabet.symbols[1:1500]]
    (folder / "vocab.txt").write_bytes("\n".join(words).encode())
    save_file(toy_weights(len(words)), folder / "model.safetensors")
    return folder


@pytest.fixture
def toy_source(toy_files, tmp_path, monkeypatch):
    """Make the toy the model that is wanted, with an empty cache. Returns the cache's folder."""
    sums = {
        path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in toy_files.iterdir()
    }
    monkeypatch.setattr(fetching, "SOURCE", fetching.HubModel("toy/bert", "0" * 40, 1, sums))
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def toy_bert(toy_source, toy_files, monkeypatch):
    toy = bert.Bert(fetching.prepare(toy_files))
    monkeypatch.setattr(bert, "_bert", lambda: toy)
    return toy


@pytest.fixture
def model(toy_bert):
    """The default model opened anew, so that the shared one never holds the toy."""
    return Model(load_model().path)


@pytest.fixture
def passes(toy_bert, monkeypatch):
    """The passes that BERT has really read."""
    seen, read = [], toy_bert._read
    monkeypatch.setattr(toy_bert, "_read", lambda run: seen.append(run) or read(run))
    return seen
