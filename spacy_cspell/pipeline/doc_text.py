"""What the checker needs from a Doc."""

from spacy.attrs import ORTH, SPACY
from spacy.tokens import Doc

_NUMERIC_LABELS = {"CARDINAL", "DATE", "MONEY", "ORDINAL", "PERCENT", "QUANTITY", "TIME"}
_MOST_WORDS = 100_000
# A string has the same hash in every vocabulary.
_words_by_hash: dict[int, str] = {}


def text_of(doc: Doc) -> str:
    """Return `doc.text`, without the Token object that spaCy makes for each token."""
    global _words_by_hash
    known = _words_by_hash
    table = doc.to_array([ORTH, SPACY])
    hashes = table[:, 0].tolist()
    try:
        words = list(map(known.__getitem__, hashes))
    except KeyError:
        if len(known) > _MOST_WORDS:  # A new dict, as another thread may be reading the old one.
            known = _words_by_hash = {}
        strings = doc.vocab.strings
        known.update({key: strings[key] for key in set(hashes).difference(known)})
        words = list(map(known.__getitem__, hashes))
    for index in table[:, 1].nonzero()[0].tolist():
        words[index] += " "
    return "".join(words)


def names_in(doc: Doc) -> list[tuple[int, int]]:
    """Return the character spans of the entities, less dates and amounts."""
    return [(e.start_char, e.end_char) for e in doc.ents if e.label_ not in _NUMERIC_LABELS]
