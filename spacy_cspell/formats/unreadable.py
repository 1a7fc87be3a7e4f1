"""Files that no format reads as their names say, and what to do with each."""

import json
import re
from functools import cache
from pathlib import PurePath

from ..errors import InputError

_OTHER_FILES = {
    ".doc": "an old Word file. Save it as .docx",
    ".xls .xlt .xlsb": "an Excel file in a binary format. Save it as .xlsx",
    ".ppt .pps": "an old PowerPoint file. Save it as .pptx",
    ".wps .wpt": "a WPS Writer file. In WPS, save it as .docx",
    ".et .ett": "a WPS Spreadsheets file. In WPS, save it as .xlsx",
    ".dps .dpt": "a WPS Presentation file. In WPS, save it as .pptx",
    ".odt .ott .fodt": "an OpenDocument text. In LibreOffice, save it as .docx",
    ".ods .ots .fods": "an OpenDocument spreadsheet. In LibreOffice, save it as .xlsx",
    ".odp .otp .fodp": "an OpenDocument presentation. In LibreOffice, save it as .pptx",
    ".pages": "a Pages document. Export it as .docx",
    ".numbers": "a Numbers spreadsheet. Export it as .xlsx",
    ".epub": "an EPUB book, which is a ZIP archive. Unzip it, and check the .xhtml files in it",
    ".mobi .azw3": "a Kindle book. Convert it to .docx or .txt",
    ".ofd .caj .xps": "a document of fixed pages. Export it as PDF, or check what it was made from",
    ".mo .gmo": "a compiled gettext catalogue. Check the .po file that it was made from",
}
_ADVICE = {suffix: advice for row, advice in _OTHER_FILES.items() for suffix in row.split()}
# Markup and code that Pygments does not know by name.
_MARKUP_SUFFIXES = (
    ".adoc .asciidoc .textile .wiki .mediawiki .creole .pod .texi .texinfo .dtx .sty .cls .rnw "
    ".lyx .svg .xlf .xliff .dita .opml .plist .resx .ui .xaml .wxml .wxs .strings .arb .ftl .vm "
    ".ejs .erb .hbs .mustache .njk .j2 .jinja .jinja2 .liquid .tpl .tmpl .astro .svelte .cshtml "
    ".razor .shtml .mht .mhtml .eml .json5 .jsonc .conf .env .styl .mmd .puml .drawio .ttml .smi"
)
_CODE_START = re.compile(r"\s*+(?:#!|<[?!]|<[A-Za-z][^<>]*+>|\\documentclass|\{\s*+\")")
_ARRAY_START = re.compile(r"\s*+(\[[^\r\n]*+)")


def require_readable(name: str) -> None:
    """Raise an InputError with advice if a name is that of a file which must be converted first."""
    if advice := _ADVICE.get(PurePath(name).suffix.lower()):
        raise InputError(f"this is {advice}.")


def require_prose(name: str, head: str) -> None:
    """Raise an InputError if a file of no known type is code or markup, by its name or start."""
    path = PurePath(name)
    # A copy or a template keeps its type before its last suffix, as in index.md.bak.
    inner = PurePath(path.stem).suffix[1:].lower()
    is_copy = inner.isalpha() and inner != "txt" and _is_code_name(path.stem)
    if _is_code_name(path.name) or is_copy or _CODE_START.match(head):
        raise InputError(
            "this looks like code or markup that cannot be told from its prose, so it was not "
            "fixed. Name its type with --type, or use --type text to fix it as prose."
        )


def require_json_lines(head: str) -> None:
    """Raise an InputError if what should have a value on each line starts as one long array."""
    first = _ARRAY_START.match(head)
    if not first:
        return
    try:
        json.loads(first[1], parse_int=str, strict=False)
    except json.JSONDecodeError as error:
        if error.pos >= len(first[1].rstrip()):
            raise InputError(
                "this is one JSON array, not a JSON value on each line. Use --type json."
            ) from None
    except RecursionError:
        return


@cache
def _is_code_name(name: str) -> bool:
    from pygments.lexers import find_lexer_class_for_filename

    if PurePath(name).suffix.lower() in _MARKUP_SUFFIXES.split():
        return True
    return any(map(find_lexer_class_for_filename, (name, name.lower())))
