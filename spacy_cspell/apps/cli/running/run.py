"""One run of `check` or `fix`: files become blocks, blocks get work done, errors are named."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from typing import Any, TypeVar

from .... import progress
from ....engine.llm import usage
from ....errors import InputError, cause_of
from ....finding import Finding
from ....formats.base import ALL_FIELDS
from ....formats.blocks import Block, TextBlock, read_blocks
from ....formats.coverage.counting import Coverage
from ....formats.file_types import TYPES_WITH_FIELDS
from ....formats.passage import Passage
from ....formats.prose import Problem
from ....formats.unreadable import require_json_lines, require_prose, require_readable
from ..terminal import count, tell
from .neighbours import forget_neighbours
from .progress import ProgressBar
from .sources import Request, Source
from .unread import coverage_line, passed_over_note, unread_notice
from .workers import ordered_map

Value = TypeVar("Value")
# What a command does with a checked block, in a worker. It may add to `prose.problems`.
Work = Callable[[Source, Passage, list[Finding]], Value]

_PROBLEMS_SHOWN = _NOTICES_SHOWN = 20


@dataclass
class _Outcome:
    file_index: int
    value: Any = None
    size: int = 0
    error: str | None = None
    # Each is a line's number and a message.
    problems: list[tuple[int, str]] = field(default_factory=list)
    notes: list[tuple[int, str]] = field(default_factory=list)
    missing_fields: set[str] = field(default_factory=set)
    has_findings: bool = False
    # Counted only if it may be shown.
    coverage: Coverage = field(default_factory=Coverage)
    llm_usage: Counter[str] = field(default_factory=usage.take)


@dataclass(frozen=True)
class _Task:
    file_index: int
    block: Block
    source: Source
    fields: tuple[str, ...]


class CommandRun:
    """A file that fails is named on standard error, and the others still run."""

    def __init__(self, request: Request, *, explain: bool = False) -> None:
        self._request, self._explain = request, explain
        self._notices, self._llm_usage = 0, Counter[str]()
        forget_neighbours()
        self._progress = ProgressBar(None)
        self.errors: list[str] = []
        self.files_done = 0
        selection = request.select(lambda name, error: self._fail(name, cause_of(error)))
        self.sources, self._passed_over, self._unfixable = selection
        sizes = [source.size() for source in self.sources]
        total = None if None in sizes else sum(filter(None, sizes))
        self._progress = ProgressBar(total)

    def each_file(self, work: Work[Value], take: Callable[[Source, Iterator[Value]], None]) -> None:
        """Hand `take` each file's results, block by block. Either may raise an InputError."""
        checkers = dict.fromkeys(source.checker() for source in self.sources)
        readers = {each.llm.reader.address: each.llm.reader for each in checkers if each.llm}
        for reader in readers.values():
            reader.score()  # Once, before there are workers.
        probes = usage.take()
        perform = partial(_perform, work, self._explain)
        outcomes = ordered_map(perform, self._tasks(), self._request.jobs)
        try:
            with closing(outcomes), progress.listening(self._progress.advance):
                for index, group in groupby(outcomes, key=lambda outcome: outcome.file_index):
                    source = self.sources[index]
                    try:
                        take(source, self._values(source, group))
                        self.files_done += 1
                    except InputError as error:
                        self._fail(source.name, str(error))
        finally:
            self._progress.clear()
        sys.stdout.flush()
        if readers:
            usage.add(probes + self._llm_usage)
            tell(usage.summary(readers))
        if (more := self._notices - _NOTICES_SHOWN) > 0 and not self._explain:
            tell(f"Most Chinese was not read in {count(more, 'more file')}: see `check --explain`.")
        for source in self.sources:
            if source.is_word_list:
                tell(f"Left {source.name} alone: it is a word list or settings file in use.")
        if self._unfixable:
            tell(f"Passed over {count(self._unfixable, 'PDF file')}, which only `check` reads.")
        if self._passed_over:
            tell(passed_over_note(self._passed_over))

    def summarize(self, summary: str) -> None:
        """End the run with a line on standard error."""
        sys.stdout.flush()
        if not self.sources and not self.errors:
            summary = "No file to check: hidden, ignored and excluded files are skipped"
        tell(f"{summary}; {count(len(self.errors), 'error')}." if self.errors else f"{summary}.")

    def make_way(self) -> None:
        """Clear the progress bar before writing lines to standard output, if that is a terminal."""
        if sys.stdout.isatty():
            self._progress.clear()

    def hide_progress(self, *, for_good: bool = False) -> None:
        """Clear the progress bar: for good, if what comes next may not end its line."""
        if for_good:
            self._progress.close()
        self._progress.clear()

    def _tasks(self) -> Iterator[_Task | _Outcome]:
        for index, source in enumerate(self.sources):
            fields = self._request.fields if source.file_type in TYPES_WITH_FIELDS else ()
            try:
                with source.open() as stream:
                    if not source.is_type_known:
                        require_readable(source.name)
                    for block in read_blocks(
                        stream, source.file_type, encoding=self._request.encoding, fields=fields
                    ):
                        self._refuse_misread(source, block)
                        yield _Task(index, block, source, fields)
            except (InputError, OSError) as error:
                yield _Outcome(index, error=cause_of(error))

    def _refuse_misread(self, source: Source, block: Block) -> None:
        """Refuse a file whose start shows that it would be misread."""
        if not isinstance(block, TextBlock) or block.start.offset or source.is_word_list:
            return
        if source.file_type == "jsonl":
            require_json_lines(block.charset.read(block.data))
        elif self._request.to_fix and not (source.is_type_known or source.is_stdin):
            require_prose(source.name, block.charset.read(block.data))

    def _values(self, source: Source, outcomes: Iterator[_Outcome]) -> Iterator[Any]:
        problems, missing_fields, coverage, has_findings = 0, None, Coverage(), False
        for outcome in outcomes:
            self._llm_usage += outcome.llm_usage
            if outcome.error:
                raise InputError(outcome.error)
            for line, message in outcome.problems:
                problems += 1
                if problems <= _PROBLEMS_SHOWN:
                    self._fail(f"{source.name}:{line}", message)
            for line, message in outcome.notes:
                self._progress.clear()
                tell(f"{source.name}:{line}: {message}")
            coverage += outcome.coverage
            has_findings |= outcome.has_findings
            yield outcome.value
            sys.stdout.flush()
            if outcome.size:
                known = outcome.missing_fields
                missing_fields = known if missing_fields is None else missing_fields & known
        if problems > _PROBLEMS_SHOWN:
            self._fail(source.name, f"and {problems - _PROBLEMS_SHOWN:,} more like these.")
        if missing_fields:
            raise InputError(f"no row has the field {min(missing_fields)!r}. Check --field.")
        if not source.is_word_list:
            self._account(source.name, coverage, has_findings)

    def _account(self, name: str, coverage: Coverage, has_findings: bool) -> None:
        lines = [coverage_line(name, coverage)] if self._explain else []
        if coverage.is_mostly_unread and not has_findings:
            self._notices += 1
            if self._explain or self._notices <= _NOTICES_SHOWN:
                lines.append(unread_notice(name, coverage))
        for line in lines:
            self._progress.clear()
            tell(line)

    def _fail(self, place: str, message: str) -> None:
        self._progress.clear()
        sys.stdout.flush()
        self.errors.append(f"{place}: {message}")
        tell(f"error: {self.errors[-1]}")


def _perform(work: Work[Any], explain: bool, task: _Task | _Outcome) -> _Outcome:
    if isinstance(task, _Outcome):
        return task
    try:
        passage = task.block.open()
        source = task.source
        with progress.counting_as(len(task.block.data), len(passage.prose.text)):
            findings = [] if source.is_word_list else passage.check(source.checker())
        coverage = passage.coverage() if explain or not findings else Coverage()
        value = work(source, passage, findings)
    except InputError as error:
        return _Outcome(task.file_index, error=str(error))
    return _Outcome(
        task.file_index,
        value,
        len(task.block.data),
        problems=_by_line(passage, passage.prose.problems),
        notes=_by_line(passage, passage.prose.notes),
        missing_fields=set(task.fields) - {ALL_FIELDS} - passage.prose.fields_found,
        has_findings=bool(findings),
        coverage=coverage,
    )


def _by_line(passage: Passage, problems: list[Problem]) -> list[tuple[int, str]]:
    problems = sorted(problems)
    places = passage.positions(problem.offset for problem in problems)
    return [(place.line, p.message) for place, p in zip(places, problems, strict=True)]
