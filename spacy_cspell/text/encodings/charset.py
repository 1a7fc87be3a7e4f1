"""One text encoding, used so that the bytes around a correction never change."""

import codecs
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from ...errors import ConfigError, InputError
from ..lines import count_lines
from .code_pages import EXTRAS, EXTRAS_OR_REPLACE

_LABELS = {"cp950": "Big5", "big5hkscs": "Big5-HKSCS"}
# What people call GB2312 or Big5 is nearly always Windows' larger set.
_SUPERSETS = {"gb2312": "gbk", "big5": "cp950"}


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
        return codecs.getincrementaldecoder(self._wide)(EXTRAS).decode(data, final)

    def decode_loosely(self, data: bytes) -> str:
        """Decode, with U+FFFD for any bad bytes."""
        return data.decode(self._wide, EXTRAS_OR_REPLACE)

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
        return text.encode(self._wide, EXTRAS)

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
