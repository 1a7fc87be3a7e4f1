"""The kinds `punctuation`, `number` and `name`: cases passed, and findings to read.

python benchmarks/marks.py CASES PROOFREAD CORPUS [--split tune] [--show]

Whether a finding is real takes a reader, so `--show` prints them. If `autocorrect-py` is installed,
it is scored on the same cases and books.
"""

import argparse
import json
import random
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from spacy_cspell import Checker, Finding, apply_findings
from spacy_cspell.text.codes import is_han
from spacy_cspell.training.sources.corpus import corpus_documents, read_text

KINDS = ["punctuation", "number", "name"]
SAMPLE = 100
REACH = 14
Case = dict[str, Any]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path, help="JSON lines of text, and expected or flag")
    parser.add_argument("proofread", type=Path, help="a folder of proofread books")
    parser.add_argument("corpus", type=Path, help="the corpus that the model was trained on")
    parser.add_argument("--split", choices=["tune", "report"], default="report")
    parser.add_argument("--show", action="store_true", help="print the findings to read")
    arguments = parser.parse_args()

    lines = arguments.cases.read_text(encoding="utf-8").splitlines()
    cases = [json.loads(line) for line in lines]
    books = sorted(arguments.proofread.glob("*.txt*"))
    chapters = [chapter for book in books for chapter in read_text(book).split("\n\n")]
    report_cases("spacy-cspell", cases, passes)
    report_books(chapters, arguments.show)
    if find_spec("autocorrect_py"):
        report_autocorrect(cases, chapters)
    documents = [(f.variety, t) for f, t in corpus_documents(arguments.corpus, arguments.split)]
    report_corpus(documents, arguments.show)


def passes(case: Case) -> bool:
    text = case["text"]
    findings = Checker(**case.get("config", {})).check(text)
    if "flag" in case:
        return any(f.kind == case["kind"] and touches(case, f.start, f.end) for f in findings)
    if case["expected"] == text:
        return not findings
    return bool(apply_findings(text, findings) == case["expected"])


def touches(case: Case, start: int, end: int) -> bool:
    first = case["text"].index(case["flag"])
    return bool(start < first + len(case["flag"]) and first < end)


def report_cases(name: str, cases: Sequence[Case], is_passed: Callable[[Case], bool]) -> None:
    for label, is_right in (("faulty", False), ("right", True)):
        chosen = [case for case in cases if (case.get("expected") == case["text"]) == is_right]
        print(f"{name}, {label} cases: {sum(map(is_passed, chosen))} of {len(chosen)} passed")


def report_books(chapters: Sequence[str], show: bool) -> None:
    size = sum(is_han(char) for chapter in chapters for char in chapter)
    for mode in ("balanced", "precision"):
        results = Checker(kinds=KINDS, mode=mode).check_many(chapters)
        found = [(text, f) for text, each in zip(chapters, results, strict=True) for f in each]
        rules = dict(Counter(finding.sources[0] for _, finding in found))
        print(f"books, {mode}: {len(found)} findings in {size} Han characters {rules}")
        for text, finding in found if show else ():
            print(excerpt(text, finding))


def report_autocorrect(cases: Sequence[Case], chapters: Sequence[str]) -> None:
    """Score it with its spacing between Chinese and Latin text, a house style, and without."""
    import autocorrect_py

    def changes(text: str) -> list[tuple[int, int]]:
        matcher = SequenceMatcher(None, text, autocorrect_py.format(text), autojunk=False)
        return [(start, end) for tag, start, end, *_ in matcher.get_opcodes() if tag != "equal"]

    def is_passed(case: Case) -> bool:
        if "flag" in case:
            return any(touches(case, *span) for span in changes(case["text"]))
        return bool(autocorrect_py.format(case["text"]) == case["expected"])

    report_cases("autocorrect-py", cases, is_passed)
    spacing = ("word", "punctuation", "bracket", "backticks", "dash", "dollar")
    autocorrect_py.load_config(json.dumps({"rules": {f"space-{rule}": 0 for rule in spacing}}))
    report_cases("autocorrect-py without its spacing", cases, is_passed)
    lines = (line for chapter in chapters for line in chapter.splitlines())
    count = sum(len(changes(line)) for line in lines if autocorrect_py.format(line) != line)
    print(f"autocorrect-py without its spacing, books: {count} changes")


def report_corpus(documents: Sequence[tuple[str, str]], show: bool) -> None:
    found = defaultdict(list)
    results = Checker(kinds=KINDS).check_many(text for _, text in documents)
    for (variety, text), findings in zip(documents, results, strict=True):
        for finding in findings:
            found[finding.kind, variety].append((text, finding))
    print(f"corpus: {sum(is_han(char) for _, text in documents for char in text)} Han characters")
    for (kind, variety), each in sorted(found.items()):
        rules = dict(Counter(finding.sources[0] for _, finding in each))
        print(f"{kind}, {variety}: {len(each)} findings {rules}")
        for text, finding in random.Random(0).sample(each, min(SAMPLE, len(each))) if show else ():
            print(excerpt(text, finding))


def excerpt(text: str, finding: Finding) -> str:
    before = text[max(finding.start - REACH, 0) : finding.start]
    advice = finding.suggestions[0] if finding.suggestions else finding.message
    shown = f"    {before}⟦{finding.text}→{advice}⟧{text[finding.end : finding.end + REACH]}"
    return shown.replace("\n", "⏎")


if __name__ == "__main__":
    main()
