"""A list's encoding. The model tells it from a few words or rare names, where chardet cannot."""

import re

from ...errors import InputError
from ...model.folder import load_model
from ...text.codes import HAN
from ...text.encodings.charset import Charset
from ...text.encodings.detection import detect

_SAMPLE = 1000
# One character inside a Latin word counts for neither reading: it may be Windows-1252's ë.
_WORD = re.compile(r"[^\0-\x7f]{2,}|(?<![a-z])[^\0-\x7f](?![a-z])")
# In log10: the probability of a character that is not Han, and the lead that a reading needs.
_ODD, _LEAD = -10.0, 1.0


def charset_of(data: bytes) -> Charset:
    """Return the encoding of a file that takes no `--encoding`. Raises an InputError."""
    return detect(data, choose=_likeliest)


def text_of(data: bytes) -> str:
    """Return such a file's text, less its byte-order mark."""
    charset = charset_of(data)
    return charset.read(data[len(charset.bom) :])


def _likeliest(readings: dict[Charset, str]) -> Charset:
    scores = {charset: _log_probability(text) for charset, text in readings.items()}
    best, *others = sorted(scores, key=scores.__getitem__, reverse=True)
    if any(scores[best] - scores[other] < _LEAD for other in others):
        raise InputError("it could be GB18030 or Big5. Save it as UTF-8.")
    return best


def _log_probability(text: str) -> float:
    model, sample = load_model(), "\n".join(_WORD.findall(text))[:_SAMPLE]
    words = re.findall(f"[{HAN}]+", model.folding.fold(sample))
    return sum(map(model.log_probability, words)) + _ODD * len(re.findall(f"[^{HAN}\n]", sample))
