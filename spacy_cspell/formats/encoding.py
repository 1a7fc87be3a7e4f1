"""Finding a file's encoding: from its mark, or else from which decoding reads as Chinese."""

import codecs
import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import ConfigError, InputError
from ..model.folder import Model, load_model
from ..text.codes import HAN
from ..text.encodings.charset import Charset, codec_named, looks_binary

# UTF-32 comes first because its little-endian mark starts with UTF-16's.
_MARKED = (
    Charset("utf-32-le", codecs.BOM_UTF32_LE),
    Charset("utf-32-be", codecs.BOM_UTF32_BE),
    Charset("utf-8", codecs.BOM_UTF8),
    Charset("utf-16-le", codecs.BOM_UTF16_LE),
    Charset("utf-16-be", codecs.BOM_UTF16_BE),
    Charset("gb18030", "\ufeff".encode("gb18030")),
)
_UTF_16 = ("utf-16-le", "utf-16-be")
_UNMARKED = ("utf-8", "gb18030", "cp950", *_UTF_16)
_OTHER_FILES = {
    b"%PDF-": "a PDF file, not text. Its name must end in .pdf.",
    b"PK\x03\x04": (
        "a ZIP archive, not text. An Office file's name must end in .docx, .xlsx or .pptx."
    ),
    b"\xd0\xcf\x11\xe0": (
        "an old or password-protected Office file. Save it as a plain .docx, .xlsx or .pptx."
    ),
    b"\x1f\x8b\x08": "a gzip file, not text. Unpack it, or pipe it in.",
    b"{\\rtf": "an RTF file, which cannot be checked. Save it as .docx.",
}

_SAMPLE_BYTES = 4096
# An even number of bytes goes, so that UTF-16 stays in step.
_LONG_ASCII = re.compile(rb"(?<=[\t-~]{2})(?:[\t-~]{2}){8,}+")
_CHINESE = re.compile(f"[{HAN}，。、；：？！“”‘’「」『』（）《》〈〉【】—…·]+")
_ORDINARY = re.compile("[\t\n\r -~\u3000\uff01-\uff5e]")
_CONTROL = re.compile("[\0-\x08\x0e-\x19\x1c-\x1f]")
_BEYOND_TWO_BYTES = re.compile("[^\0-\u07ff]")
# Codes that look like GBK or Big5, with their own letters and the share that those have in a text.
_NEIGHBOURS = (("euc_kr", "[가-힣]", 0.9), ("euc_jp", "[ぁ-ヺ]", 0.3), ("cp932", "[ぁ-ヺ]", 0.3))

# Log10 probabilities of a character.
_ORDINARY_SCORE = -1.5
_ODD_SCORE = -7.0
_POOREST_CHINESE = -5.2
_DOUBTFUL_CHINESE = -3.8
_FLUENT_CHINESE = -3.0
# The best reading must be a hundred times as likely as the next.
_MARGIN = 2.0
# Fewer characters than this say little of their encoding.
_ENOUGH = 8


class _Reading(NamedTuple):
    score: float
    # The mean score of the characters that are not ASCII.
    fluency: float
    charset: Charset


def decode(data: bytes, encoding: str | None = None, *, model: Model | None = None) -> str:
    """Return a file's text, less its byte-order mark, with its line ends as they are.

    This is for files that are only read, such as lists of rare names: they need not read well.
    Raises an InputError, worded to follow "<file name>: ", for a binary, damaged or ambiguous file.
    """
    charset = detect(data, encoding, model=model, is_prose=False)
    return charset.read(data[len(charset.bom) :])


def detect(
    data: bytes,
    encoding: str | None = None,
    *,
    model: Model | None = None,
    final: bool = True,
    is_prose: bool = True,
    declared: str | None = None,
) -> Charset:
    """Return the encoding of a file's bytes, or of its first bytes unless `final`.

    `declared` is the encoding that the file itself names. It may have outlived a conversion.
    """
    codec = codec_named(encoding) if encoding else None
    for signature, description in _OTHER_FILES.items():
        if data.startswith(signature):
            raise InputError(f"this is {description}")
    for charset in _MARKED:
        if data.startswith(charset.bom):
            return charset
    if codec == "utf-16":
        return _readings(data, _UTF_16, model or load_model(), final)[0].charset
    if codec:
        return Charset("utf-32-le" if codec == "utf-32" else codec)
    if declared and (named := _as_declared(data, declared, model or load_model())):
        return named

    utf_8 = _text(Charset("utf-8"), data, final)
    if utf_8 is not None and _is_surely_utf_8(utf_8):
        return Charset("utf-8")
    model = model or load_model()
    if utf_8 is not None and "\0" not in utf_8:
        # A few words of GBK can be valid UTF-8 by chance: 学习 is "ѧϰ".
        best = _readings(data, _UNMARKED, model, final)[0]
        is_chinese = best.fluency > _FLUENT_CHINESE and _text(best.charset, data, final)
        return best.charset if is_chinese else Charset("utf-8")
    return _guess(data, model, final, is_prose)


