"""Measure the default model for docs/accuracy.md, and draw its two plots.

python benchmarks/accuracy.py DATA/errors/test DATA/corpus docs/images
"""

import random
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np
import typer
from matplotlib.figure import Figure
from native import WRONG_CHARACTERS, Found, above

from spacy_cspell import Checker
from spacy_cspell.evaluation.scoring.exact_fixes import exact_fixes
from spacy_cspell.evaluation.scoring.scores import score
from spacy_cspell.evaluation.sets.example import Example
from spacy_cspell.evaluation.sets.readers import read_examples
from spacy_cspell.kinds import SPELLING_KINDS
from spacy_cspell.model.folder import load_model
from spacy_cspell.settings import MODE_THRESHOLDS
from spacy_cspell.text.languages.variety import VARIETIES
from spacy_cspell.text.sentences import split_sentences
from spacy_cspell.training.rankers.calibration import ERROR_SHARE
from spacy_cspell.training.rankers.made_up import SHARES, make_error
from spacy_cspell.training.sources.corpus import corpus_documents

HEADLINES = (
    ("sighan14-test", "detection", "sighan_correction_f"),
    ("sighan13-test-detection", "balanced", "sighan13_location_f"),
)
PLOTTED = ("cctc-train", "cscd-ns-test", "sighan15-test")
LOWEST = 0.03


def check(texts: Sequence[str], kinds: Sequence[str] = SPELLING_KINDS) -> Found:
    """Check once with a low threshold, from which each mode's findings can be picked."""
    return list(Checker(threshold=LOWEST, kinds=kinds).check_many(texts))


@cache
def equal_length(path: Path) -> tuple[list[Example], Found]:
    """Return a set's rows of equal length, and their wrong-character findings."""
    rows = [row for row in read_examples(path) if row.equal_length]
    return rows, check([row.source for row in rows], WRONG_CHARACTERS)


def print_headlines(sets: Path) -> None:
    """Print the wrong-character scores."""
    print("| Set | Mode | Metric | Score | False-positive rate |\n|---|---|---|--:|--:|")
    for name, mode, metric in HEADLINES:
        rows = equal_length(sets / f"{name}.jsonl.xz")[0]
        checker = Checker(mode=mode, kinds=WRONG_CHARACTERS)
        scores = score(rows, checker.check_many(row.source for row in rows))
        value, alarms = 100 * scores[metric], scores["false_positive_rate"]
        print(f"| `{name}` | `{mode}` | `{metric}` | {value:.1f} | {alarms:.2%} |")


def print_lengths(sets: Path) -> None:
    """Print how many of Midu's missing and extra characters are fixed."""
    rows = [row for row in read_examples(sets / "midu2022.jsonl.xz") if not row.equal_length]
    found = Checker(kinds=SPELLING_KINDS).check_many(row.source for row in rows)
    share = exact_fixes(rows, found)["fixed_exactly"]
    print(f"\nMidu 2022, {len(rows):,} rows that change length: {share:.1%} fixed exactly")


def print_prose(corpus: Path) -> None:
    """Print the findings in unseen prose, and the recall of errors made in it."""
    documents = [(file.variety, text) for file, text in corpus_documents(corpus, "report")]
    found = check([text for _, text in documents])
    print("\nFindings per 10,000 characters of held-out prose, by mode")
    for variety in VARIETIES:
        rows = [row for row, (own, _) in enumerate(documents) if own == variety]
        size = sum(len(documents[row][1]) for row in rows)
        counts = (
            sum(map(len, above([found[r] for r in rows], t))) for t in MODE_THRESHOLDS.values()
        )
        print(
            f"| {variety} | {size:,} | "
            + " | ".join(f"{n * 1e4 / size:.1f}" for n in counts)
            + " |"
        )

    chance, model = random.Random(0), load_model()
    sentences = [s for _, text in documents for s in split_sentences(text) if len(s) >= 10]
    sentences = chance.sample(sentences, 1000)
    print("\nMade-up errors fixed exactly in `balanced`")
    for error in SHARES:
        made = [Example("", make_error(right, error, model, chance), right) for right in sentences]
        found = list(Checker(kinds=SPELLING_KINDS).check_many(row.source for row in made))
        print(f"| {error} | {exact_fixes(made, found)['fixed_exactly']:.0%} |")


def draw_reliability(sets: Path, path: Path) -> None:
    """Plot the share of right findings against their confidence, in ordinary text."""
    figure = Figure(figsize=(5.5, 4.6), dpi=100, layout="constrained")
    axes = figure.subplots()
    axes.plot([0, 1], [0, 1], color="grey", linestyle=":")
    for name in PLOTTED:
        rows, found = equal_length(sets / f"{name}.jsonl.xz")
        share = np.mean([row.source != row.target for row in rows])
        weight_of_wrong = ERROR_SHARE / (1 - ERROR_SHARE) * (1 - share) / share
        confidences, is_right, weights = np.array(
            [
                (
                    finding.confidence,
                    finding.suggestions[:1] == ((row.target or "")[finding.start : finding.end],),
                    weight_of_wrong if row.source != row.target else 1,
                )
                for row, findings in zip(rows, found, strict=True)
                for finding in findings
            ]
        ).T
        bins = np.digitize(confidences, [0.1, 0.25, 0.4, 0.6, 0.8])
        means = (
            np.bincount(bins, weights * v) / np.bincount(bins, weights)
            for v in (confidences, is_right)
        )
        axes.plot(*means, marker="o", label=name)
    axes.set(xlabel="Confidence", ylabel="Share that matches the set's correction")
    axes.legend()
    figure.savefig(path)


def draw_recall(sets: Path, path: Path) -> None:
    """Plot the sentences fixed against the right sentences flagged."""
    figure = Figure(figsize=(5.5, 4.6), dpi=100, layout="constrained")
    axes = figure.subplots()
    thresholds = sorted({LOWEST, 0.05, 0.15, 0.4, 0.5, 0.8, *MODE_THRESHOLDS.values()})
    for name in PLOTTED:
        rows, found = equal_length(sets / f"{name}.jsonl.xz")
        points = {}
        for threshold in thresholds:
            cut = above(found, threshold)
            scores = score(rows, cut) | exact_fixes(rows, cut)
            points[threshold] = 100 * scores["false_positive_rate"], 100 * scores["fixed_exactly"]
        (line,) = axes.plot(*zip(*points.values(), strict=True), label=name)
        for (mode, threshold), marker in zip(MODE_THRESHOLDS.items(), "so^", strict=True):
            label = mode if name == PLOTTED[-1] else None
            axes.plot(*points[threshold], marker, color=line.get_color(), label=label)
    axes.set(xlabel="Right sentences flagged, %", ylabel="Wrong sentences fixed exactly, %")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path)


def main(sets: Path, corpus: Path, images: Path) -> None:
    """Print the tables and write the plots."""
    print_headlines(sets)
    print_lengths(sets)
    print_prose(corpus)
    draw_reliability(sets, images / "reliability.png")
    draw_recall(sets, images / "recall-against-alarms.png")


if __name__ == "__main__":
    typer.run(main)
