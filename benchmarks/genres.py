"""Measure the harm done to text unlike the corpus, for docs/accuracy.md.

python benchmarks/genres.py GENRES [--thorough] [--characters N] [--unlabelled FILE]

The verdicts are in assets/labels/test.tsv. `--unlabelled` writes the findings that have none,
without their confidences: each line starts with the four columns that such a file needs.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, takewhile
from pathlib import Path

import typer

from spacy_cspell import Checker, Finding
from spacy_cspell.evaluation.sets.genres import (
    FALSE,
    RIGHT,
    finding_key,
    read_verdicts,
    split_documents,
    text_key,
)
from spacy_cspell.training.sources.corpus import read_text

VERDICTS = read_verdicts(Path(__file__).parents[1] / "assets" / "labels" / "test.tsv")
MODES = ("precision", "balanced")
AROUND = 35


def judged(checker: Checker, texts: Sequence[str]) -> Iterator[tuple[str, Finding, str | None]]:
    """Yield each finding with its text and its verdict, if it has one."""
    for text, findings in zip(texts, checker.check_many(texts), strict=True):
        verdicts = VERDICTS.get(text_key(text), {})
        yield from ((text, f, verdicts.get(finding_key(f))) for f in findings)


def to_label(genre: str, text: str, finding: Finding) -> str:
    """Return a finding as a labeller sees it."""
    before, after = text[: finding.start][-AROUND:], text[finding.end :][:AROUND]
    change = f"{before}【{finding.text}→{(*finding.suggestions, '?')[0]}】{after}"
    cells = text_key(text), *finding_key(finding), genre, change.replace("\n", "⏎")
    return "\t".join(map(str, cells)) + "\n"


def print_row(title: str, counts: Sequence[Counter[str | None]]) -> None:
    """Print each mode's findings: all, the right, the false, and those with no verdict."""
    cells = [n for own in counts for n in (own.total(), own[RIGHT], own[FALSE], own[None])]
    print(f"| {title} | {' | '.join(map(str, cells))} |", flush=True)


def main(
    genres: Path, thorough: bool = False, characters: int = 10**9, unlabelled: Path | None = None
) -> None:
    """Print the table, from a folder with a file for each genre, and so many characters of each."""
    checkers = [Checker(mode=mode, thorough=thorough) for mode in MODES]
    print("| Genre |", *(f"{mode} | right | false | no verdict |" for mode in MODES))
    totals: list[Counter[str | None]] = [Counter() for _ in MODES]
    lines = set()
    for path in sorted(genres.glob("*.txt*")):
        genre, texts = (
            path.name.split(".")[0],
            sorted(split_documents(read_text(path)), key=text_key),
        )
        sizes = accumulate(map(len, texts), initial=0)
        texts = texts[: len(list(takewhile(characters.__gt__, sizes)))]
        found = [list(judged(checker, texts)) for checker in checkers]
        counts = [Counter(verdict for _, _, verdict in own) for own in found]
        totals = [total + own for total, own in zip(totals, counts, strict=True)]
        lines |= {to_label(genre, *each[:2]) for own in found for each in own if not each[2]}
        print_row(genre, counts)
    print_row("All", totals)
    if unlabelled:
        unlabelled.write_text("".join(sorted(lines)), encoding="utf-8")


if __name__ == "__main__":
    typer.run(main)
