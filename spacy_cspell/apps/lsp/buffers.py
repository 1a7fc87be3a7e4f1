"""A text that is open in the editor, and how it is read."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from io import BytesIO
from pathlib import Path
from urllib.parse import quote

from lsprotocol import types
from pygls.uris import to_fs_path, urlparse

from ...formats.blocks import read_blocks
from ...formats.file_types import FILE_TYPES, type_of
from ...formats.passage import Passage
from .positions import Positions

# Editors' names for the types that they do not call as we do.
_TYPE_OF_LANGUAGE = {
    "plaintext": "text",
    **dict.fromkeys(["gfm", "pandoc", "quarto", "rmd"], "markdown"),
    **dict.fromkeys(["xhtml", "mhtml", "htmldjango"], "html"),
    **dict.fromkeys(["tex", "plaintex"], "latex"),
    **dict.fromkeys(["sh", "shellscript", "zsh"], "bash"),
    **{"restructuredtext": "rst", "markdown.mdx": "mdx", "ssa": "ass", "cs": "csharp"},
    **{"c-sharp": "csharp", "javascriptreact": "jsx", "typescriptreact": "tsx"},
    **{"dockerfile": "docker", "makefile": "make", "ps1": "powershell", "proto": "protobuf"},
}
_HALF_A_PAIR = re.compile("[\ud800-\udfff]")


@dataclass(frozen=True)
class Buffer:
    """One version of an open text."""

    uri: str
    language: str
    # What the editor counts in a position: `utf-8`, `utf-16` or `utf-32`.
    encoding: str
    version: int
    text: str

    @property
    def path(self) -> Path | None:
        """Its file, unless it has never been saved or is a notebook's cell."""
        path = to_fs_path(self.uri)
        return Path(path) if path else None

    @property
    def home(self) -> Path | None:
        """The file whose settings hold for it, also if it is an old version or a cell of that."""
        scheme, _, path, _, query, _ = urlparse(self.uri)
        if scheme == "git":
            # VS Code adds a suffix to some of these paths, and keeps the real one in the query.
            with suppress(ValueError, KeyError, TypeError):
                return Path(json.loads(query)["path"])
        if scheme == "file" or not path.startswith("/"):
            return self.path
        return Path(to_fs_path(f"file://{quote(path)}") or path)

    @property
    def name(self) -> str:
        """What to call it in a message."""
        return urlparse(self.uri)[2].rpartition("/")[2] or self.uri

    @property
    def file_type(self) -> str | None:
        """Its type, if anything says. A file's name comes first, as it does for `check`."""
        by_name = type_of(self.name)
        by_language = _TYPE_OF_LANGUAGE.get(self.language, self.language)
        if by_language not in FILE_TYPES or (self.path and by_name):
            return by_name
        return by_language

    def after(self, changes: types.DidChangeTextDocumentParams) -> "Buffer":
        """Return the next version."""
        text = self.text
        for change in changes.content_changes:
            start, end = 0, len(text)
            if isinstance(change, types.TextDocumentContentChangePartial):
                offset = Positions(text, self.encoding).offset
                start, end = offset(change.range.start), offset(change.range.end)
            text = text[:start] + change.text + text[end:]
        return replace(self, version=changes.text_document.version, text=text)

    def open(self) -> Passage:
        """Find its prose. Raises an InputError."""
        # U+FFFD is as long as a lone surrogate in every encoding of positions.
        data = BytesIO(_HALF_A_PAIR.sub("\ufffd", self.text).encode())
        blocks = read_blocks(data, self.file_type or "text", encoding="utf-8", whole=True)
        return next(blocks).open()
