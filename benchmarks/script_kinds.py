"""Recall and false alarms of the kinds `script`, `idiom` and `variant`, and of stray forms.

python benchmarks/script_kinds.py CORPUS LISTS [--split tune] [--show]
"""

import random
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import typer

from spacy_cspell.checks.builtin import Check
from spacy_cspell.checks.quotations import check_quotations
from spacy_cspell.checks.script import check_script
from spacy_cspell.checks.stray_forms import check_stray_forms
from spacy_cspell.checks.variant import check_variant
from spacy_cspell.finding import Finding, apply_findings
from spacy_cspell.model.folder import load_model
from spacy_cspell.model.traditional import (
    TraditionalForms,
    distinct_forms,
    equal_forms,
    spell_character,
)
from spacy_cspell.resources import rule_rows
from spacy_cspell.settings import MODE_THRESHOLDS
from spacy_cspell.text.codes import is_han
from spacy_cspell.text.document import Document
from spacy_cspell.text.sentences import split_sentences
from spacy_cspell.training.sources.corpus import Split, corpus_documents

MODEL = load_model()
SAMPLE = 1000
CARRIER = "这真是{}，大家都这么说。"


def main(corpus: Path, lists: Path, split: Split = "report", show: bool = False) -> None:
    """Measure on the model's corpus and the folder of lists. `--show` prints the alarms."""
    random.seed(0)

    documents = list(corpus_documents(corpus, split))
    sentences = [sentence for _, text in documents for sentence in split_sentences(text)]
    traditional = [text for file, text in documents if file.variety != "zh-CN"]
    checks = check_script, check_stray_forms, check_quotations, check_variant
    for name, check in zip(("script", "stray forms", "idiom", "variant"), checks, strict=True):
        print(name)
        report_alarms(check, sentences, show)
    report_round_trip(traditional)
    report_planted("the other script", check_script, sentences, other_script)
    strays: dict[str, list[str]] = {}
    for form, meant in MODEL.json("stray_characters.json")["forms"].items():
        if is_han(form):
            strays.setdefault(meant, []).append(form)
    report_planted(
        "a Japanese or look-alike form",
        check_stray_forms,
        sentences,
        lambda document, at: random.choice(strays.get(document.folded[at], [document.text[at]])),
    )
    report_lists(lists)


def run(check: Check, text: str) -> list[Finding]:
    """Return one check's findings in balanced mode."""
    findings = check(Document.read(text, MODEL.folding), MODEL)
    kept = (f for f in findings if f.confidence >= MODE_THRESHOLDS["balanced"])
    return sorted(kept, key=lambda finding: finding.start)


def share(name: str, outcomes: Iterable[bool]) -> None:
    results = list(outcomes)
    print(f"{name}: {sum(results)} of {len(results)} ({sum(results) / len(results):.2%})")


def report_alarms(check: Check, sentences: Sequence[str], show: bool) -> None:
    documents = [Document.read(sentence, MODEL.folding) for sentence in sentences]
    results = [list(check(document, MODEL)) for document in documents]
    for mode, threshold in MODE_THRESHOLDS.items():
        flagged = (any(f.confidence >= threshold for f in findings) for findings in results)
        share(f"  sentences flagged in {mode} mode", flagged)
    for text, findings in zip(sentences, results, strict=True) if show else ():
        for f in (f for f in findings if f.confidence >= MODE_THRESHOLDS["balanced"]):
            before, after = text[max(f.start - 5, 0) : f.start], text[f.end : f.end + 4]
            print(f"    {before}[{f.text}>{f.suggestions[0]}]{after} {f.confidence:.2f}")


def report_round_trip(texts: Sequence[str]) -> None:
    """Fold Traditional text, bring it back by each character's commonest form, and repair it."""
    table, counts = MODEL.derived(TraditionalForms), Counter[str]()
    for text in texts:
        folded = MODEL.folding.fold(text, True)
        standard = [equal_forms().get(char, char)[0] for char in text]
        damaged = "".join(
            forms[0] if len(forms := table.forms(char)) > 1 and forms[0] != right else written
            for written, right, char in zip(text, standard, folded, strict=True)
        )
        found = {f.start: f.suggestions[0] for f in run(check_script, damaged)}
        repaired = {at for at, c in found.items() if equal_forms().get(c, c)[0] == standard[at]}
        # A change to a form that is accepted too is no error.
        wrong = sum(
            before != after and right in distinct_forms().get(after, {})
            for before, after, right in zip(text, damaged, standard, strict=True)
        )
        counts.update(found=len(found), repaired=len(repaired), wrong=wrong)
    print(
        f"round trip: precision {counts['repaired'] / counts['found']:.1%}; "
        f"recall {counts['repaired'] / counts['wrong']:.1%} of {counts['wrong']} wrong forms"
    )


def other_script(document: Document, position: int) -> str:
    if document.traditional:
        char = document.folded[position]
        return char if MODEL.folding.scripts[min(ord(char), 0xFFFF)] else document.text[position]
    other = Document(document.text, document.folded, "zh-TW")
    return spell_character(other, position, document.folded[position], MODEL)


def report_planted(
    name: str, check: Check, sentences: Sequence[str], spoil: Callable[[Document, int], str]
) -> None:
    """Change one character of each sampled sentence, and count the sentences put right."""
    outcomes = []
    for text in random.sample(sentences, min(SAMPLE, len(sentences))):
        document = Document.read(text, MODEL.folding)
        options = [(at, new) for at, old in enumerate(text) if (new := spoil(document, at)) != old]
        if options:
            at, new = random.choice(options)
            spoilt = text[:at] + new + text[at + 1 :]
            outcomes.append(apply_findings(spoilt, run(check, spoilt)) == text)
    share(f"one character in {name}, fixed exactly", outcomes)


def report_lists(folder: Path) -> None:
    def rows(name: str) -> list[list[str]]:
        return [line.split("\t") for line in (folder / name).read_text("utf-8").splitlines()]

    pairs = [row[:2] for row in rows("misspellings.tsv") if len(row[0]) == len(row[1]) >= 4]
    fixed = {
        wrong: apply_findings(text := CARRIER.format(wrong), run(check_quotations, text))
        == CARRIER.format(right)
        for wrong, right in pairs
    }
    share("misspellings.tsv, four characters or more, fixed", fixed.values())
    variants = {word for row in rule_rows("variants.tsv") for word in row[1:]}
    share("yixingci.tsv listed", (row[1] in variants for row in rows("yixingci.tsv")))


if __name__ == "__main__":
    typer.run(main)
