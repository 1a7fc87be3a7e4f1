"""Adding a finding's word to a project's allow-list."""

import os
from pathlib import Path

from ...errors import InputError
from ...finding import Finding
from ...formats.atomic import replacing
from ..word_lists.appending import addition
from ..word_lists.encoding import charset_of
from ..word_lists.tables import is_workbook
from .files import ALLOW_LIST_NAME, Config
from .project_settings import ProjectSettings, model_at

_WORD_CONTEXT = 8


def allow_list_of(config: Config, settings: ProjectSettings) -> Path:
    """Return the file that takes new words, which may not exist yet. Excel files take none."""
    texts = (path for path in settings.allow_files if not is_workbook(path))
    return next(texts, config.folder / ALLOW_LIST_NAME)


def word_around(settings: ProjectSettings, finding: Finding, text: str) -> str:
    """Return the word that a finding lies in: allowing a lone character would hide too much."""
    model = model_at(settings.model)
    before = text[max(finding.start - _WORD_CONTEXT, 0) : finding.start]
    after = text[finding.end : finding.end + _WORD_CONTEXT]
    right = finding.suggestions[0] if finding.suggestions else finding.text
    start, end = len(before), len(before) + len(right)
    words = model.lexicon.segment(model.folding.fold(before + right + after))
    left = max((start - low for low, high in words if low < start < high), default=0)
    more = max((high - end for low, high in words if low < end < high), default=0)
    if left + len(finding.text) + more < 2 or finding.text.isdigit():
        left, more = max(left, before[-1:].isalnum()), max(more, after[:1].isalnum())
    return before[len(before) - left :] + finding.text + after[:more]


def add_word(path: Path, word: str) -> None:
    """Add a line to a list, in the list's own layout, encoding and line ends."""
    data = path.read_bytes() if os.path.exists(path) else b""
    charset = charset_of(data)
    line = addition(charset.read(data[len(charset.bom) :]), word, path.suffix)
    if not charset.can_write(line):
        raise InputError(f"its encoding, {charset.label}, cannot write the word.")
    with replacing(path) as file:
        file.write(data + charset.encode(line))
