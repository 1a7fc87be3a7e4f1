"""The sentences that the glossary's weights are fitted on, all unseen by the language model."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatch
from random import Random

from ...engine.glossary.alike import TermLikenesses
from ...model.folder import Model
from ...text.document import Document
from ...text.sentences import split_sentences
from ..channel.error_model import count_errors, typed_by_people
from ..job import Job
from ..rankers.calibration import ERROR_SHARE
from ..sources.real_errors import PROOFREAD, Correction, read_corrections, read_proofread
from .drawing import Mention, MentionFinder
from .misspelling import Misspeller

MADE_UP = "made-up"
FOLDS = 4
_MISSPELT_SHARE = 0.015  # Of the mentions of a new name or term, on top of ordinary errors.
_RARE, _COINED_SHARE = -9.0, 0.35
_ROWS_A_PROJECT = 250


@dataclass(frozen=True)
class Sentence:
    """A sentence as written and, folded, as meant. Those of a project share a glossary."""

    origin: str
    project: str
    fold: int
    document: Document
    meant: str
    mentions: Sequence[Mention]
    weight: float = 1.0

    @property
    def has_error(self) -> bool:
        """Whether it was corrected."""
        return self.document.folded != self.meant


def read_sentences(job: Job, listed: Iterable[str]) -> tuple[list[Sentence], list[Model]]:
    """Return the sentences, and for each fold a model that has not counted its errors."""
    model, finder, config = job.model(), MentionFinder(listed), job.config["glossary"]
    counted = read_corrections(job.errors) + read_proofread(job.proofread)
    corrections = counted + list(_prose(job))
    # Where a set names no groups, neighbouring rows come from one source.
    projects = [c.group or f"{c.origin}/{n // _ROWS_A_PROJECT}" for n, c in enumerate(corrections)]
    fold_of = {name: n % FOLDS for n, (name, _) in enumerate(Counter(projects).most_common())}
    sentences = []
    for correction, project in zip(corrections, projects, strict=True):
        if correction.in_corpus or correction.origin in config["unread"]:
            continue
        for written, meant in _pairs(correction):
            document = Document.read(written, model.folding)
            meant = model.folding.fold(meant, document.traditional)
            mentions = list(finder.mentions(meant))
            sentence = Sentence(
                correction.origin, project, fold_of[project], document, meant, mentions
            )
            sentences.append(sentence)
    models = []
    for fold in range(FOLDS):
        others = (c for c, name in zip(counted, projects, strict=False) if fold_of[name] != fold)
        models.append(model.with_error_counts(count_errors(typed_by_people(job, others), model)))
    return sentences, models


def with_ordinary_errors(sentences: Sequence[Sentence]) -> list[Sentence]:
    """Weigh the sentences with an error so that they are as rare as in ordinary text."""
    wrong = sum(sentence.has_error for sentence in sentences)
    weight = ERROR_SHARE / (1 - ERROR_SHARE) * (len(sentences) - wrong) / max(wrong, 1)
    return [replace(each, weight=weight) if each.has_error else each for each in sentences]


def made_up(
    sentences: Sequence[Sentence], model: Model, alike: TermLikenesses, count: int, seed: int
) -> list[Sentence]:
    """Return right sentences with a new name or term misspelt, which is their only mention."""
    random, misspeller = Random(seed), Misspeller(model, alike, seed)
    places = [(s, m) for s in sentences if not s.has_error for m in s.mentions if m.is_new]
    chosen = random.sample(places, min(count, len(places)))
    weight = _MISSPELT_SHARE * len(places) / max(len(chosen), 1)
    result = []
    for sentence, mention in chosen:
        term, written = mention.term, misspeller.misspelt(mention.term)
        # The corpus's names read better than their misspellings. A coined one often reads worse.
        if model.log_probability(term) < _RARE and random.random() < _COINED_SHARE:
            term, written = misspeller.coined(term), term
        before, after = sentence.meant[: mention.start], sentence.meant[mention.start + len(term) :]
        text, meant = before + written + after, before + term + after
        document = Document(text, text, sentence.document.variety)
        mentions = [mention._replace(term=term)]
        result.append(
            Sentence(MADE_UP, sentence.project, sentence.fold, document, meant, mentions, weight)
        )
    return result


def _prose(job: Job) -> Iterator[Correction]:
    config = job.config["glossary"]
    for file in job.corpus_files():
        if not any(fnmatch(file.name, pattern) for pattern in config["dated_prose"]):
            documents = (split_sentences(text)[:25] for text in file.documents("tune"))
            sentences = [sentence for each in documents for sentence in each]
            for number, sentence in enumerate(sentences[: config["sentences"]]):
                project = f"{file.name}/{number // _ROWS_A_PROJECT}"
                yield Correction(file.name, sentence, sentence, project)


def _pairs(correction: Correction) -> list[tuple[str, str]]:
    if correction.origin == PROOFREAD:
        return [(sentence, sentence) for sentence in split_sentences(correction.written)]
    return [(correction.written, correction.meant)]