def big5_of(data: bytes, final: bool) -> Charset:
    """Return Big5, with HKSCS only if the bytes need it: not every reader of Big5 knows HKSCS."""
    try:
        codecs.getincrementaldecoder("cp950")().decode(data, final)
    except UnicodeDecodeError:
        return Charset("big5hkscs")
    return Charset("cp950")


def _as_declared(data: bytes, name: str, model: Model) -> Charset | None:
    """Return the encoding of that name, unless the bytes are plainly in another."""
    try:
        charset = Charset(codec_named(name), repertoire=codecs.lookup(name).name)
    except ConfigError:
        if _is_surely_utf_8(_text(Charset("utf-8"), data, True) or "\0"):
            return None
        raise InputError(
            f"it declares the encoding {name}, which cannot be read. Convert it to UTF-8, "
            "or name another with --encoding."
        ) from None
    text, utf_8 = _text(charset, data, True), _text(Charset("utf-8"), data, True)
    if text is None or text == utf_8:
        return charset if text else None
    if charset.codec.startswith("utf") or (utf_8 and _is_surely_utf_8(utf_8)):
        return None
    best = _readings(data, _UNMARKED, model, True)[0]
    other = _text(best.charset, data, True) or ""
    is_chinese = best.fluency > _DOUBTFUL_CHINESE and len(_ORDINARY.sub("", other)) >= _ENOUGH
    return None if is_chinese and other != text else charset


def _is_surely_utf_8(text: str) -> bool:
    if looks_binary(text):
        return False
    return bool(_BEYOND_TWO_BYTES.search(text)) or (text.isascii() and not _CONTROL.search(text))


def _guess(data: bytes, model: Model, final: bool, is_prose: bool) -> Charset:
    readings = _readings(data, _UNMARKED, model, final)
    best, second, *_ = readings
    is_poor = best.fluency < _POOREST_CHINESE
    has_controls = b"\0" in data or _CONTROL.search(data[:_SAMPLE_BYTES].decode("latin-1"))
    if (is_poor and has_controls) or (b"\0" in data and best.charset.codec not in _UTF_16):
        raise InputError("this is a binary file, not text.")
    valid = [
        r for r in readings if r.charset.codec not in _UTF_16 and _text(r.charset, data, final)
    ]
    if is_poor and valid and not is_prose:
        best, second, *_ = *valid, best._replace(score=-math.inf)
    elif is_poor or (best.fluency < _DOUBTFUL_CHINESE and _is_japanese_or_korean(data)):
        raise InputError(
            "this does not read as Chinese in UTF-8, UTF-16, GB18030 or Big5. "
            "Name its encoding with --encoding, or save it as UTF-8."
        )
    if best.score - second.score < _MARGIN and _text(second.charset, data, final):
        raise InputError(
            f"the encoding is ambiguous: it could be {best.charset.label} or "
            f"{second.charset.label}. Name it with --encoding, or save the file as UTF-8."
        )
    return best.charset


def _is_japanese_or_korean(data: bytes) -> bool:
    for codec, letters, share in _NEIGHBOURS:
        text = _ORDINARY.sub("", _text(Charset(codec), data[:_SAMPLE_BYTES], final=False) or "")
        if len(text) >= _ENOUGH and len(re.findall(letters, text)) >= share * len(text):
            return True
    return False


def _readings(data: bytes, candidates: Sequence[str], model: Model, final: bool) -> list[_Reading]:
    """Rank the decodings. One with bad bytes competes too: the file may be damaged."""
    sample = _LONG_ASCII.sub(b"", data)[:_SAMPLE_BYTES]
    readings = []
    for codec in candidates:
        charset = big5_of(data, final) if codec == "cp950" else Charset(codec)
        text = charset.decode_loosely(sample)
        runs = _CHINESE.findall(text)
        ordinary = len(_ORDINARY.findall(text))
        odd = len(text) - ordinary - sum(map(len, runs))
        score = odd * _ODD_SCORE + sum(map(model.log_probability, _folded(runs, model)))
        fluency = score / max(len(text) - ordinary, 1)
        readings.append(_Reading(score + ordinary * _ORDINARY_SCORE, fluency, charset))
    return sorted(readings, key=lambda reading: -reading.score)


def _folded(runs: list[str], model: Model) -> list[str]:
    return model.folding.fold("\n".join(runs)).split("\n")


def _text(charset: Charset, data: bytes, final: bool) -> str | None:
    try:
        return charset.decode(data, final=final)
    except UnicodeDecodeError:
        return None
