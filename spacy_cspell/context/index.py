"""From the settings `context` and `context_texts` to an index."""

import logging
from multiprocessing import parent_process

from ..configuration.context_files import ContextFiles
from ..model.folder import Model
from ..project import Project, Sentences
from ..text.printable import printable
from . import limits
from .counts import Counts

_NOTICES_SHOWN = 10

_log = logging.getLogger("spacy_cspell")


def project_of(context: object, texts: list[str], model: Model) -> Project | None:
    """Return the index of both settings together, or None if both are empty."""
    limits.require_few_characters("context_texts", sum(map(len, texts)))
    counts = read_context(context, model)
    if not texts:
        return counts.project(model) if counts else None
    sentences = Sentences.of(texts, model)
    return Project.of(
        Sentences.joined([counts.sentences(model), sentences]) if counts else sentences
    )


def read_context(value: object, model: Model) -> Counts | None:
    """Return the counts of a `context` setting. `Checker` takes them in place of the paths."""
    if isinstance(value, Counts):
        return value
    context = ContextFiles.parse(value)
    if not context.paths:
        return None
    from .reader import Reader  # With the formats of files, which few checkers need.

    reader = Reader(context, model)
    project = reader.project()
    # A worker's parent has said the same.
    if not parent_process():
        for notice in reader.notices[:_NOTICES_SHOWN]:
            _log.warning("%s", printable(notice))
        if more := len(reader.notices[_NOTICES_SHOWN:]):
            _log.warning("The context has %d more like these.", more)
    return Counts(project.sentences, model.alphabet.symbols, project)
