"""Measure what `adapt` gains on medical text.

    python benchmarks/adaptation.py DATA/errors/fit

ECSpell's medical rows are cut in two. One half is adapted on, and the other is measured.
"""

import shutil
import tempfile
from pathlib import Path

import numpy as np
import typer

from spacy_cspell import Checker
from spacy_cspell.evaluation.scoring.scores import score
from spacy_cspell.evaluation.sets.example import Example
from spacy_cspell.evaluation.sets.readers import read_examples
from spacy_cspell.kinds import SPELLING_KINDS
from spacy_cspell.model.folder import Model, load_model
from spacy_cspell.model.manifest import write_manifest
from spacy_cspell.training.adaptation.adapt import adapt_model
from spacy_cspell.training.channel.error_model import count_errors, count_wordings
from spacy_cspell.training.sources.real_errors import corrections_among, read_corrections

SHARED_RUN = 12


def runs(text: str) -> set[str]:
    """Return a text's runs of a fixed length, or all of a shorter one."""
    return {text[at : at + SHARED_RUN] for at in range(max(len(text) - SHARED_RUN + 1, 1))}


def without_medical_errors(folder: Path, medical: list[Example], output: Path) -> Model:
    """Copy the default model with the medical rows taken out of its error counts."""
    model, sources = load_model(), {example.source for example in medical}
    shutil.copytree(model.path, output)
    others = [pair for pair in read_corrections(folder) if pair.written not in sources]
    others = [pair for pair in others if not pair.origin.startswith("speech")]
    counts = count_errors(others, model) | count_wordings(others, model)
    np.savez(output / "error_model.npz", **{**model.error_model.arrays, **counts})
    write_manifest(output)
    return load_model(output)


def main(folder: Path) -> None:
    """Print the table."""
    rows = read_examples(folder / "ecspell-train.jsonl.xz")
    medical = [row for row in rows if row.extra.get("domain") == "med"]
    pairs = corrections_among(medical[::2], "medical")
    texts = list(dict.fromkeys(pair.meant for pair in pairs))
    seen = set().union(*map(runs, texts))
    unseen = [row for row in medical[1::2] if seen.isdisjoint(runs(row.target or ""))]
    print(f"{sum(map(len, texts)):,} characters to adapt on, {len(unseen):,} rows to measure\n")
    print("| Model | Strict correction F1 | False-positive rate |\n|---|--:|--:|")
    with tempfile.TemporaryDirectory() as temporary:
        work = Path(temporary)
        base = without_medical_errors(folder, medical, work / "Not adapted")
        adapt_model(base, texts, [], work / "Adapted on the text")
        adapt_model(base, texts, pairs, work / "Adapted on the text and its errors")
        for name in ("Not adapted", "Adapted on the text", "Adapted on the text and its errors"):
            checker = Checker(model=work / name, kinds=SPELLING_KINDS)
            found = checker.check_many(row.source for row in unseen)
            scores = score(unseen, found)
            f1, alarms = scores["strict_correction_f"], scores["false_positive_rate"]
            print(f"| {name} | {100 * f1:.1f} | {alarms:.1%} |")


if __name__ == "__main__":
    typer.run(main)
