"""From the settings `context` and `context_texts` to an index."""

import logging
from multiprocessing import parent_process

from ...engine.project import Project, Sentences, Tally
from ...engine.project.counts import Counts
from ...model.folder import Model
from ...text.printable import printable
from ..configuration.context_files import ContextFiles, parse_context_texts
from . import limits

_NOTICES_SHOWN = 10

_log = logging.getLogger("spacy_cspell")


def project_of(context: object, texts: object, model: Model) -> Project | None:
    """Return the index of both settings together, or None if both are empty."""
    parts = [part for part in (read_context(context, model), read_texts(texts, model)) if part]
    if not parts:
        return None
    whole = [part for part in parts if isinstance(part, Counts)]
    if len(whole) == 1:
        project = whole[0].project(model)
    else:
        project = Project.of(Sentences.joined([part.sentences(model) for part in whole]))
    for part in parts:
        if isinstance(part, Tally):
            project = part.added_to(project, model)
    return project


def read_texts(value: object, model: Model) -> Counts | Tally | None:
    """Return the counts of a `context_texts` setting. `Checker` takes them in its place."""
    if isinstance(value, Counts | Tally):
        return value
    texts = parse_context_texts(value)
    limits.require_few_characters("context_texts", sum(map(len, texts)))
    return Counts(Sentences.of(texts, model), model.alphabet.symbols) if texts else None


def read_context(value: object, model: Model) -> Counts | Tally | None:
    """Return the counts of a `context` setting. `Checker` takes them in place of the paths."""
    if isinstance(value, Counts | Tally):
        return value
    context = ContextFiles.parse(value)
    if not context.paths:
        return None
    from .reader import ContextReader  # With the formats of files, which few checkers need.

    reader = ContextReader(context, model)
    project = reader.project()
    # A worker's parent has said the same.
    if not parent_process():
        for notice in reader.notices[:_NOTICES_SHOWN]:
            _log.warning("%s", printable(notice))
        if more := len(reader.notices[_NOTICES_SHOWN:]):
            _log.warning("The context has %d more like these.", more)
    return Counts(project.sentences, model.alphabet.symbols, project)
