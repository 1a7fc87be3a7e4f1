"""Jupyter notebooks: Markdown cells, and the comments of code cells. Outputs are never read."""

import json
import re
from collections import defaultdict
from typing import Any

from pygments.lexers import find_lexer_class_by_name
from pygments.util import ClassNotFound

from ...errors import InputError
from ..coverage.reasons import Unread
from ..data.json_syntax import TOKEN, escape, escape_to_ascii, unescape
from ..data.json_text import JsonText
from ..embedded import Embedded, SourceSpan, unescaped
from ..markdown.document import Markdown
from ..markup.anchors import linked_anchors
from ..prose import Prose
from .languages import LANGUAGES
from .source import SourceCode

_ESCAPE = re.compile(r"\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.")
# A cell magic hands the cell to another language, or writes it to a file.
_OTHER_LANGUAGE = re.compile(r"\s*+%%(?!time|capture)")


class Notebook(JsonText):
    """A correction is written in escapes where the cell has them."""

    unread = Unread.OUTPUTS

    def extract(self, prose: Prose, offset: int) -> None:
        language = _language(_load(prose.source))
        cells = []
        for kind, parts in _cells(prose.source):
            is_ascii = all(prose.source[start:end].isascii() for start, end, _ in parts)
            cells.append((kind, Embedded(prose, parts, escape_to_ascii if is_ascii else escape)))
        markdown = Markdown(linked=linked_anchors("\n".join(cell.source for _, cell in cells)))
        for kind, cell in cells:
            cell.skip(0, len(cell.source), Unread.MARKUP if kind == "markdown" else Unread.STRINGS)
            if kind == "markdown":
                markdown.extract(cell, 0)
            elif kind == "code" and language and not _OTHER_LANGUAGE.match(cell.source):
                SourceCode(language=language).extract(cell, 0)
            prose.end_line()


def _load(source: str) -> dict[str, Any]:
    try:
        notebook = json.loads(source, parse_int=str)
    except json.JSONDecodeError as error:
        raise InputError(f"not a notebook: its JSON is not valid at line {error.lineno}.") from None
    except RecursionError:
        raise InputError("not a notebook: its JSON is nested too deeply.") from None
    if not isinstance(notebook, dict) or not isinstance(notebook.get("cells"), list):
        raise InputError("not a notebook of format 4: it has no cells. Save it again in Jupyter.")
    return notebook


def _language(notebook: dict[str, Any]) -> str | None:
    metadata = notebook.get("metadata")
    for section, key in ("language_info", "name"), ("kernelspec", "language"):
        table = metadata.get(section) if isinstance(metadata, dict) else None
        if isinstance(table, dict) and key in table:
            return _known_name(str(table[key]).lower())
    return "python"


def _known_name(name: str) -> str | None:
    """Kernels have names of their own for a language, some with a version: C#, C++17, ipython3."""
    name = name.rstrip("0123456789. ").replace("ipython", "python")
    try:
        aliases = find_lexer_class_by_name(name).aliases
    except ClassNotFound:
        return None
    return next((alias for alias in (name, *aliases) if alias in LANGUAGES), None)


def _cells(source: str) -> list[tuple[str, list[SourceSpan]]]:
    """Return each cell's type and the parts of its source."""
    kinds: dict[int, str] = {}
    parts: dict[int, list[SourceSpan]] = defaultdict(list)
    keys: list[str] = []
    cell = 0
    for token in TOKEN.finditer(source):
        if token["colon"]:
            keys[-1] = token["string"]
        elif token.group() == "{":
            keys.append("")
            cell += len(keys) == 2
        elif token.group() == "}":
            keys.pop()
        elif keys == ["cells", "cell_type"]:
            kinds[cell] = token["string"]
        elif keys == ["cells", "source"]:
            parts[cell] += unescaped(source, *token.span("string"), _ESCAPE, unescape)
    return [(kind, parts[cell]) for cell, kind in kinds.items()]
