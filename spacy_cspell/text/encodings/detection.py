"""Finding a file's encoding: by its mark, by a name that is given, or else by chardet."""

import codecs
import re
from collections.abc import Callable

from ...errors import ConfigError, InputError
from .charset import Charset, codec_named, looks_binary

Choose = Callable[[dict[Charset, str]], Charset]

# UTF-32 comes first because its little-endian mark starts with UTF-16's.
_MARKED = ("utf-32-le", "utf-32-be", "utf-8", "utf-16-le", "utf-16-be", "gb18030")
_GB, _BIG5 = Charset("gb18030"), Charset("big5hkscs")
_UNMARKED = (_GB.codec, _BIG5.codec, "utf-16-le", "utf-16-be")
# These compete only so that they are not taken for Chinese.
_FOREIGN = ("cp932", "euc_jis_2004", "cp949", "cp1252", "cp874", "koi8-r")
# Ten right characters get about 0.15, and a wrong reading seldom 0.02.
_LEAST_CONFIDENCE, _SURE = 0.02, 0.1
# A word or two of Chinese seldom pass for another language with this much.
_SURELY_FOREIGN = 0.15
_SAMPLE_BYTES = 4096
# ASCII would dilute the confidence, and chardet would believe a page's stale `charset`.
# An even number of bytes goes, so that UTF-16 stays in step.
_ASCII_RUN = re.compile(rb"(?<=[\t-~])(?:[\t-~]{2})++")
# A lone word of GBK can be valid UTF-8 by chance: 学习 is "ѧϰ".
_ALSO_GBK = re.compile(rb"(?:[\0-@]*+[\xc4-\xd7][\xa1-\xbf])++[\0-@]*+")
# Four Han characters in a row show a file to be UTF-8, so that its damage is named by line.
_UTF_8_HAN = re.compile(rb"(?:[\xe4-\xe9][\x80-\xbf]{2}){4}")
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


def decode(data: bytes, encoding: str | None = None) -> str:
    """Return a file's text, less its byte-order mark, with its line ends as they are.

    Raises an InputError, worded to follow "<file name>: ", for a binary, damaged or ambiguous file.
    """
    charset = detect(data, encoding)
    return charset.read(data[len(charset.bom) :])


def detect(
    data: bytes,
    encoding: str | None = None,
    *,
    final: bool = True,
    declared: str | None = None,
    choose: Choose | None = None,
) -> Charset:
    """Return the encoding of a file's bytes, or of its first bytes unless `final`.

    `declared` is the encoding that the file itself names. It may have outlived a conversion.
    `choose` picks in chardet's place from what the bytes spell as GB18030 and as Big5.
    """
    codec = codec_named(encoding) if encoding else None
    for signature, description in _OTHER_FILES.items():
        if data.startswith(signature):
            raise InputError(f"this is {description}")
    for marked in _MARKED:
        if data.startswith(mark := "\ufeff".encode(marked)):
            return Charset(marked, mark)
    if codec in ("utf-16", "utf-32"):
        # A character's high byte varies less than its low one.
        width = 2 if codec == "utf-16" else 4
        is_big_endian = len(set(data[::width])) < len(set(data[width - 1 :: width]))
        return Charset(f"{codec}-{'be' if is_big_endian else 'le'}")
    if codec:
        return Charset(codec)
    utf_8 = Charset("utf-8")
    is_utf_8 = _reads(utf_8, data, final) and not _ALSO_GBK.fullmatch(data)
    if (is_utf_8 and not (declared and data.isascii())) or _UTF_8_HAN.search(data):
        return utf_8
    named = _declared(declared) if declared else None
    return _guess(data, named if named and _reads(named, data, final) else None, choose)


def _guess(data: bytes, presumed: Charset | None, choose: Choose | None) -> Charset:
    """Ask chardet. Only a sure answer that reads otherwise overrules a presumed encoding."""
    import chardet

    # chardet would take a log's colour codes for a sign of a binary file.
    sample = _ASCII_RUN.sub(b"", data)[:_SAMPLE_BYTES].replace(b"\x1b", b" ")
    # One code that Python lacks would make chardet rule its encoding out.
    for charset in (_BIG5, _GB):
        if b"\0" not in sample and _reads(charset, sample, final=False):
            sample = charset.decode(sample, final=False).encode(charset.codec, "ignore")
    best, *others = chardet.detect_all(
        sample,
        ignore_threshold=True,
        include_encodings=_UNMARKED + _FOREIGN,
        compat_names=False,
        no_match_encoding=None,
        empty_input_encoding=None,
    )
    codec, confidence = best["encoding"] or "", best["confidence"]
    # chardet has one name for every Big5, and not every reader of Big5 knows HKSCS.
    big5 = _BIG5 if "\ufffd" in data.decode("cp950", "replace")[:-1] else Charset("cp950")
    # A few words of UTF-8 get this far if they have a NUL.
    is_other = b"\0" in data or (codec in _FOREIGN and confidence >= _SURELY_FOREIGN)
    if choose and not is_other and (valid := [c for c in (_GB, big5) if _reads(c, data)]):
        return choose({c: c.decode(data) for c in valid})
    least = _SURE if presumed else _LEAST_CONFIDENCE
    if codec in _UNMARKED and confidence >= max([least, *(2 * o["confidence"] for o in others)]):
        guess = big5 if codec == _BIG5.codec else Charset(codec)
        if not presumed or presumed.decode_loosely(data) != guess.decode_loosely(data):
            return guess
    if presumed:
        return presumed
    if confidence and not codec:
        raise InputError("this is a binary file, not text, or UTF-16 with no byte-order mark.")
    remedy = "Save it as UTF-8" + ("" if choose else ", or name the encoding with --encoding")
    raise InputError(
        f"its encoding cannot be told: it may be short, damaged or not Chinese. {remedy}."
    )


def _declared(name: str) -> Charset:
    try:
        return Charset(codec_named(name), repertoire=codecs.lookup(name).name)
    except ConfigError:
        raise InputError(
            f"it declares the encoding {name}, which cannot be read. Convert it to UTF-8, "
            "or name another with --encoding."
        ) from None


def _reads(charset: Charset, data: bytes, final: bool = True) -> bool:
    try:
        return not looks_binary(charset.decode(data, final=final))
    except UnicodeDecodeError:
        return False
