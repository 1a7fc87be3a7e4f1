"""Ways to save a pipeline, each returning a function that loads it, and ways to copy a Doc."""

import json
import pickle

import spacy
from spacy.tokens import Doc, DocBin


def by_disk(nlp, folder):
    nlp.to_disk(folder)
    return lambda: spacy.load(folder)


def by_bytes(nlp, folder):
    config, data = nlp.config, nlp.to_bytes()
    return lambda: spacy.util.get_lang_class("zh").from_config(config).from_bytes(data)


def by_pickle(nlp, folder):
    data = pickle.dumps(nlp)
    return lambda: pickle.loads(data)


def through_json(doc, **options):
    data = json.loads(json.dumps(doc.to_json(**options)))
    return Doc(spacy.blank("zh").vocab).from_json(data, validate=True)


def through_doc_bin(doc, **options):
    data = DocBin(docs=[doc], **options).to_bytes()
    return next(DocBin(**options).from_bytes(data).get_docs(spacy.blank("zh").vocab))


def pickled(doc):
    return pickle.loads(pickle.dumps(doc))
