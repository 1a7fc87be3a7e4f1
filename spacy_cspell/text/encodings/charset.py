"""One text encoding, used so that the bytes around a correction never change."""

import codecs
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from ...errors import ConfigError, InputError
from ..lines import count_lines

_LABELS = {"cp950": "Big5", "big5hkscs": "Big5-HKSCS"}
# What people call GB2312 or Big5 is nearly always Windows' larger set.
_SUPERSETS = {"gb2312": "gbk", "big5": "cp950"}
_OTHER_BIG5 = {"cp950": "big5hkscs", "big5hkscs": "cp950"}
_BIG5_CODE = re.compile(rb"[\x81-\xfe][\x40-\x7e\xa1-\xfe]")
_ODD_CODES = "spacy-cspell-odd-codes"
_PRIVATE_PLANE = 0x100000


class Replacement(NamedTuple):
    """Replace `text[start:end]`."""

    start: int
    end: int
    replacement: str


@dataclass(frozen=True)
class Charset:
    """A stateless Python codec, and the byte-order mark that the file starts with."""

    codec: str
    bom: bytes = b""
    # The codec that the file names, if its readers take no character beyond that.
    repertoire: str = ""

    @property
    def label(self) -> str:
        """The name that people know it by."""
        return _LABELS.get(self.codec, (self.repertoire or self.codec).upper())

    @property
    def _wide(self) -> str:
        """The codec to read with. GB18030 has every code of GBK, and the ones that people add."""
        return "gb18030" if self.codec == "gbk" else self.codec

    def decode(self, data: bytes, *, final: bool = True) -> str:
        """Decode bytes that follow the mark. Unless `final`, they may stop in mid-character."""
        return codecs.getincrementaldecoder(self._wide)(_ODD_CODES).decode(data, final)

    def decode_loosely(self, data: bytes) -> str:
        """Decode, with U+FFFD for any bad bytes."""
        return data.decode(self._wide, "replace")

    def read(self, data: bytes, *, final: bool = True, first_line: int = 1) -> str:
        """Decode, raising an InputError that names the line of any bad bytes."""
        try:
            text = self.decode(data, final=final)
        except UnicodeDecodeError as error:
            line = first_line + count_lines(self.decode_loosely(data[: error.start]))
            raise InputError(
                f"line {line} is not valid {self.label} (byte 0x{data[error.start]:02X}). "
                "The file is damaged or in another encoding: see --encoding."
            ) from None
        if looks_binary(text):
            raise InputError("this is a binary file, not text: it holds NUL characters.")
        return text

    def encode(self, text: str) -> bytes:
        """Encode, with no mark."""
        return text.encode(self._wide, _ODD_CODES)

    def can_write(self, text: str) -> bool:
        """Say whether the text would read back as itself."""
        try:
            # The codes of a larger set are read, but a correction never brings one in.
            strict = self.repertoire or (self.codec if self.codec in _SUPERSETS.values() else "")
            return self.decode(text.encode(strict) if strict else self.encode(text)) == text
        except UnicodeError:
            return False

    def patch(self, data: bytes, text: str, edits: Iterable[Replacement]) -> bytes:
        """Apply ordered edits of `text` to the bytes that it came from.

        Big5 has two codes for some characters, so encoding the whole text again would change them.
        """
        patched, expected = [], []
        position = byte = 0
        for start, end, replacement in edits:
            kept_end = byte + len(self.encode(text[position:start]))
            patched += [data[byte:kept_end], self.encode(replacement)]
            expected += [text[position:start], replacement]
            position, byte = end, kept_end + len(self.encode(text[start:end]))
        result = b"".join([*patched, data[byte:]])
        if self.read(result) != "".join([*expected, text[position:]]):
            raise InputError(f"the corrections cannot be written safely in {self.label}.")
        return result


def looks_binary(text: str) -> bool:
    """Say whether a text has more NULs than the stray ones that database exports hold."""
    return text.count("\0") > (len(text) + 980) // 1000


def codec_named(name: str) -> str:
    """Return Python's name for an encoding that the user gave."""
    try:
        codec = codecs.lookup(name).name
        "a".encode(codec)
    except (LookupError, ValueError):
        raise ConfigError(
            f"Unknown encoding {name!r}. Try utf-8, utf-16, gb18030, big5 or big5-hkscs."
        ) from None
    if codec.startswith(("iso2022", "hz", "utf-7", "idna", "punycode")) or "escape" in codec:
        raise ConfigError(f"The encoding {name!r} is not supported. Convert the file to UTF-8.")
    return _SUPERSETS.get(codec, codec.removesuffix("-sig"))


def _keep_odd_code(error: UnicodeError) -> tuple[str | bytes, int]:
    """Read a code that real files have and Python's codec lacks, or write it back.

    A code in neither of Python's Big5s stands as a private character. Windows' € in GBK stands
    as a surrogate, since GB18030 would write € back as two bytes.
    """
    if isinstance(error, UnicodeDecodeError):
        pair = bytes(error.object[error.start : error.start + 2])
        if error.encoding == "gb18030" and pair[0] == 0x80:
            return "\udc80", error.start + 1
        if error.encoding in _OTHER_BIG5 and _BIG5_CODE.fullmatch(pair):
            with suppress(UnicodeError):
                if len(char := pair.decode(_OTHER_BIG5[error.encoding])) == 1:
                    return char, error.start + 2
            return chr(_PRIVATE_PLANE + int.from_bytes(pair)), error.start + 2
    elif isinstance(error, UnicodeEncodeError):
        char = error.object[error.start]
        if error.encoding == "gb18030" and char == "\udc80":
            return b"\x80", error.start + 1
        if error.encoding in _OTHER_BIG5:
            if ord(char) >= _PRIVATE_PLANE:
                return (ord(char) - _PRIVATE_PLANE).to_bytes(2), error.start + 1
            return char.encode(_OTHER_BIG5[error.encoding]), error.start + 1
    raise error


codecs.register_error(_ODD_CODES, _keep_odd_code)
