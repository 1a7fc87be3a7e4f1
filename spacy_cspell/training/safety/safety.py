"""The step `safety`: trees that correct the first stage's log odds, by the sort of text."""

import random
import re
import sys
from collections.abc import Iterator, Sequence
from fnmatch import fnmatch
from pathlib import Path

import numpy as np

from ...checks.common.surroundings import SURNAMES
from ...engine.evidence.table import Columns
from ...engine.safety.trees import FILE
from ...evaluation.sets.genres import read_verdicts, split_documents, text_key
from ...model.lexicon import IDIOM, PERSON
from ...text.sentences import split_sentences
from ..job import Job
from ..rankers.dataset import Dataset
from ..rankers.examples import joined_columns
from ..sources.corpus import read_text
from ..sources.real_errors import PROOFREAD, read_proofread
from ..thorough.memory import PASSES_FILE, remember_passes
from .examples import examples
from .fitting import fit_safety
from .registers import count_registers
from .samples import (
    Sample,
    corrected,
    excerpts,
    labelled,
    run_together,
    with_other_names,
    with_slips,
)

_LONGEST_KEYWORD = 8
_LONGEST_SLIPPED = 600


def build_safety(job: Job) -> None:
    """Write `safety.npz`, if there are genres to learn from."""
    paths = sorted(job.genres.glob("*.txt*")) if job.genres else []
    if not paths:
        print("--genres has no .txt or .txt.xz file, so `safety` trains nothing.", file=sys.stderr)
        return
    config, texts = job.config["safety"], SafetyTexts(job, paths)
    table = joined_columns(list(texts.tables()))
    arrays = texts.registers | {"rule_names": np.array(config["rules"])}
    np.savez_compressed(job.output / FILE, **arrays | fit_safety(table, config, job.seed))  # type: ignore[arg-type]


class SafetyTexts:
    """All that the step reads."""

    def __init__(self, job: Job, paths: Sequence[Path]) -> None:
        self._job, self._config, self._model = job, job.config["safety"], job.model()
        self._genres = {path.name.split(".")[0]: split_documents(read_text(path)) for path in paths}
        self._verdicts = read_verdicts(Path(self._config["labels"]))
        self._dataset, self._chance = Dataset(job), random.Random(job.seed)
        by_register = {name: self._of(own) for name, own in self._config["registers"].items()}
        self.registers = count_registers(self._model, by_register)

    def tables(self) -> Iterator[Columns]:
        """Yield the examples of both checks."""
        yield from self.fast_tables([*self.with_excerpts(), *self.made_up()])
        yield from self.error_tables()
        if "thorough" in self._job.config:
            remember_passes(self._job.work / PASSES_FILE)
            yield from self.thorough_tables()
            yield from self.error_tables(thorough=True, every=self._config["thorough_every"])

    def fast_tables(self, samples: Sequence[Sample]) -> list[Columns]:
        """Return the fast check's examples in some samples."""
        return examples(samples, self._model, self.registers, self._config["rules"])

    def thorough_tables(self) -> list[Columns]:
        """Return the thorough check's examples. It is slow, so it reads a part of each genre."""
        samples = []
        for name, texts in self._genres.items():
            texts = sorted(texts, key=text_key)
            before = np.cumsum([0, *map(len, texts[:-1])])
            chosen = texts[: before.searchsorted(self._config["thorough_characters"])]
            samples += labelled(name, chosen, self._verdicts)
        return examples(samples, self._model, self.registers, self._config["rules"], True)

    def error_tables(self, thorough: bool = False, every: int = 1) -> Iterator[Columns]:
        """Yield the examples in the sets of real errors, by models that have not counted them."""
        rows = [row for row in self._dataset.labelled if not row.correction.in_corpus]
        rows = [row for row in rows if row.correction.origin in self._config["errors"]][::every]
        for fold in sorted({row.fold for row in rows}):
            samples = [
                corrected(row.correction, self._verdicts) for row in rows if row.fold == fold
            ]
            model = self._dataset.folds.model(fold)
            yield from examples(samples, model, self.registers, self._config["rules"], thorough)

    def with_excerpts(self) -> list[Sample]:
        """Return the genres, the held-out prose and the books, whole and in excerpts."""
        prose = [text for file in self._job.corpus_files() for text in file.documents("tune")]
        books = [chapter.written for chapter in read_proofread(self._job.proofread)]
        by_origin = self._genres | {"prose": prose, PROOFREAD: books}
        whole = [s for name, own in by_origin.items() for s in labelled(name, own, self._verdicts)]
        return whole + [excerpt for sample in whole for excerpt in excerpts(sample)]

    def made_up(self) -> list[Sample]:
        """Return titles of keywords, strangers' names in prose, and prose with errors put in."""
        config, chance = self._config, self._chance
        documents = self._dataset.documents
        sentences = [sentence for text in documents for sentence in split_sentences(text)]
        keywords = [text for text in self._of(config["keywords"]) if len(text) <= _LONGEST_KEYWORD]
        words = list(self._model.lexicon.words())
        keywords += [word for word, uses, _ in words if uses > 100]
        people = [w for w, _, flags in words if flags & PERSON and w[0] in SURNAMES and len(w) == 3]
        idioms = [word for word, uses, flags in words if flags & IDIOM and uses > 30]
        known = re.compile("|".join(people))
        # Parents like a given name that sounds like a word, and the checker would make it one.
        given = [text[1:] for text in self._of(config["names"]) if len(text) in (2, 3)]
        names = [chance.choice(people)[0] + chance.choice(given) for _ in given]
        with_people = [sentence for sentence in sentences if known.search(sentence)]
        renamed = config["renamed"] if with_people and names else 0
        paragraphs = [line for text in documents for line in text.split("\n")]
        short = sentences + [line for line in paragraphs if len(line) < _LONGEST_SLIPPED]
        rows = self._dataset.made_up(
            config["made_up_errors"], config["made_up_shares"], config["frame_draws"]
        )
        pairs = (row.correction for row in rows)
        return [
            *(Sample("made-up", c.origin, c.written, c.meant, meant=c.meant) for c in pairs),
            *run_together(keywords, config["titles"], chance),
            *with_other_names(chance.choices(with_people, k=renamed), known, names, chance),
            *with_slips(short, config["rule_slips"], config["of_each_slip"], chance),
            *with_slips(sentences, self._misspelt(idioms), 1, chance),
        ]

    def _misspelt(self, idioms: Sequence[str]) -> Iterator[tuple[str, str]]:
        """Yield some idioms, each with a form that has one common character of the same sound."""
        for idiom in self._chance.sample(idioms, min(self._config["idioms"], len(idioms))):
            at = self._chance.randrange(len(idiom))
            if alike := self._model.confusions.similar(idiom[at], "same_tone", 3):
                yield idiom, idiom[:at] + self._chance.choice(alike) + idiom[at + 1 :]

    def _of(self, patterns: Sequence[str]) -> list[str]:
        chosen = [name for name in self._genres if any(fnmatch(name, each) for each in patterns)]
        return [text for name in chosen for text in self._genres[name]]
