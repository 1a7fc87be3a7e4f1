"""Why some text of a file is not read, and how to have it read."""

from enum import Enum

_RAW = "check it with --type raw"
_COPY = "copy it into ordinary text"


class Unread(Enum):
    """A reason with no advice is for what nobody takes for the file's Chinese prose."""

    CODE = "code or formulas", _RAW
    STRINGS = "code and its strings", _RAW
    MARKUP = "markup", _RAW
    COMMENTS = "comments", _RAW
    METADATA = "metadata", _RAW
    OUTPUTS = "outputs and metadata", _RAW
    ORIGINALS = "source strings and comments", _RAW
    KEYS = "keys and headings", _RAW
    OTHER_FIELDS = "fields that --field does not name", 'name its fields, or give --field "*"'
    INVALID_ROWS = "rows that are not valid", f"mend the rows, or {_RAW}"
    NO_SPELLCHECK = 'elements with spellcheck="false"', "remove that attribute"
    SWITCHED_OFF = "text that a comment switches off", "remove the `spacy-cspell:` comment"
    # Found in any format's prose.
    EMBEDDED_CODE = "code inside text", f"{_RAW}, as a text file"
    ADDRESSES = "paths, addresses and inline code", f"{_RAW}, as a text file"
    OTHER_LANGUAGE = "text tagged or headed as another language", "correct its tag or heading"
    ERRATA = "a column of mistakes", "name that column alone with --field, or change its heading"
    JAPANESE = "Japanese", ""
    # Office and PDF files.
    HIDDEN = "hidden text or sheets", "unhide it"
    UNPROOFED = "text marked “Do not check spelling”", "clear that mark in the language settings"
    CONTROLS = "locked controls and prompts", "unlock the controls"
    FORMULAS = "fields, formulas and their results", _COPY
    REMARKS = "reviewers' comments", _COPY
    OTHER_PARTS = "charts and other parts", _COPY
    DELETED = "deleted text", ""
    READINGS = "phonetic guides", ""
    TEMPLATES = "masters, layouts and properties", ""
    RUNNING_HEADS = "running heads and page numbers", ""

    def __init__(self, label: str, advice: str) -> None:
        self.label, self.advice = label, advice
