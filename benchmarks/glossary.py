"""Measure what a glossary restores and what it harms, or with `--speed` what it costs.

    python benchmarks/glossary.py DATA/errors/test/commits-test.jsonl.xz DATA/lists/terms-it.txt
    python benchmarks/glossary.py DATA/errors/test/speech-test.jsonl.xz names

A misspelt mention is a row whose correction has a term that the row lacks. `names` stands
for the people, places and bodies that jieba's tagger finds in the corrected rows.
"""

import time
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import typer

from spacy_cspell import Checker
from spacy_cspell.evaluation.sets.example import Example
from spacy_cspell.evaluation.sets.readers import read_examples
from spacy_cspell.finding import apply_findings
from spacy_cspell.model.folder import load_model
from spacy_cspell.text.phrases import Phrases
from spacy_cspell.user.word_lists import parse_terms

SPEED_TERMS = 100_000


def names_in(rows: Sequence[Example]) -> list[str]:
    """Return the names of three characters or more."""
    import jieba.posseg

    words = (word for row in rows for word in jieba.posseg.cut(row.target or ""))
    return sorted({w.word for w in words if len(w.word) > 2 and w.flag[:2] in ("nr", "ns", "nt")})


def corrected(checker: Checker, rows: Sequence[Example]) -> list[str]:
    """Return the rows as the checker fixes them."""
    sources = [row.source for row in rows]
    return list(map(apply_findings, sources, checker.check_many(sources)))


def print_accuracy(rows: Sequence[Example], terms: list[str], mode: str, thorough: bool) -> None:
    """Compare the check with and without the terms."""
    phrases = Phrases(terms)

    def lost_terms(row: Example) -> set[str]:
        target = row.target or ""
        return {term for a, b in phrases.spans(target) if (term := target[a:b]) not in row.source}

    right = sum(row.source == row.target for row in rows)
    # The glossary changes no other row, so BERT need not read them.
    near = Checker(threshold=0, kinds=["term"], terms=terms).check_many(r.source for r in rows)
    rows = [row for row, found in zip(rows, near, strict=True) if found or lost_terms(row)]
    before = corrected(Checker(mode=mode, thorough=thorough), rows)
    after = corrected(Checker(mode=mode, thorough=thorough, terms=terms), rows)
    tallies: dict[bool, Counter[str]] = {True: Counter(), False: Counter()}
    changed = 0
    for row, old, new in zip(rows, before, after, strict=True):
        changed += row.target == row.source == old != new
        if lost := lost_terms(row):
            tally = tallies[len(row.source) == len(row.target or "")]
            restored = [all(term in text for term in lost) for text in (old, new)]
            tally.update(rows=1, before=int(restored[0]), after=int(restored[1]))
    print(f"{len(terms):,} terms")
    for is_same, name in {True: "wrong characters", False: "missing or extra ones"}.items():
        total, without, within = (tallies[is_same][key] for key in ("rows", "before", "after"))
        print(f"{name}: of {total} misspelt mentions, {without} restored, {within} with terms")
    print(f"right rows newly changed: {changed} of {right:,}")


def print_speed(rows: Sequence[Example], terms: list[str]) -> None:
    """Fill the glossary up with the lexicon's longer words, and measure CPU time."""
    words = (word for word, _, _ in load_model().lexicon.words() if len(word) > 2)
    terms = list(dict.fromkeys([*terms, *words]))[:SPEED_TERMS]
    texts, plain = [row.source for row in rows], Checker()
    list(plain.check_many(texts))
    start = time.process_time()
    listed = Checker(terms=terms)
    print(f"{len(terms):,} terms load in {time.process_time() - start:.2f} s")
    best = {name: [float("inf")] * 2 for name in ("without", "with")}
    for name, checker in 3 * [("without", plain), ("with", listed)]:
        start = time.process_time()
        list(checker.check_many(texts))
        middle = time.process_time()
        alone = [checker.check(text) for text in texts[:500]]
        bulk = (middle - start) / sum(map(len, texts)) * 1e6
        lone = (time.process_time() - middle) / len(alone) * 1e3
        best[name] = list(map(min, best[name], (bulk, lone)))
    for name, (bulk, lone) in best.items():
        print(f"{name}: {bulk:.1f} µs a character in bulk, {lone:.2f} ms for a lone row")


def main(
    path: Path,
    files: list[str],
    mode: str = "balanced",
    thorough: bool = False,
    speed: bool = False,
) -> None:
    """Print the figures for a set of errors, with some files of terms or with `names`."""
    rows = read_examples(path)
    lists = (names_in(rows) if name == "names" else parse_terms(name) for name in files)
    terms = [term for each in lists for term in each]
    if speed:
        print_speed(rows, terms)
    else:
        print_accuracy(rows, terms, mode, thorough)


if __name__ == "__main__":
    typer.run(main)
