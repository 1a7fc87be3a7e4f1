"""Measure what saving a pipeline costs in findings, for docs/spacy.md.

python benchmarks/saved_context.py DATA

DATA holds errors/test and proofread/test.
"""

import tempfile
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import spacy
import typer
from native import BOOKS, WITH_TERMS

from spacy_cspell import Finding, apply_findings
from spacy_cspell.evaluation.sets.readers import read_examples
from spacy_cspell.training.sources.real_errors import read_proofread

Found = list[list[Finding]]


def before_and_after(context: Sequence[str], texts: Sequence[str]) -> tuple[Found, Found]:
    """Return the findings of a new pipeline, and of its saved copy."""
    nlp = spacy.blank("zh")
    nlp.add_pipe("cspell", config={"context_texts": list(context), "kinds": list(WITH_TERMS)})
    with tempfile.TemporaryDirectory() as folder:
        nlp.to_disk(folder)
        loaded = spacy.load(folder)
    before, after = ([doc._.cspell_findings for doc in each.pipe(texts)] for each in (nlp, loaded))
    return before, after


def changes(before: Found, after: Found) -> dict[str, int]:
    """Count the findings, and those that only one side has."""
    old, new = (
        {(row, f.start, f.end, f.suggestions[:1]) for row, own in enumerate(side) for f in own}
        for side in (before, after)
    )
    return {"before": len(old), "after": len(new), "lost": len(old - new), "new": len(new - old)}


def main(data: Path) -> None:
    chapters = list(read_proofread(data / "proofread" / "test"))
    commits = read_examples(data / "errors" / "test" / "commits-test.jsonl.xz")
    totals: dict[str, Counter[str]] = {name: Counter() for name in ("commits", "halves", "own")}
    for book, repository in BOOKS.items():
        own = [chapter.written for chapter in chapters if chapter.group == book]
        rows = [row for row in commits if row.extra["repo"] == repository]
        found = before_and_after(own, [row.source for row in rows])
        totals["commits"].update(changes(*found))
        for side, findings in zip(("before", "after"), found, strict=True):
            for row, each in zip(rows, findings, strict=True):
                if row.source == row.target:
                    totals["commits"][f"right rows flagged {side}"] += bool(each)
                elif apply_findings(row.source, each) == row.target:
                    totals["commits"][f"fixed {side}"] += 1
        totals["halves"].update(changes(*before_and_after(own[1::2], own[::2])))
        totals["own"].update(changes(*before_and_after(own, own)))
    for name, counts in totals.items():
        print(name, dict(counts))


if __name__ == "__main__":
    typer.run(main)
