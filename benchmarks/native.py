"""Measure both checks on real typos and on proofread books, for docs/accuracy.md.

python benchmarks/native.py DATA [--thorough] [--parts commits books] [--passes FILE] [--list MODE]
"""

import argparse
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from spacy_cspell import Checker, Finding
from spacy_cspell.evaluation.scoring.exact_fixes import exact_fixes
from spacy_cspell.evaluation.scoring.scores import score
from spacy_cspell.evaluation.sets.example import Example
from spacy_cspell.evaluation.sets.readers import read_examples
from spacy_cspell.kinds import SPELLING_KINDS
from spacy_cspell.settings import MODE_THRESHOLDS
from spacy_cspell.text.codes import is_han
from spacy_cspell.training.sources.real_errors import read_proofread
from spacy_cspell.training.thorough.memory import remember_passes

WRONG_CHARACTERS = ("typo", "particle", "idiom")
WITH_TERMS = (*SPELLING_KINDS, "term")
THRESHOLDS = sorted({0.2, 0.28, 0.45, 0.6, *MODE_THRESHOLDS.values()})
# Each part's set, its kinds and its metrics.
SETS = {
    "commits": ("commits-test", SPELLING_KINDS, ["fixed_exactly"]),
    "sighan": ("sighan15-test", WRONG_CHARACTERS, ["sighan_correction_f"]),
    "speech": ("speech-test", SPELLING_KINDS, ["rows_made_better", "rows_made_worse"]),
    "cscd": ("cscd-ns-test", WRONG_CHARACTERS, ["strict_correction_f"]),
    "cctc": ("cctc-train", SPELLING_KINDS, ["strict_correction_f", "length_fixed_exactly"]),
}
BOOKS = {
    "craft-of-self-teaching": "selfteaching/the-craft-of-selfteaching",
    "data-intensive-applications": "Vonng/ddia",
    "javascript-tutorial": "javascript-tutorial/zh.javascript.info",
    "missing-computer-course": "criwits/missing-web",
    "pro-git": "progit/progit2-zh",
}
PARTS = (*SETS, "books", "context")
Found = list[list[Finding]]


class Benchmark:
    """Checks once at the lowest threshold, and cuts the findings at the others."""

    def __init__(self, given: argparse.Namespace) -> None:
        self._given = given
        self._chapters: dict[str, list[str]] = {}
        for chapter in read_proofread(given.data / "proofread" / "test"):
            self._chapters.setdefault(chapter.group, []).append(chapter.written)

    def print_set(self, name: str, kinds: Sequence[str], metrics: Sequence[str]) -> None:
        """Print a set's scores and its false alarms."""
        rows = [row for row in self._rows(name) if row.equal_length or kinds != WRONG_CHARACTERS]
        found = self._check([row.source for row in rows], kinds)
        print_scores(name, rows, found, [*metrics, "false_positive_rate"])

    def print_books(self, with_context: bool = False) -> None:
        """Print the findings per 100,000 Han characters of whole chapters."""
        chapters, found = [], []
        for own in self._chapters.values():
            chapters += own
            found += self._check(own, WITH_TERMS, own if with_context else None)
        size = sum(sum(map(is_han, chapter)) for chapter in chapters)
        title = f"books{' with context' * with_context}, {size:,} Han characters: per 100,000"
        print_row(title, found, lambda cut: f"{sum(map(len, cut)) * 1e5 / size:.1f}")
        listed = above(found, MODE_THRESHOLDS.get(self._given.list, 2))
        for text, findings in zip(chapters, listed, strict=True):
            for f in findings:
                before, after = text[max(f.start - 12, 0) : f.start], text[f.end : f.end + 12]
                print(f.kind, f.confidence, repr(f"{before}[{f.text}>{f.suggestions[:1]}]{after}"))

    def print_context(self) -> None:
        """Print what their own book adds to the commits' rows, and to its chapters."""
        every = self._rows("commits-test")
        by_book = {b: [r for r in every if r.extra["repo"] == repo] for b, repo in BOOKS.items()}
        rows = [row for own in by_book.values() for row in own]
        for title, contexts in (("alone", {}), ("with their book", self._chapters)):
            found = [
                findings
                for book, own in by_book.items()
                for findings in self._check([r.source for r in own], WITH_TERMS, contexts.get(book))
            ]
            print_scores(f"commits {title}", rows, found, ["fixed_exactly", "false_positive_rate"])
        self.print_books(with_context=True)

    def _rows(self, name: str) -> list[Example]:
        return read_examples(self._given.data / "errors" / "test" / f"{name}.jsonl.xz")

    def _check(
        self, texts: Sequence[str], kinds: Sequence[str], context: Iterable[str] | None = None
    ) -> Found:
        checker = Checker(
            threshold=THRESHOLDS[0],
            kinds=kinds,
            thorough=self._given.thorough,
            model=self._given.model,
            context_texts=context,
        )
        return list(checker.check_many(texts))


def above(found: Found, threshold: float) -> Found:
    """Keep the findings that reach a threshold."""
    return [[f for f in findings if f.confidence >= threshold] for findings in found]


def print_row(title: str, found: Found, cell: Callable[[Found], str]) -> None:
    """Print one row of the table."""
    print(f"| {title} | {' | '.join(cell(above(found, t)) for t in THRESHOLDS)} |", flush=True)


def print_scores(title: str, rows: Sequence[Example], found: Found, metrics: Sequence[str]) -> None:
    """Print a row for each metric: a count, or a percentage."""
    cuts = [above(found, threshold) for threshold in THRESHOLDS]
    scores = [score(rows, cut) | exact_fixes(rows, cut) for cut in cuts]
    faulty = sum(row.source != row.target for row in rows)
    for metric in metrics:
        values = (each[metric] for each in scores)
        cells = (str(v) if isinstance(v, int) else f"{100 * v:.1f}" for v in values)
        print(
            f"| {title}, {faulty:,} of {len(rows):,} faulty: {metric} | {' | '.join(cells)} |",
            flush=True,
        )


def main() -> None:
    """Print the table."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="holds errors/test and proofread/test")
    parser.add_argument("--thorough", action="store_true")
    parser.add_argument("--model", type=Path, help="a model folder, in place of the package's")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument(
        "--passes", type=Path, help="keeps BERT's results, so that a run can resume"
    )
    parser.add_argument("--list", choices=MODE_THRESHOLDS, help="print the books' findings")
    given = parser.parse_args()
    if given.passes:
        remember_passes(given.passes)
    print(f"| Threshold | {' | '.join(map(str, THRESHOLDS))} |")
    benchmark = Benchmark(given)
    for part in given.parts:
        if part in SETS:
            benchmark.print_set(*SETS[part])
        elif part == "books":
            benchmark.print_books()
        else:
            benchmark.print_context()


if __name__ == "__main__":
    main()
