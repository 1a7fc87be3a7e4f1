"""The real texts that the rankers learn from, none of which the language model has seen."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatch

import numpy as np

from ...text.codes import Array
from ...text.phrases import Phrases
from ...text.sentences import split_sentences
from ..job import Job
from ..sources.real_errors import PROOFREAD, Correction, read_corrections, read_proofread

# Origins, beside the sets' names. What the last two say of a text is model-labelled.
PROSE, MENDED, MADE_UP, FRAMES = "prose", "mended", "made-up", "frames"
_SHORTEST_SENTENCE = 6
_SHORTEST_TO_PUT_BACK = 12


@dataclass(frozen=True)
class Row:
    """A text to learn from. With a `focus`, only the edits near that offset have a sure label."""

    correction: Correction
    fold: int
    focus: int | None = None


def labelled_rows(job: Job) -> list[Row]:
    """Return the real errors and the proofread chapters."""
    books = job.config["ranker"].get("books", {})
    chapters = [
        replace(c, group=books.get(c.group, c.group)) for c in read_proofread(job.proofread)
    ]
    return in_folds(job, read_corrections(job.errors) + chapters)


def in_folds(job: Job, corrections: Sequence[Correction]) -> list[Row]:
    """Deal some texts into folds that share no group."""
    config = job.config["ranker"]
    # Where a set names no groups, neighbouring rows come from one essay.
    groups = [c.group or (c.origin, n // config["rows_a_block"]) for n, c in enumerate(corrections)]
    by_size = Counter(groups).most_common()
    folds = {group: place % config["folds"] for place, (group, _) in enumerate(by_size)}
    return [Row(c, folds[group]) for c, group in zip(corrections, groups, strict=True)]


def real_rows(job: Job, labelled: Sequence[Row]) -> list[Row]:
    """Return the labelled rows that a ranker may learn from, and the right sides of some."""
    all_wrong = job.config["ranker"]["all_wrong"]
    rows = [row for row in labelled if not row.correction.in_corpus]
    mended = [
        Row(Correction(f"{c.origin}/{MENDED}", c.meant, c.meant), row.fold)
        for row in rows
        if (c := row.correction).origin in all_wrong and c.written != c.meant
    ]
    return with_errors_put_back(rows) + mended


def with_errors_put_back(rows: Sequence[Row]) -> list[Row]:
    """Give the chapters the real errors of the rows that were corrected into their sentences.

    Nothing else shows how a document's own usage bears on a real error. The chapter takes the
    place of those rows, if they are of its fold.
    """
    errors = {
        row.correction.meant: row
        for row in rows
        if row.correction.written != row.correction.meant
        and len(row.correction.meant) >= _SHORTEST_TO_PUT_BACK
    }
    phrases, result = Phrases(errors), []
    used: set[str] = set()
    for row in rows:
        text = row.correction.written
        is_chapter = row.correction.origin == PROOFREAD
        found = sorted({text[a:b] for a, b in phrases.spans(text)} - used) if is_chapter else []
        for sentence in found:
            if errors[sentence].fold == row.fold and sentence in text:
                text = text.replace(sentence, errors[sentence].correction.written, 1)
                used.add(sentence)
        result.append(Row(replace(row.correction, written=text), row.fold))
    return [row for row in result if row.correction.meant not in used]


def held_out_documents(job: Job) -> list[str]:
    """Return the documents of the corpus that may be tuned on. Nobody proofread them."""
    dated = job.config["ranker"]["dated_prose"]
    files = [f for f in job.corpus_files() if not any(fnmatch(f.name, each) for each in dated)]
    return [text for file in files for text in file.documents("tune")]


def prose_rows(job: Job, documents: Sequence[str]) -> list[Row]:
    """Return the opening sentences of held-out documents."""
    config = job.config["ranker"]
    return [
        Row(Correction(PROSE, sentence, sentence), number % config["folds"])
        for number, text in enumerate(documents)
        for sentence in [s for s in split_sentences(text) if len(s) >= _SHORTEST_SENTENCE][
            : config["sentences"]
        ]
    ]


def sets_of(rows: Sequence[Row]) -> Array:
    """Return the set that each row comes from."""
    return np.array([row.correction.origin.partition("/")[0] for row in rows])


def are_marked(job: Job, sets: Array, is_particle: Array, is_substitution: Array) -> Array:
    """Mark the edits whose sets would have marked such an error. The others teach nothing."""
    config = job.config["ranker"]
    unmarked = ~is_substitution & np.isin(sets, config.get("only_substitutions", []))
    unmarked |= is_particle & np.isin(sets, config.get("no_particles", []))
    return np.asarray(~unmarked & ~(is_substitution & (sets == MADE_UP)))
