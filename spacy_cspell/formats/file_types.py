"""The types of file, the names that they go by, and how each writes a comment."""

from pathlib import PurePath
from pkgutil import resolve_name
from typing import NamedTuple

from .base import TextFormat
from .code.languages import LANGUAGES, WITH_FIELDS
from .document_types import DOCUMENT_SUFFIXES, EXCEL, WORD
from .markup.switches import Comment


class _Type(NamedTuple):
    # Its module is imported only when a file needs it.
    reader: str
    suffixes: str
    comment: Comment | None = None


_HTML_COMMENT = Comment("<!-- ", " -->")
_TEXT_TYPES = {
    "text": _Type("plain:PlainText", ".txt .text"),
    "raw": _Type("plain:RawText", ""),
    "markdown": _Type(
        "markdown.document:Markdown", ".md .markdown .mdown .mkd .qmd .rmd", _HTML_COMMENT
    ),
    "mdx": _Type("markdown.document:Mdx", ".mdx", Comment("{/* ", " */}")),
    "html": _Type("markup.web_page:WebPage", ".html .htm .xhtml", _HTML_COMMENT),
    "srt": _Type("subtitles:SubRip", ".srt"),
    "vtt": _Type("subtitles:WebVtt", ".vtt", Comment("NOTE ", "\n", goes_above=True)),
    "ass": _Type("subtitles:SubStation", ".ass .ssa", Comment("{", "}")),
    "jsonl": _Type("data.json_text:JsonLines", ".jsonl .ndjson"),
    "json": _Type("data.json_text:Json", ".json"),
    "csv": _Type("data.table:Csv", ".csv"),
    "tsv": _Type("data.table:Tsv", ".tsv .tab"),
    "latex": _Type("latex.document:Latex", ".tex .ltx .latex", Comment("% ")),
    "rst": _Type(
        "rst.document:RestructuredText", ".rst .rest", Comment(".. ", "\n", goes_above=True)
    ),
    "po": _Type("data.gettext:Gettext", ".po .pot", Comment("# ", goes_above=True)),
    "ipynb": _Type("code.notebook:Notebook", ".ipynb"),
}
FILE_TYPES = (*_TEXT_TYPES, *DOCUMENT_SUFFIXES, *LANGUAGES)
TYPES_WITH_FIELDS = ("jsonl", "json", "csv", "tsv", "po", EXCEL, *WITH_FIELDS)
MARKDOWN_TYPES = ("markdown", "mdx")
_TYPE_OF_NAME = {
    **{suffix: name for name, row in _TEXT_TYPES.items() for suffix in row.suffixes.split()},
    **{suffix: name for name, row in DOCUMENT_SUFFIXES.items() for suffix in row.split()},
    **{suffix: name for name, row in LANGUAGES.items() for suffix in row[0].split()},
}
# No new type may join these, or `fix --in-place` on a folder would reach more than it used to.
_IN_FOLDERS = ("text", *MARKDOWN_TYPES, "html", "srt", "vtt", "ass", "jsonl", "csv", "tsv", WORD)


def type_of(name: str) -> str | None:
    """Return the type that a file's name suggests, if any."""
    path = PurePath(name.lower())
    # Sphinx publishes its sources under such names.
    if path.name.endswith(".rst.txt"):
        return "rst"
    return _TYPE_OF_NAME.get(path.name) or _TYPE_OF_NAME.get(path.suffix)


def is_taken_from_folders(name: str) -> bool:
    """Say whether a folder stands for a file of this name without being told to include it."""
    return _TYPE_OF_NAME.get(PurePath(name).suffix.lower()) in _IN_FOLDERS


def text_format(file_type: str, fields: tuple[str, ...]) -> TextFormat:
    """Return the format of a type of text file."""
    if file_type in LANGUAGES:
        from .code.source import SourceCode

        return SourceCode(fields, file_type)
    format_class: type[TextFormat] = resolve_name(f"{__package__}.{_TEXT_TYPES[file_type].reader}")
    return format_class(fields)


def comment_of(file_type: str) -> Comment | None:
    """Return how a type writes a comment that switches the checker off, if it has comments."""
    if file_type in LANGUAGES:
        return LANGUAGES[file_type][1]
    return _TEXT_TYPES[file_type].comment if file_type in _TEXT_TYPES else None
