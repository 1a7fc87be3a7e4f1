"""The sizes beyond which a context is refused."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...errors import ConfigError
from ...formats.document_types import DOCUMENT_SUFFIXES
from ...formats.limits import MEGABYTE

if TYPE_CHECKING:
    from .files import File

# Sizes are known before any file is read. Most of an Office or PDF file's bytes are pictures.
TEXT_FILES = 100 * MEGABYTE
DOCUMENT_FILES = 1024 * MEGABYTE
CHARACTERS = 35_000_000

_REMEDY = "Name the folders that matter most, or `exclude` data and generated files."


def require_few_bytes(files: Sequence["File"]) -> None:
    """Raise a ConfigError if a context's files are too large together."""
    texts = [file for file in files if file.file_type not in DOCUMENT_SUFFIXES]
    documents = [file for file in files if file.file_type in DOCUMENT_SUFFIXES]
    for group, limit, what in ((texts, TEXT_FILES, "text"), (documents, DOCUMENT_FILES, "office")):
        if (size := sum(file.status.st_size for file in group)) > limit:
            largest = max(group, key=lambda file: file.status.st_size)
            raise ConfigError(
                f"`context` has {size / MEGABYTE:,.1f} MB of {what} files, and the limit is "
                f"{limit // MEGABYTE:,} MB. The largest is {largest.name}. {_REMEDY}"
            )


def require_few_characters(key: str, characters: int) -> None:
    """Raise a ConfigError if the setting `context` or `context_texts` has too much prose."""
    if characters > CHARACTERS:
        raise ConfigError(
            f"`{key}` is past the limit of {CHARACTERS:,} characters. Give the texts that "
            "matter most."
        )
